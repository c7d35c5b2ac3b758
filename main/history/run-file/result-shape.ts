// Whether a result's arrays fit its grid and each other, as all that draws or exports it takes for granted.
import { LIMITS } from '../../../solver/problem/limits.ts';
import { cellsOf, partsOf } from '../../../solver/report/extent.ts';
import type { Result } from '../../../solver/result.ts';
import type { AnyResult, PlateResult, RodResult } from '../../../solver/vector/result.ts';

/** A fault's place in the result, and what is wrong there. */
type Faults = Generator<[place: string, cause: string], void>;

function* sized(place: string, lists: Record<string, ArrayLike<unknown>>, wanted: number): Faults {
  for (const [name, { length }] of Object.entries(lists)) {
    if (length !== wanted)
      yield [name ? `${place}.${name}` : place, `it has ${length} values, and should have ${wanted}`];
  }
}

function* matrix(place: string, rows: ArrayLike<unknown>[], count: number, wanted: number): Faults {
  yield* sized(place, { '': rows }, count);
  for (const [row, values] of rows.entries()) yield* sized(place, { [row]: values }, wanted);
}

function* nodesOf(place: string, nodes: Float64Array): Faults {
  const rises = nodes.every((node, i) => Number.isFinite(node) && (i === 0 || node >= nodes[i - 1]));
  if (!(rises && nodes[nodes.length - 1] > nodes[0])) yield [place, 'the nodes do not rise'];
}

function* lineFaults({ fields, envelope, extremal, minima }: Result, cells: number): Faults {
  const { u, slope, stress, phaseLow, phaseHigh, fractionHigh } = fields;
  yield* sized('fields', { u }, cells + 1);
  yield* sized('fields', { slope, stress, phaseLow, phaseHigh, fractionHigh }, cells);
  yield* sized('envelope', { W: envelope.W, envelope: envelope.envelope }, envelope.slope.length);
  if (envelope.data) yield* sized('envelope.data', { W: envelope.data.W }, envelope.data.slope.length);
  if (minima.some((minimum) => minimum.u.length < 2)) yield ['minima', 'one has no curve'];
  if (!extremal) return;
  const { portrait, numerical } = extremal;
  for (const { u, stress } of [portrait.path, ...portrait.levels])
    yield* sized('extremal.portrait', { stress }, u.length);
  if (!numerical) return;
  yield* sized('extremal.numerical', { u: numerical.u }, cells + 1);
  yield* sized('extremal.numerical', { slope: numerical.slope, stress: numerical.stress }, cells);
}

function* vectorFaults(result: PlateResult | RodResult, cells: number): Faults {
  const { fields, measure, envelope } = result;
  const components = result.kind === 'plate' ? 2 : result.names.length;
  if (result.kind === 'plate') {
    yield* sized('fields', { u: result.fields.u }, fields.x.length * result.fields.y.length);
    for (const { u, columns, rows } of result.minima) yield* sized('minima', { u }, columns * rows);
  } else {
    if (new Set(result.names).size < components) yield ['names', 'a field is named twice'];
    yield* matrix('fields.u', result.fields.u, components, cells + 1);
    for (const { u } of result.minima) yield* matrix('minima.u', u, components, Math.max(2, u.at(0)?.length ?? 0));
  }
  yield* matrix('fields.slope', fields.slope, components, cells);
  yield* matrix('fields.stress', fields.stress, components, cells);
  yield* sized(
    'envelope',
    { W: envelope.W, envelope: envelope.envelope },
    envelope.first.length * envelope.second.length,
  );

  const parts = partsOf(result);
  const place = result.kind === 'plate' ? 'regions' : 'intervals';
  for (const { phases, fractions } of parts) yield* matrix(`${place}.phases`, phases, fractions.length, components);
  const { cell, part } = measure;
  for (const phase of measure.phases) yield* matrix('measure.phases', phase, components, cell.length);
  yield* matrix('measure.fractions', measure.fractions, 3, cell.length);
  yield* sized('measure', { part }, cell.length);
  if (!cell.every((index, i) => Number.isInteger(index) && index > (i === 0 ? -1 : cell[i - 1]) && index < cells)) {
    yield ['measure.cell', 'the cells are out of order, or off the grid'];
  }
  if (!part.every((index) => Number.isInteger(index) && index >= -1 && index < parts.length)) {
    yield ['measure.part', `it names one of the ${place} that is not there`];
  }
}

/** Only a run that broke down may hold NaN or infinity where its answer should be. */
function* answerFaults({ energy, mixedFraction, fields }: AnyResult): Faults {
  const answer = {
    energy: [[energy]],
    mixedFraction: [[mixedFraction]],
    'fields.u': [fields.u].flat(),
    'fields.slope': [fields.slope].flat(),
  };
  for (const [place, lists] of Object.entries<(number[] | Float64Array)[]>(answer)) {
    if (!lists.every((list) => list.every(Number.isFinite)))
      yield [place, 'it is not finite, yet the run is called converged'];
  }
}

export function* shapeFaults(result: AnyResult): Faults {
  yield* nodesOf('fields.x', result.fields.x);
  if (result.kind === 'plate') yield* nodesOf('fields.y', result.fields.y);
  const cells = cellsOf(result);
  if (cells > LIMITS.cells) yield ['fields', `the limit is ${LIMITS.cells.toLocaleString('en-US')} cells`];
  const { iteration, cells: grids, energy, constraint, stationarity } = result.history;
  yield* sized('history', { cells: grids, energy, constraint, stationarity }, iteration.length);
  yield* result.kind ? vectorFaults(result, cells) : lineFaults(result, cells);
  if (result.status === 'converged') yield* answerFaults(result);
}
