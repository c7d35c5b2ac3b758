// Plates side by side, on one box and one colour scale, and their differences from the reference.
import type { Overlay } from '../../solver/compare/comparison.ts';
import type { Field as Plate } from '../../solver/compare/fields.ts';
import type { Grid } from '../../solver/compare/resample.ts';
import { caveatOf } from '../../solver/report/caveat.ts';
import type { Box, Field, FieldMap, Ramp } from '../maps/field-map.ts';
import { divergingRamp, sharedRamp } from '../maps/ramp.ts';
import { betweenNodes, cellFinder } from '../maps/sample.ts';
import { countUpTo } from '../plots/decimate.ts';
import type { Key } from '../plots/legend.ts';
import { entriesOf, valueText } from '../vector/mixture.ts';
import { nameIn, placeTitle, runsIn, scaleOf, spanOf, titleFor, type Part, type Shown } from './shown.ts';

export const QUANTITIES = {
  u: 'Solution',
  slope: 'Slope',
  x: 'Slope along x',
  y: 'Slope along y',
  stress: 'Stress',
  mixed: 'Mixed region',
};
export type Quantity = keyof typeof QUANTITIES;

export interface Maps {
  own: FieldMap[];
  differences: FieldMap[];
}

const MIXED: Key[] = [
  { label: 'not mixed', colour: '#b9c0cb' },
  { label: 'mixed', colour: '#e69f00' },
];
const MIXED_IN = (handle: string, reference: string): Key[] => [
  { label: 'mixed in neither', colour: '#b9c0cb' },
  { label: `only in ${handle}`, colour: '#d55e00' },
  { label: `only in ${reference}`, colour: '#0072b2' },
  { label: 'in both', colour: '#f7e3ad' },
];

/** The place in cells from the first node, as a shared grid's end cells are narrower than the rest. */
function inCells(nodes: Float64Array, at: number): number {
  if (!(at >= nodes[0] && at <= nodes[nodes.length - 1])) return NaN;
  const cell = Math.min(nodes.length - 2, countUpTo(nodes, at) - 1);
  return cell + (at - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
}

/** For values at the nodes or in the cells. NaN off the grid. */
function sampled([x, y]: Grid, values: Float64Array): Field {
  const counts = [x.length - 1, y.length - 1];
  const box: Box = [
    [0, counts[0]],
    [0, counts[1]],
  ];
  const cellAt = cellFinder(box, counts);
  const read: Field =
    values.length === x.length * y.length ? betweenNodes(box, counts, values) : (s, t) => values[cellAt(s, t)];
  return (atX, atY) => {
    const s = inCells(x, atX);
    const t = inCells(y, atY);
    return Number.isNaN(s + t) ? NaN : read(s, t);
  };
}

const lengths = ([alongX, alongY]: Float64Array[]): Float64Array =>
  alongX.map((value, i) => Math.sqrt(value * value + alongY[i] * alongY[i]));

interface Measure {
  part: Part;
  symbol: (name: string) => string;
  of: (plate: Plate) => Float64Array;
  isLength?: boolean;
}

const MEASURES: Record<Exclude<Quantity, 'mixed'>, Measure> = {
  u: { part: 'u', symbol: (name) => name, of: ({ u }) => u },
  slope: { part: 'slope', symbol: (name) => `∇${name}`, of: ({ slope }) => lengths(slope), isLength: true },
  x: { part: 'slope', symbol: (name) => `∂${name}/∂x`, of: ({ slope }) => slope[0] },
  y: { part: 'slope', symbol: (name) => `∂${name}/∂y`, of: ({ slope }) => slope[1] },
  stress: { part: 'stress', symbol: () => 'stress', of: ({ stress }) => lengths(stress), isLength: true },
};

type Frame = Omit<FieldMap, 'value' | 'colours' | 'read'>;

function frameOf(shown: Shown, plates: Overlay, run: number, quantity: Quantity, isDifference: boolean): Frame {
  const { label, handle, result } = shown.members[run];
  const box: Box = [spanOf(plates, 0), spanOf(plates, 1)];
  const layer = plates.layers.find((other) => other.run === run);
  const drawn = isDifference ? layer?.difference : layer?.field;
  const fillsBox = drawn?.grid.every((nodes, axis) => nodes[0] === box[axis][0] && nodes.at(-1) === box[axis][1]);
  const common = {
    id: `${quantity}-${handle.toLowerCase().replace(' ', '-')}${isDifference ? '-difference' : ''}`,
    labels: [placeTitle(shown, plates, 'x'), placeTitle(shown, plates, 'y')] as FieldMap['labels'],
    box,
    blank: fillsBox ? undefined : isDifference ? 'not in both domains' : 'outside its domain',
  };
  if (!isDifference) {
    const help = 'All the plates are drawn over the same x and y, and on one colour scale.';
    return { ...common, title: label, help, caveat: caveatOf(result) };
  }
  return {
    ...common,
    title: `${handle} minus ${shown.members[plates.reference].handle}`,
    help: 'The run minus the reference, where both lie, on the coarser of their grids: the solution at its nodes, and the slope and the stress as means over its cells. All the differences share one colour scale.',
  };
}

function mixedMaps(shown: Shown, plates: Overlay): Maps {
  const masks = plates.layers.map(({ run, field }) => {
    const { result } = shown.members[run];
    const entries = result.kind ? entriesOf(result) : [];
    return {
      run,
      value: sampled(
        field.grid,
        Float64Array.from(entries, (entry) => Number(entry >= 0)),
      ),
    };
  });
  const keyed = (run: number, value: Field, colours: Key[], isDifference: boolean): FieldMap => ({
    ...frameOf(shown, plates, run, 'mixed', isDifference),
    value,
    colours,
    read: (x, y) => colours[value(x, y)]?.label ?? '',
  });
  const base = masks.find(({ run }) => run === plates.reference) ?? masks[0];
  const handleOf = (run: number): string => shown.members[run].handle;
  return {
    own: masks.map(({ run, value }) => keyed(run, value, MIXED, false)),
    differences: masks
      .filter((mask) => mask !== base)
      .map(({ run, value }) =>
        keyed(run, (x, y) => value(x, y) + 2 * base.value(x, y), MIXED_IN(handleOf(run), handleOf(base.run)), true),
      ),
  };
}

export function mapsOf(shown: Shown, plates: Overlay, quantity: Quantity): Maps {
  if (quantity === 'mixed') return mixedMaps(shown, plates);
  const { part, symbol, of, isLength } = MEASURES[quantity];
  const scale = scaleOf(shown.members, plates, part);

  function build(layers: { run: number; field: Plate }[], isDifference: boolean): FieldMap[] {
    const own = symbol(nameIn(plates));
    const signed = !isDifference ? own : quantity === 'u' ? `Δ${own}` : `Δ(${own})`;
    const written = isLength ? `|${signed}|` : signed;
    const label = titleFor(shown, runsIn(plates), (labels) => ({ unit: labels[part].unit }), written);
    const values = layers.map(({ field }) => of(field));
    const colours: Ramp = (isDifference && !isLength ? divergingRamp : sharedRamp)(label, values, scale);
    return layers.map(({ run, field }, k) => {
      const value = sampled(field.grid, values[k]);
      const read = (x: number, y: number): string =>
        Number.isNaN(value(x, y)) ? '' : `${written} = ${valueText(value(x, y), scale)}`;
      return { ...frameOf(shown, plates, run, quantity, isDifference), value, colours, read };
    });
  }
  const differences = plates.layers.flatMap(({ run, difference }) => (difference ? [{ run, field: difference }] : []));
  return { own: build(plates.layers, false), differences: build(differences, true) };
}
