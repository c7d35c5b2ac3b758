// A formula's own unit of slope, whatever units it is written in.
import { apply, constant, fold, type Expression, type Operation } from '../formula/expression.ts';
import { Tape } from '../formula/tape.ts';
import { HORIZON, TINY } from './survey.ts';

/** These weigh one term against another. A function such as exp weighs its argument against 1. */
const WEIGHING = new Set<Operation>(['add', 'sub', 'min', 'max', 'less', 'equal']);
/** These set no scale. */
const SCALE_FREE = new Set<Operation>(['neg', 'abs', 'sign', 'sqrt', 'cbrt', 'mul', 'div', 'pow', 'select']);
/** Terms within this factor of each other are level. */
const LEVEL = 1.01;

/** To a factor of ten, the least size of slope at which one term of W overtakes another. 1 if none ever does. */
export function ownUnit(W: Expression): number {
  const ratios: Expression[] = [];
  fold((node) => {
    if (!('args' in node) || SCALE_FREE.has(node.op)) return;
    ratios.push(apply('abs', apply('div', node.args[0], WEIGHING.has(node.op) ? node.args[1] : constant(1))));
  })(W);
  const tape = new Tape(ratios, ['ux'], 1);
  const leaders = [-1, 1].map(() => new Int8Array(ratios.length));
  for (let size = TINY; size < HORIZON; size *= 10) {
    for (const [side, leader] of leaders.entries()) {
      tape.inputs[0][0] = side === 0 ? -size : size;
      tape.run(1);
      for (const [k, [ratio]] of tape.outputs.entries()) {
        const now = ratio > LEVEL ? 1 : ratio < 1 / LEVEL ? -1 : 0;
        if (now * leader[k] < 0) return size;
        leader[k] ||= now;
      }
    }
  }
  return 1;
}
