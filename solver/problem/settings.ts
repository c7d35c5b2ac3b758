// The [solver] and [microstructure] sections, and the count of cells.
import { LIMITS } from './limits.ts';
import { checkNumber, type Names, type Quantity } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, Settings } from './problem.ts';
import { choice, type ProblemFile, type SolverSection } from './schema.ts';
import { count } from './wording.ts';

const DEFAULT_CELLS = 1024;

type Rule = [wanted: string, holds: (value: number) => boolean];

const POSITIVE: Rule = ['above 0', (value) => value > 0];
const COUNT: Rule = ['a whole number, 1 or more', (value) => Number.isSafeInteger(value) && value >= 1];
const CELLS: Rule = [
  `a whole number from 1 to the limit of ${count(LIMITS.cells)}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= LIMITS.cells,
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

export const readCells = (given: Quantity | undefined, names: Names): number =>
  ruled('domain.cells', given ?? DEFAULT_CELLS, CELLS, names);

export function readSettings(section: SolverSection, names: Names): Settings {
  const settings: Settings = {
    method: choice('solver.method', section.method ?? 'auto', ['auto', 'paper', 'pontryagin']),
  };
  if (section.search !== undefined) settings.search = section.search;
  if (section.initial !== undefined) {
    settings.initial = names.formula('solver.initial', section.initial, 'The start', ['coordinate']).expression;
    if (settings.initial.op === 'number') checkNumber('solver.initial', settings.initial.value, section.initial);
  }
  for (const [key, setting, rule] of NUMBERS) {
    const given = section[key];
    if (given !== undefined) settings[setting] = ruled(`solver.${key}`, given, rule, names);
  }
  return settings;
}

export function readMicrostructure(section: ProblemFile['microstructure'], names: Names): Problem['microstructure'] {
  const { teeth, epsilon } = section ?? {};
  const TEETH: Rule = [
    `a whole number from 1 to the limit of ${count(LIMITS.teeth)}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= LIMITS.teeth,
  ];
  return {
    ...(teeth !== undefined && { teeth: ruled('microstructure.teeth', teeth, TEETH, names) }),
    ...(epsilon !== undefined && { epsilon: ruled('microstructure.epsilon', epsilon, POSITIVE, names) }),
  };
}
