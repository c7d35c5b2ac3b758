// Whether a W of several slopes depends on their length alone.
import { fold, operate, type Expression } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { landmarksOf } from './landmarks.ts';

/** Isotropy is tried at this many lengths in each factor of ten, from 1e-45 to 1e45, each in a new direction. */
const LENGTHS_PER_DECADE = 24;
const DECADES = 45;
/** W on the axis is taken at this many lengths that differ by little more than rounding. */
const POINTS = 8;
/** How far rounding may move one operation's result, and how many patterns of it are tried. */
const JITTER = 4 * Number.EPSILON;
const PATTERNS = 6;

/** How far rounding may move W at a slope. It can be far above W's last digit, as for ln(1 + s²) at a small s. */
function roundingOf(W: Expression, slope: Map<string, number>): number {
  const values = Array.from({ length: PATTERNS }, (_, pattern) => {
    let count = 0;
    return fold<number>((node, [a, b, c]) => {
      if (!('args' in node))
        return node.op === 'number' ? node.value : node.op === 'variable' ? (slope.get(node.name) ?? NaN) : NaN;
      if (node.op === 'interpolate') return NaN;
      return operate(node.op, a, b, c) * (1 + JITTER * Math.sin(++count * (pattern + Math.SQRT2) + pattern));
    })(W);
  });
  return Math.max(...values) - Math.min(...values);
}

/** Every length, each in a direction of its own, and then the slopes that the formula singles out. */
function* trialSlopes(W: Expression, names: string[]): Generator<number[]> {
  for (let k = -DECADES * LENGTHS_PER_DECADE; k <= DECADES * LENGTHS_PER_DECADE; k++) {
    const direction = names.map((_, m) => Math.sin(k * (m + Math.SQRT2) ** 1.5 + m + 1));
    const factor = 10 ** ((k + 0.37) / LENGTHS_PER_DECADE) / Math.hypot(...direction);
    yield direction.map((part) => factor * part);
  }
  // A well on the first axis shows only in another direction.
  for (const landmark of landmarksOf(W, names)) yield* [landmark, landmark.map((part) => -part).reverse()];
}

/** Whether W at a slope is W on the first axis at the same length, give or take a rounding of that length. */
export function isIsotropic(W: Expression, names: string[]): boolean {
  const tape = new Tape([W], names, POINTS + 1);
  const [values] = tape.outputs;
  for (const slope of trialSlopes(W, names)) {
    const length = Math.hypot(...slope);
    tape.inputs.forEach((input, m) => {
      for (let point = 0; point < POINTS; point++)
        input[point] = m === 0 ? length * (1 + 1e-12 * (point - POINTS / 2)) : 0;
      input[POINTS] = slope[m];
    });
    tape.run(POINTS + 1);
    const [turned, onAxis] = [values[POINTS], values.subarray(0, POINTS)];
    const [least, most] = [Math.min(...onAxis), Math.max(...onAxis)];
    // One may be finite and the other not at a wall itself, and on the verge of overflow.
    const isWalled = onAxis.every((value) => Number.isFinite(value) !== Number.isFinite(turned));
    if (isWalled && ![turned, most].some((value) => Math.abs(value) > 1e290 && Math.abs(value) < Infinity))
      return false;
    // Where terms cancel or W is steep, the values on the axis scatter as much as rounding can move the other.
    const slack = 1e-12 * Math.abs(most) + most - least;
    const miss = Math.max(least - slack - turned, turned - most - slack);
    if (miss > 0 && !(miss <= roundingOf(W, new Map(names.map((name, m) => [name, tape.inputs[m][POINTS]])))))
      return false;
  }
  return true;
}
