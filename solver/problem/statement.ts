// What a problem file states, for a problem of any kind, with its formulas still as the user wrote them.
import type { Formula } from '../formula/parse.ts';
import { readConditions, SIDES, type Conditions } from './boundary.ts';
import { readDocument } from './document.ts';
import { readFields } from './fields.ts';
import { checkLabels } from './labels.ts';
import { checkNumber, Names, type Quantity } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, ProblemSource } from './problem.ts';
import { checkCoverage } from './profile.ts';
import { readReadySweep } from './ready-sweep.ts';
import { checkKeys, checkParameter, type ProblemFile } from './schema.ts';
import { readCells } from './settings.ts';
import type { AnyProblem } from './vector-problem.ts';

/** The table of W is not yet read. */
export interface Statement {
  kind: AnyProblem['kind'];
  file: ProblemFile;
  names: Names;
  /** Along x, and along y for a plate. */
  axes: Problem['domain'][];
  /** Null for a table. */
  W: Formula | null;
  V: Formula;
  slopes: [number, number];
  /** Left and right, then bottom and top for a plate. */
  sides: Conditions[];
}

function readInterval(place: string, given: Quantity[], names: Names, allowInfinite: boolean): [number, number] {
  const [from, to] = given.map((end) => names.number(place, end, allowInfinite));
  const shown = `[${from}, ${to}]`.replaceAll('Infinity', 'inf');
  if (from > to) throw new ProblemError(place, `The interval ${shown} is reversed. Put the lower end first.`);
  if (from === to) throw new ProblemError(place, `The interval ${shown} has no length.`);
  return [from, to];
}

function readAxes({ x, y, cells: given }: ProblemFile['domain'], names: Names): Problem['domain'][] {
  const counts = readCells(given, names);
  return (y ? [x, y] : [x]).map((interval, axis) => {
    const place = `domain.${names.coordinates[axis]}`;
    const [from, to] = readInterval(place, interval, names, false);
    const cells = counts[axis];
    // The solver works with its square.
    if ((to - from) ** 2 === Infinity)
      throw new ProblemError(place, 'The length of the interval is too large a number.');
    if ((to - from) / cells <= 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to), 1e-290)) {
      throw new ProblemError(place, `The interval is too short for rounding to tell its ${cells} cells apart.`);
    }
    return { from, to, cells };
  });
}

function readEnergy(key: 'W' | 'V', given: Quantity, names: Names): Formula {
  const formula = names.formula(`energy.${key}`, given, key, key === 'W' ? ['slope'] : ['coordinate', 'field']);
  if (formula.expression.op === 'number') checkNumber(`energy.${key}`, formula.expression.value, given);
  return formula;
}

/** Refuses the keys that do not go with this kind of problem. */
function checkKind(kind: Statement['kind'], { energy, boundary, solver, microstructure }: ProblemFile): void {
  const side = SIDES.slice(2).find((key) => boundary?.[key] !== undefined);
  if (side && kind !== 'plate') {
    throw new ProblemError(
      `boundary.${side}`,
      `A line has no ${side}. For two dimensions, give the domain y = [from, to].`,
    );
  }
  if (!kind) return;
  const refuse = (place: string, what: string, advice: string): never => {
    const where = kind === 'plate' ? 'in two dimensions' : 'with several fields';
    throw new ProblemError(place, `${what} not supported ${where}. ${advice}`);
  };
  if (energy.table) refuse('energy.table', 'A table is', 'Give W as a formula of the slopes.');
  if (energy.slopes) refuse('energy.slopes', 'Limits on the slope are', 'Remove this key.');
  if (solver?.method === 'pontryagin') refuse('solver.method', 'The method "pontryagin" is', 'Use "auto".');
  const [key] = Object.keys(microstructure ?? {});
  if (key) refuse(`microstructure.${key}`, 'The sawtooth of [microstructure] is', 'Remove this key.');
}

/** Throws ProblemError with a place but no line. Without `files`, the parameters' tables are not read. */
export function readStatement(text: string, files?: ProblemSource['files']): Statement {
  const document = readDocument(text);
  const file = checkKeys(document);
  const { domain, energy, boundary } = file;
  const fields = readFields(file);
  const kind = domain.y ? 'plate' : fields.length > 1 ? 'rod' : undefined;
  checkKind(kind, file);
  const parameters = Object.entries(file.parameters ?? {}).map(
    ([name, given]) => [name, checkParameter(given, ['parameters', name])] as const,
  );
  const names = new Names(fields, new Map(parameters), domain.y ? ['x', 'y'] : ['x'], files);
  const axes = readAxes(domain, names);
  checkCoverage(names, axes);
  if (energy.W !== undefined && energy.table) throw new ProblemError('energy.W', 'Give W or a table, not both.');
  if (energy.W === undefined && !energy.table) {
    const wanted = kind ? 'the slopes' : 'the slope, or a table in its place';
    throw new ProblemError('energy.W', `The energy needs W, a formula of ${wanted}.`);
  }
  const statement: Statement = {
    kind,
    file,
    names,
    axes,
    W: energy.W === undefined ? null : readEnergy('W', energy.W, names),
    V: readEnergy('V', energy.V ?? 0, names),
    slopes: readInterval('energy.slopes', energy.slopes ?? [-Infinity, Infinity], names, true),
    sides: SIDES.slice(0, 2 * axes.length).map((side) => readConditions(boundary, side, names)),
  };
  checkLabels(document);
  readReadySweep(document);
  return statement;
}
