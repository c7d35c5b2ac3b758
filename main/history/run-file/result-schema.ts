// The members of a result and their types, for one that comes from elsewhere. Members that are unknown here are kept.
import { z } from 'zod';
import { isName } from '../../../solver/formula/tokens.ts';
import { isTable } from '../../../solver/problem/document.ts';
import { LIMITS } from '../../../solver/problem/limits.ts';
import type { Result } from '../../../solver/result.ts';
import type { AnyResult, PlateResult, RodResult } from '../../../solver/vector/result.ts';
import { listOf } from './list-of.ts';

const object = z.looseObject;
/** NaN and the infinities too, which a run that broke down may hold. */
const real = z.custom<number>((value) => typeof value === 'number', 'expected a number');
const reals = z.custom<Float64Array>((value) => value instanceof Float64Array, 'expected an array of doubles');
const pair = z.tuple([real, real]);
const count = z.int().min(0);
const cells = z.int().min(1).max(LIMITS.cells);
const flag = z.boolean();
const sentence = z.string().max(100_000);

const status = z.enum(['converged', 'stopped', 'iteration-limit', 'time-limit', 'stalled']);

const settings = z.custom<Record<string, number>>(
  (value) =>
    isTable(value) && Object.entries(value).every(([key, item]) => /^\w+$/.test(key) && typeof item === 'number'),
  'expected numbers by name',
);

const common = {
  status,
  method: z.enum(['auto', 'paper', 'pontryagin']),
  settings,
  energy: real,
  iterations: count,
  seconds: real,
  mixedFraction: real,
  lowerBound: real.nullable(),
  residuals: object({ constraint: real, stationarity: real }),
  warnings: listOf(
    object({
      kind: z.enum([
        'not-converged',
        'local',
        'lower',
        'not-unique',
        'saddle',
        'breaks',
        'resolution',
        'envelope',
        'input',
      ]),
      text: sentence,
    }),
  ),
  history: object({ iteration: reals, cells: reals, energy: reals, constraint: reals, stationarity: reals }),
  checks: listOf(
    object({
      name: z.enum(['constraint', 'stationarity', 'hamiltonian', 'costate', 'gap']),
      value: real,
      limit: real,
      passed: flag,
    }),
  ),
};

const span = { from: real, to: real };
const interval = { ...span, phases: pair, fractions: pair, stress: real, unique: flag };
const minimum = { rank: count.nullable(), energy: real, cells, lowest: flag, shown: flag };
const member = object({ teeth: count, energy: real });
const curve = { u: reals, stress: reals };

const line = object({
  ...common,
  kind: z.undefined().optional(),
  intervals: listOf(object(interval)),
  fields: object({
    x: reals,
    u: reals,
    slope: reals,
    stress: reals,
    phaseLow: reals,
    phaseHigh: reals,
    fractionHigh: reals,
  }),
  envelope: object({
    gaps: listOf(object({ ...span, stress: real, unique: flag })),
    points: count.nullable(),
    data: object({ slope: reals, W: reals }).optional(),
    slope: reals,
    W: reals,
    envelope: reals,
  }),
  minima: listOf(object({ ...minimum, u: reals })),
  search: object({ ...span, stages: count, levels: count }).nullable(),
  microstructure: object({
    sequence: listOf(member),
    chosen: member,
    twins: object({ epsilon: real, leastPeriod: real, greatestPeriod: real, interfaceEnergy: real }).nullable(),
    remark: sentence.nullable(),
  }).nullable(),
  extremal: object({
    hamiltonian: real,
    pieces: listOf(object({ ...span, kind: z.enum(['arc', 'plateau']) })),
    switches: listOf(real),
    found: count,
    portrait: object({ path: object(curve), levels: listOf(object({ ...curve, hamiltonian: real })) }),
    numerical: object({ ...curve, energy: real, slope: reals }).nullable(),
  }).nullable(),
  refinement: object({
    grids: listOf(object({ cells, status, energy: real, intervals: listOf(object(interval)) })),
    energy: real,
    error: real,
    order: real.nullable(),
    intervals: listOf(object({ ...interval, error: real })),
    doubts: listOf(sentence),
  }).nullable(),
});

const each = listOf(reals);
const mixedPart = {
  phases: listOf(listOf(real), 2, 3),
  fractions: listOf(real),
  uniform: flag,
  unique: flag,
};
const vector = {
  ...common,
  measure: object({ cell: reals, phases: listOf(each, 3, 3), fractions: listOf(reals, 3, 3), part: reals }),
  envelope: object({ isotropic: flag, error: real, first: reals, second: reals, W: reals, envelope: reals }),
};

const plate = object({
  ...vector,
  kind: z.literal('plate'),
  regions: listOf(object({ ...mixedPart, area: real, centre: pair, normal: pair.nullable() })),
  fields: object({ x: reals, y: reals, u: reals, slope: each, stress: each }),
  minima: listOf(object({ ...minimum, columns: cells, rows: cells, u: reals })),
});

const rod = object({
  ...vector,
  kind: z.literal('rod'),
  // They become the headers of CSV files.
  names: listOf(z.string().refine(isName, 'expected the name of a field'), 2, LIMITS.fields),
  intervals: listOf(object({ ...mixedPart, ...span })),
  fields: object({ x: reals, u: each, slope: each, stress: each }),
  minima: listOf(object({ ...minimum, u: each })),
});

export const resultSchema: z.ZodType<AnyResult> = z.discriminatedUnion('kind', [line, plate, rod]);

/** The type without its unknown members, and with no member optional. */
type Whole<T> = T extends Float64Array
  ? T
  : T extends (infer Item)[]
    ? Whole<Item>[]
    : T extends object
      ? { [Key in keyof T as string extends Key ? never : Key]-?: Whole<T[Key]> }
      : T;
type Same<A extends B, B extends C, C = A> = [A, B];

/** Fails to compile when a result gains a member or a case that is not checked above. */
export type AllChecked = [
  Same<Whole<Result>, Whole<z.infer<typeof line>>>,
  Same<Whole<PlateResult>, Whole<z.infer<typeof plate>>>,
  Same<Whole<RodResult>, Whole<z.infer<typeof rod>>>,
];
