// Runs a program on a block of points at a time, so that the cost of choosing each operation is shared among them.
import { BINARY, select, UNARY, type Expression } from './expression.ts';
import { compile, type Program, type Step } from './program.ts';
import { splineAt } from './spline.ts';

const LONGEST_BLOCK = 128;
/** Numbers held by all of a tape's registers together: the block shortens for a very long formula. */
const REGISTER_SPACE = 1 << 20;

export class Tape {
  readonly program: Program;
  /** How many points one `run` can take. */
  readonly block: number;
  /** Write the points here, call `run`, and read `outputs`. */
  readonly inputs: Float64Array[];
  readonly outputs: Float64Array[];
  private readonly registers: Float64Array;
  private readonly work: (Step & { to: number })[];

  constructor(outputs: Expression[], inputs: string[], longestBlock = LONGEST_BLOCK) {
    this.program = compile(outputs, inputs);
    const { steps } = this.program;
    const block = Math.max(1, Math.min(longestBlock, Math.floor(REGISTER_SPACE / steps.length)));
    this.block = block;
    this.registers = new Float64Array(steps.length * block);
    this.work = [];
    steps.forEach(({ op, a, b, c, value }, index) => {
      const to = index * block;
      if (op === 'number') this.registers.fill(value, to, to + block);
      else if (op !== 'input') this.work.push({ op, a: a * block, b: b * block, c: c * block, value: 0, to });
    });
    const register = (index: number): Float64Array => this.registers.subarray(index * block, (index + 1) * block);
    this.inputs = inputs.map((_, index) => register(index));
    this.outputs = this.program.outputs.map(register);
  }

  run(count: number): void {
    const r = this.registers;
    for (const { op, a, b, c, to } of this.work) {
      switch (op) {
        case 'mul':
          for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[b + i];
          break;
        case 'add':
          for (let i = 0; i < count; i++) r[to + i] = r[a + i] + r[b + i];
          break;
        case 'sub':
          for (let i = 0; i < count; i++) r[to + i] = r[a + i] - r[b + i];
          break;
        case 'square':
          for (let i = 0; i < count; i++) r[to + i] = r[a + i] * r[a + i];
          break;
        case 'div':
          for (let i = 0; i < count; i++) r[to + i] = r[a + i] / r[b + i];
          break;
        case 'neg':
          for (let i = 0; i < count; i++) r[to + i] = -r[a + i];
          break;
        case 'select':
          for (let i = 0; i < count; i++) r[to + i] = select(r[a + i], r[b + i], r[c + i]);
          break;
        case 'interpolate': {
          const spline = this.program.splines[r[a]];
          for (let i = 0; i < count; i++) r[to + i] = splineAt(spline, r[b + i], r[c]);
          break;
        }
        case 'pow':
        case 'min':
        case 'max':
        case 'less':
        case 'equal': {
          const operation = BINARY[op];
          for (let i = 0; i < count; i++) r[to + i] = operation(r[a + i], r[b + i]);
          break;
        }
        case 'number':
        case 'input':
          break;
        default: {
          const operation = UNARY[op];
          for (let i = 0; i < count; i++) r[to + i] = operation(r[a + i]);
        }
      }
    }
  }

  /** Whether some step of the first point of the last run was infinite, which tells overflow from a true NaN. */
  overflowed(): boolean {
    return this.work.some(({ to }) => Math.abs(this.registers[to]) === Infinity);
  }
}

/** The values of a formula of one variable. */
export function tabulate(expression: Expression, name: string, points: Float64Array): Float64Array {
  const values = new Float64Array(points.length);
  if (expression.op === 'number') return values.fill(expression.value);
  const tape = new Tape([expression], [name]);
  for (let start = 0; start < points.length; start += tape.block) {
    const block = points.subarray(start, start + tape.block);
    tape.inputs[0].set(block);
    tape.run(block.length);
    values.set(tape.outputs[0].subarray(0, block.length), start);
  }
  return values;
}
