// Plates for the benchmark, and the time that a method takes to come near their least energy.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from '../main/engine/engine.ts';
import { bundle } from '../scripts/bundle.ts';
import { DIST } from '../scripts/folders.ts';
import type { Engine } from '../solver/plate/engine.ts';
import type { Settings } from '../solver/problem/problem.ts';
import { readAnyProblem } from '../solver/problem/read.ts';
import type { PlateProblem } from '../solver/problem/vector-problem.ts';
import { solveAnyInSteps } from '../solver/solve.ts';

await bundle(['cli']);
export const KERNELS = readFileSync(join(DIST, 'kernels.wasm'));
export const engineOf = (threads: number): Engine =>
  createEngine({ threads, kernels: KERNELS, workerFile: join(DIST, 'worker.cjs') });

function plateOf(text: string, cells: number, settings: Partial<Settings>): PlateProblem {
  const problem = readAnyProblem({ text, files: {} });
  if (problem.kind !== 'plate') throw new Error('That is not a plate.');
  return {
    ...problem,
    x: { ...problem.x, cells },
    y: { ...problem.y, cells },
    settings: { ...problem.settings, ...settings },
  };
}

export const example6 = (cells: number, settings: Partial<Settings> = {}): PlateProblem =>
  plateOf(readFileSync(new URL('../examples/example-6.toml', import.meta.url), 'utf8'), cells, settings);

/** At 512 pixels a side this is a weight of about 0.1 for scikit-image's Chambolle, which is its default. */
export const FIDELITY = 2500;
/** A disc and a ramp, under a pattern fine enough to stand for noise. */
const IMAGE = '((x - 0.45)^2 + (y - 0.55)^2 < 0.09) + x/3 + 0.2 sin(397 x y + 811 x) cos(573 y^2)';

export const denoising = (cells: number, settings: Partial<Settings> = {}): PlateProblem =>
  plateOf(
    `[domain]\nx = [0, 1]\ny = [0, 1]\n[energy]\nW = "sqrt(ux^2 + uy^2)"\nV = "${FIDELITY} (u - (${IMAGE}))^2"\n[solver]\ninitial = "${IMAGE}"`,
    cells,
    settings,
  );

export interface Mark {
  seconds: number;
  energy: number;
}

/** The energy against the clock, on the problem's own grid. */
export function trace(problem: PlateProblem, engine: Engine): Mark[] {
  const began = performance.now();
  const marks: Mark[] = [];
  for (const { cells, energy } of solveAnyInSteps(problem, { engine })) {
    if (cells === problem.x.cells * problem.y.cells && energy !== marks.at(-1)?.energy)
      marks.push({ seconds: (performance.now() - began) / 1000, energy });
  }
  return marks;
}

/** From when the energy stays within 1e-5 of `least`. If it never does, the time spent and how near it came. */
export function timeToReach(marks: Mark[], least: number): { seconds: number; excess: number } {
  const excessOf = ({ energy }: Mark): number => (energy - least) / Math.abs(least);
  const mark = marks[Math.min(marks.findLastIndex((each) => excessOf(each) > 1e-5) + 1, marks.length - 1)];
  return { seconds: mark.seconds, excess: excessOf(mark) };
}
