// The images of a state under the rectangle's symmetries, with u upright or upside down.
import { fixSides, type PlateModel } from './model.ts';
import type { Snapshot } from './snapshot.ts';

/** The levels about which V may be even: zero, and the middle of its wells. */
function levelsOf({ landscape }: PlateModel): number[] {
  const wells = landscape.sections.flatMap((section) => section.wells.map(({ u }) => u)).sort((a, b) => a - b);
  return [...new Set([0, wells.length > 1 ? (wells[0] + wells[wells.length - 1]) / 2 : 0])];
}

/** Only those of the same energy are images under a symmetry of the problem. */
export function* mirrorsOf(model: PlateModel, { grid, u, gamma }: Snapshot): Generator<Snapshot> {
  const { nx, ny } = grid;
  for (let turn = 0; turn < (nx === ny ? 8 : 4); turn++) {
    const turned = u.map((_, node) => {
      const [column, row] = [node % (nx + 1), Math.floor(node / (nx + 1))];
      const [i, j] = [turn & 1 ? nx - column : column, turn & 2 ? ny - row : row];
      return turn & 4 ? u[j + i * (nx + 1)] : u[i + j * (nx + 1)];
    });
    const images = levelsOf(model).map((level) => turned.map((value) => 2 * level - value));
    for (const image of turn > 0 ? [turned, ...images] : images)
      yield { grid, u: fixSides(model.problem, grid, image), gamma };
  }
}
