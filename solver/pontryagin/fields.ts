// An extremal sampled on the problem's grid.
import { greatestSlope, leastSlope } from '../envelope/envelope.ts';
import { nodesOf } from '../line/model.ts';
import { youngMeasure } from '../measure/young.ts';
import type { Fields } from '../result.ts';
import { reader, type Path } from './path.ts';

const CELLS_A_TURN = 512;

export function* fieldsOf(path: Path, cells: number): Generator<void, Fields, void> {
  const { model } = path.setting;
  const { envelope, length, left, right } = model;
  const read = reader(path);
  const [u, stress] = [new Float64Array(cells + 1), new Float64Array(cells)];
  for (let j = 0; j < cells; j++) {
    u[j] = read(length * (j / cells)).u;
    stress[j] = read(length * ((j + 0.5) / cells)).stress + envelope.tilt;
    if (j % CELLS_A_TURN === 0) yield;
  }
  u[0] = left.value ?? u[0];
  u[cells] = right.value ?? path.segments[path.segments.length - 1].ends[1];
  // Rounding must not carry a slope past a wall.
  const [least, most] = [leastSlope(envelope), greatestSlope(envelope)];
  const slope = stress.map((_, i) => Math.min(Math.max((u[i + 1] - u[i]) / (length / cells), least), most));
  const { phaseLow, phaseHigh, fractionHigh } = youngMeasure(envelope, slope);
  return { x: nodesOf(model, cells), u, slope, stress, phaseLow, phaseHigh, fractionHigh };
}
