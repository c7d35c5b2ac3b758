// `auto` on a plate of 512 × 512 cells against its baselines.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ZERO } from '../solver/formula/algebra.ts';
import { axesOf, gridOf, onNodes } from '../solver/plate/model.ts';
import type { PlateProblem } from '../solver/problem/vector-problem.ts';
import { denoising, engineOf, example6, FIDELITY, timeToReach, trace } from './plates.ts';
import { runPython } from './python.ts';
import { judge, median, milliseconds } from './timing.ts';

const CELLS = 512;
/** A run to this tolerance gives the least energy. */
const TIGHT = { tolerance: 2e-6 };

const capped = ({ seconds, excess }: { seconds: number; excess: number }): string =>
  excess <= 1e-5
    ? milliseconds(seconds)
    : `capped at ${milliseconds(seconds)}, still ${excess.toExponential(1)} too high`;

function timeAuto(problem: PlateProblem): { seconds: number; least: number } {
  const marks = trace(problem, engineOf(2));
  const least = Math.min(...marks.map(({ energy }) => energy));
  return { seconds: timeToReach(marks, least).seconds, least };
}

export function plateAgainstPaper(): void {
  const auto = timeAuto(example6(CELLS, TIGHT));
  // The paper's own grid has a least energy a little above ours, and it is given the benefit of the difference.
  const least = auto.least + 0.2 / CELLS;
  const paper = timeToReach(
    trace(example6(CELLS, { method: 'paper', maxSeconds: 11 * auto.seconds }), engineOf(1)),
    least,
  );
  console.log(`Example 6: auto ${milliseconds(auto.seconds)}, paper ${capped(paper)}`);
  judge('paper / auto', paper.seconds / auto.seconds, 'at least', 10);
}

export function againstScikitImage(): void {
  const problem = denoising(CELLS - 1, TIGHT);
  const seconds = median([1, 2, 3].map(() => timeAuto(problem).seconds));
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-'));
  try {
    const image = onNodes(
      problem.settings.initial ?? ZERO,
      axesOf(problem, gridOf({ width: 1, height: 1 }, CELLS - 1, CELLS - 1)),
    );
    writeFileSync(join(folder, 'image'), image);
    // Over pixels of side h, ∫ |∇u| + λ(u − f)² is h Σ |differences| + λh (u − f)².
    const output = runPython('denoise.py', 'skimage', [
      join(folder, 'image'),
      CELLS,
      FIDELITY / (CELLS - 1),
      8 * seconds,
    ]);
    if (output === null) return;
    const rivals = Object.entries(
      JSON.parse(output) as Record<string, { seconds: number; excess: number; settled: number | null }>,
    );
    console.log(`Denoising: auto ${milliseconds(seconds)}`);
    for (const [name, { settled, ...time }] of rivals)
      console.log(
        `${name}: ${capped(time)}${settled === null ? '' : `; it stopped changing at ${milliseconds(settled)}`}`,
      );
    judge('The better of them / auto', Math.min(...rivals.map(([, time]) => time.seconds)) / seconds, 'at least', 5);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
