// The command line in this process, with one solver's process for all. Starting two for each command costs most of its time.
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { fail } from '../../main/cli/exit.ts';
import { program } from '../../main/cli/program.ts';
import { childSolver } from '../../main/jobs/child-process.ts';
import { DIST } from '../../scripts/folders.ts';
import { setUp } from './command.ts';

let solver, host;

function lendSolver(onMessage, onExit) {
  host = { onMessage, onExit };
  const own = (solver ??= childSolver(join(DIST, 'solver.cjs'))(
    (message) => message.kind !== 'ready' && host.onMessage(message),
    () => solver === own && host.onExit(),
  ));
  // Messages wait in the channel until the process has loaded.
  queueMicrotask(() => onMessage({ kind: 'ready' }));
  return { send: solver.send, kill: () => undefined };
}

async function runHere(at, command) {
  const [folder, output] = [process.cwd(), { stdout: '', stderr: '' }];
  const spies = [
    ...Object.keys(output).map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
    ),
    // The command must not take over this process's signals.
    vi.spyOn(process, 'on').mockReturnValue(process),
  ];
  vi.stubEnv('TWINWELL_HOME', at('home'));
  process.chdir(at());
  try {
    await program(DIST, lendSolver).parseAsync(command.split(' '), { from: 'user' }).catch(fail);
    return { ...output, status: process.exitCode ?? 0 };
  } finally {
    process.chdir(folder);
    process.exitCode = undefined;
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}

/** Call once in a test file. Gives a `setUp` whose commands take turns. */
export function warmCommands() {
  afterAll(() => {
    solver?.kill();
    solver = undefined;
  });
  let turn = Promise.resolve();
  return (files = {}) =>
    setUp(files, (at, command) => (turn = turn.catch(() => undefined).then(() => runHere(at, command))));
}
