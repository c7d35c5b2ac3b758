// The service, with the real solver in a process of its own.
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { childSolver } from '../../main/jobs/child-process.ts';
import { Service } from '../../main/service.ts';
import { bundle } from '../../scripts/bundle.ts';
import { DIST } from '../../scripts/folders.ts';

export async function startService(archive: string) {
  await bundle(['cli']);
  const start = childSolver(join(DIST, 'solver.cjs'));
  const solvers = [];
  const service = new Service(archive, (onMessage, onExit) => {
    solvers.push(start(onMessage, onExit));
    return solvers.at(-1);
  });
  onTestFinished(() => service.close());
  return { service, killSolver: () => solvers.at(-1).kill() };
}
