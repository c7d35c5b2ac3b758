// A sweep that can be stopped at a known point on a machine of any speed, and then resumed to its end.
import { Archive } from '../../db/archive.ts';
import { bolza } from './problems.ts';

/** Its first two points are quick. The steps of the last are too short ever to get there. */
export const HELD = bolza({
  W: 'ux^2',
  V: '(u - sin(3x))^2',
  more: `[solver]
method = "paper"
step = "b > 2 ? 1e-9 : 0.1"
max_iterations = "b > 2 ? 1e12 : 1e5"
initial = 0
[sweep]
b = [0, 1, 3]`,
}).replace('64', '8');

/** Lowers the stored sweep's iteration limit, so that its last point ends, unconverged. */
export function release(path: string) {
  const archive = new Archive(path);
  archive.use((db) => db.exec("UPDATE sweep_documents SET problem = replace(problem, '1e12', '10')"));
  archive.close();
}
