// The [solver] and [microstructure] sections, and the counts of cells.
import type { Expression } from '../formula/expression.ts';
import { eachField } from './fields.ts';
import { LIMITS } from './limits.ts';
import { checkNumber, type Names, type Quantity } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, Settings } from './problem.ts';
import { choice, type ProblemFile, type SolverSection } from './schema.ts';
import { count } from './wording.ts';

/** Along a line, and each way on a plate. */
const DEFAULT_CELLS = [1024, 128];

type Rule = [wanted: string, holds: (value: number) => boolean];

const POSITIVE: Rule = ['above 0', (value) => value > 0];
const COUNT: Rule = ['a whole number, 1 or more', (value) => Number.isSafeInteger(value) && value >= 1];
const countUpTo = (limit: number): Rule => [
  `a whole number from 1 to the limit of ${count(limit)}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= limit,
];

const NUMBERS = [
  ['minimum', 'minimum', COUNT],
  ['tolerance', 'tolerance', ['above 0 and below 1', (value: number) => value > 0 && value < 1] as Rule],
  ['max_iterations', 'maxIterations', COUNT],
  ['max_seconds', 'maxSeconds', POSITIVE],
  ['gamma', 'gamma', POSITIVE],
  ['step', 'step', POSITIVE],
  ['bregman_iterations', 'bregmanIterations', COUNT],
  ['sweeps', 'sweeps', COUNT],
  ['splitting', 'splitting', ['0 or more', (value: number) => value >= 0] as Rule],
] as const;

function ruled(place: string, given: Quantity, [wanted, holds]: Rule, names: Names): number {
  const value = names.number(place, given);
  if (!holds(value)) throw new ProblemError(place, `This must be ${wanted}, not ${value}.`);
  return value;
}

/** A count for each coordinate. */
export function readCells(given: ProblemFile['domain']['cells'], names: Names): number[] {
  const place = 'domain.cells';
  const { coordinates } = names;
  if (Array.isArray(given) && coordinates.length === 1) {
    throw new ProblemError(place, 'Two counts need two dimensions. Give one count, or give the domain y = [from, to].');
  }
  const counts = Array.isArray(given) ? given : coordinates.map(() => given ?? DEFAULT_CELLS[coordinates.length - 1]);
  const cells = counts.map((each) => ruled(place, each, countUpTo(LIMITS.cells), names));
  const total = cells.reduce((product, each) => product * each);
  if (total > LIMITS.cells) {
    const size = `${cells.map(count).join(' × ')} is ${count(total)} cells`;
    throw new ProblemError(place, `${size}, above the limit of ${count(LIMITS.cells)} in all.`);
  }
  return cells;
}

/** A start for each field. */
export function readInitial({ initial }: SolverSection, names: Names): Expression[] | undefined {
  if (initial === undefined) return undefined;
  const place = 'solver.initial';
  return eachField(place, initial, names.fields, (given) => {
    const { expression } = names.formula(place, given, 'The start', ['coordinate']);
    if (expression.op === 'number') checkNumber(place, expression.value, given);
    return expression;
  });
}

export function readSettings(section: SolverSection, names: Names): Omit<Settings, 'initial'> {
  const settings: Settings = {
    method: choice('solver.method', section.method ?? 'auto', ['auto', 'paper', 'pontryagin']),
  };
  if (section.search !== undefined) settings.search = section.search;
  for (const [key, setting, rule] of NUMBERS) {
    const given = section[key];
    if (given !== undefined) settings[setting] = ruled(`solver.${key}`, given, rule, names);
  }
  return settings;
}

export function readMicrostructure(section: ProblemFile['microstructure'], names: Names): Problem['microstructure'] {
  const { teeth, epsilon } = section ?? {};

  return {
    ...(teeth !== undefined && { teeth: ruled('microstructure.teeth', teeth, countUpTo(LIMITS.teeth), names) }),
    ...(epsilon !== undefined && { epsilon: ruled('microstructure.epsilon', epsilon, POSITIVE, names) }),
  };
}
