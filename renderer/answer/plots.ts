// The dashboard's plots. To add one, write a function from the result to a `Plot` and list it in `plotsOf`.
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { derivedTitle, fieldNameOf, inUnitOf, nameOr, symbolOf, UNLABELLED } from '../../solver/report/terms.ts';
import type { EnvelopeReport, Result } from '../../solver/result.ts';
import type { RodResult } from '../../solver/vector/result.ts';
import { overlayOf, portraitPlot, switchMarks } from '../assurance/extremal-plots.ts';
import { valueAt } from '../plots/decimate.ts';
import { ends, extent } from '../plots/extent.ts';
import type { Plot, Series } from '../plots/plot.ts';

export function plotsOf(result: Result, labels = UNLABELLED): Plot[] {
  return [density, solution, slope, portrait, fractions, stress, saving, departure].flatMap((plot) =>
    plot(result, labels),
  );
}

function spread(values: ArrayLike<number>): number {
  const [low, high] = extent(values);
  return Math.max(0, high - low);
}

export const overX = ({ fields, intervals }: Result | RodResult, labels: Labels): Pick<Plot, 'x' | 'bands'> => ({
  x: { label: titleOf(labels.x, 'x'), range: ends(fields.x) },
  bands: { label: 'microstructure', ranges: intervals.map(({ from, to }) => [from, to]) },
});

export const uAxis = ({ envelope, fields }: Result, labels: Labels): Plot['y'] => ({
  label: titleOf(labels.u, symbolOf(labels)),
  scale: spread(envelope.slope) * spread(ends(fields.x)),
});

const stressScale = ({ envelope }: Result): number => spread(envelope.W) / spread(envelope.slope);

const slopeTitle = (labels: Labels): string => titleOf(labels.slope, `slope ${symbolOf(labels)}′`);

const overSlope = ({ envelope }: Result, labels: Labels): Plot['x'] => ({
  label: slopeTitle(labels),
  range: ends(envelope.slope),
});

/**
 * A value for each cell that lies wholly in an interval, and a break in the line elsewhere. A cell that holds a jump
 * of the slope, or an interval's end, averages across it and would be drawn as a spike that is not in the answer.
 */
function whereMixed({ fields: { x }, intervals }: Result, value: (cell: number) => number): Pick<Series, 'x' | 'y'> {
  const y = new Float64Array(x.length - 1).fill(NaN);
  let cell = 0;
  for (const { from, to } of intervals) {
    while (x[cell] < from) cell++;
    for (; x[cell + 1] <= to; cell++) y[cell] = value(cell);
  }
  return { x, y };
}

export function envelopePlot(
  { slope, W, envelope, gaps, data }: EnvelopeReport,
  titles: { slope: string; W: string },
): Plot {
  const samples = { x: slope, y: envelope };
  const [low, high] = ends(slope);
  const clip = (value: number): number => Math.min(high, Math.max(low, value));
  const inView = gaps.filter((gap) => gap.to > low && gap.from < high);
  const lines = inView.flatMap((gap) => [clip(gap.from), clip(gap.to), clip(gap.to)]);
  const touches = inView.flatMap((gap) => [gap.from, gap.to]).filter((at) => at === clip(at));
  const tangents: Series[] = [
    {
      label: 'tangent',
      x: lines,
      y: lines.map((at, i) => (i % 3 === 2 ? NaN : valueAt(samples, at))),
      colour: 'orange',
      style: 'bold',
    },
    {
      label: 'tangent points',
      x: touches,
      y: touches.map((at) => valueAt(samples, at)),
      colour: 'orange',
      style: 'points',
    },
  ];
  const points: Series[] = data ? [{ label: 'data', x: data.slope, y: data.W, colour: 'grey', style: 'specks' }] : [];
  return {
    id: 'envelope',
    title: 'W and its convex envelope',
    help: 'Where W lies above its envelope, a fine mixture of the two tangent points costs less than the uniform slope.',
    x: { label: titles.slope, range: [low, high] },
    y: { label: titles.W },
    series: [
      { label: 'W', x: slope, y: W, colour: 'grey', style: 'thin' },
      { label: 'envelope', ...samples, colour: 'blue' },
      ...points,
      ...(inView.length > 0 ? tangents : []),
    ],
  };
}

const density = ({ envelope }: Result, labels: Labels): Plot =>
  envelopePlot(envelope, { slope: slopeTitle(labels), W: titleOf(labels.W, 'energy density') });

function saving(result: Result, labels: Labels): Plot {
  const { slope, W, envelope } = result.envelope;
  return {
    id: 'saving',
    title: 'Energy saved by mixing',
    help: 'W less its envelope. It shows wells that a steep tilt hides in the plot of W, and is zero where one phase is stable.',
    x: overSlope(result, labels),
    y: {
      label: labels.W.name ? inUnitOf('Energy saved', labels.W) : titleOf(labels.W, 'energy density'),
      scale: spread(envelope),
    },
    series: [{ label: 'W − envelope', x: slope, y: W.map((w, i) => w - envelope[i]), colour: 'grey', style: 'filled' }],
  };
}

function solution(result: Result, labels: Labels): Plot {
  const { x, u } = result.fields;
  return {
    id: 'solution',
    title: 'Solution',
    help: 'The minimiser of the relaxed energy. In the shaded intervals it is the average of an ever finer sawtooth.',
    ...overX(result, labels),
    y: uAxis(result, labels),
    series: [
      { label: fieldNameOf(labels), x, y: u, colour: 'blue' },
      ...overlayOf(result, 'u'),
      ...switchMarks(result),
    ],
    caveat: result.warnings.some(({ kind }) => kind === 'breaks')
      ? 'The body breaks: the real u jumps, which this line smooths over.'
      : undefined,
  };
}

function slope(result: Result, labels: Labels): Plot {
  const { x, slope, phaseLow, phaseHigh } = result.fields;
  const phases: Series[] = [
    { label: 'low phase', ...whereMixed(result, (cell) => phaseLow[cell]), colour: 'green', style: 'dashed' },
    { label: 'high phase', ...whereMixed(result, (cell) => phaseHigh[cell]), colour: 'orange' },
  ];
  return {
    id: 'slope',
    title: `${nameOr(labels.slope, 'Slope')} and its phases`,
    help: 'Where there is microstructure, u′ is only a mean: the true slope flips between the two phases.',
    ...overX(result, labels),
    y: { label: slopeTitle(labels), scale: spread(result.envelope.slope) },
    legend: 'wrap',
    series: [
      { label: nameOr(labels.slope, `${symbolOf(labels)}′`), x, y: slope, colour: 'blue' },
      ...overlayOf(result, 'slope'),
      ...(result.intervals.length > 0 ? phases : []),
    ],
  };
}

function fractions(result: Result, labels: Labels): Plot {
  const { fractionHigh } = result.fields;
  return {
    id: 'fractions',
    title: 'Phase fractions',
    help: 'The share of each phase at each point, which is the weight it has in the Young measure. Blank where there is one phase.',
    ...overX(result, labels),
    y: { label: 'fraction', range: [-0.03, 1.03] },
    series: [
      { label: 'high phase', ...whereMixed(result, (cell) => fractionHigh[cell]), colour: 'orange' },
      { label: 'low phase', ...whereMixed(result, (cell) => 1 - fractionHigh[cell]), colour: 'green', style: 'dashed' },
    ],
    note: result.intervals.length === 0 ? 'No microstructure' : undefined,
  };
}

function stress(result: Result, labels: Labels): Plot {
  const { fields } = result;
  return {
    id: 'stress',
    title: nameOr(labels.stress, 'Stress'),
    help: 'The derivative of the envelope at u′, tension positive. Wherever two phases coexist it stays at their Maxwell stress.',
    ...overX(result, labels),
    y: { label: titleOf(labels.stress, 'stress'), scale: stressScale(result) },
    series: [
      { label: nameOr(labels.stress, 'stress'), x: fields.x, y: fields.stress, colour: 'blue' },
      ...overlayOf(result, 'stress'),
    ],
  };
}

function departure(result: Result, labels: Labels): Plot[] {
  const { x, u } = result.fields;
  const numerical = result.extremal?.numerical;
  if (!numerical) return [];
  const plot: Plot = {
    id: 'departure',
    title: 'Grid less extremal',
    help: 'How far the grid solver’s u is from the semi-analytic one. It shrinks with more cells, unless other shapes of u have the same energy.',
    ...overX(result, labels),
    y: {
      label: derivedTitle('difference', labels.u, symbolOf(labels)),
      scale: (uAxis(result, labels).scale ?? 0) / 1000,
    },
    series: [
      { label: 'difference', x, y: numerical.u.map((value, i) => value - u[i]), colour: 'grey', style: 'filled' },
    ],
  };
  return [plot];
}

function portrait(result: Result, labels: Labels): Plot[] {
  const { extremal } = result;
  return extremal ? [portraitPlot(extremal, result, uAxis(result, labels).scale, stressScale(result), labels)] : [];
}
