// A plate's fields along one row or column of cells.
import { titleOf } from '../../solver/problem/labels.ts';
import { formatToResolution } from '../../solver/report/number.ts';
import { componentsOf, nameOr, wholeSlopeOf, withUnit } from '../../solver/report/terms.ts';
import type { Field, Place } from '../maps/field-map.ts';
import type { Plot, Range } from '../plots/plot.ts';
import { phaseSeries } from '../vector/mixture.ts';
import { whereMixed, type Plate } from './plate.ts';

const AXES = ['x', 'y'] as const;

export interface Cut {
  /** 0 for a cut along x, 1 for one along y. */
  along: number;
  /** The row or column, of so many. */
  index: number;
  count: number;
  through: Place;
  /** "y = 0.5" */
  text: string;
}

/** Through the middles of the cells, at these shares of the plate's width and height. */
export function cutOf({ result: { fields }, labels }: Plate, along: number, shares: Place): Cut {
  const nodes = [fields.y, fields.x][along];
  const count = nodes.length - 1;
  const index = Math.max(0, Math.min(count - 1, Math.floor(shares[1 - along] * count)));
  const at = nodes[index] / 2 + nodes[index + 1] / 2;
  const across = AXES[1 - along];
  const text = withUnit(
    `${nameOr(labels[across], across)} = ${formatToResolution(at, (nodes[1] - nodes[0]) / 2)}`,
    labels[across],
  );
  return { along, index, count, through: along === 0 ? [fields.x[0], at] : [at, fields.y[0]], text };
}

export function cutPlots(plate: Plate, { along, through, text }: Cut): Plot[] {
  const { result, name, labels, scales } = plate;
  const x = [result.fields.x, result.fields.y][along];
  const middles = x.subarray(1).map((to, i) => x[i] / 2 + to / 2);
  const sampled = (field: Field, places: Float64Array = middles): Float64Array =>
    places.map((at) => (along === 0 ? field(at, through[1]) : field(through[0], at)));

  const ranges: Range[] = [];
  sampled(plate.entryAt).forEach((entry, i) => {
    if (entry < 0) return;
    const last = ranges.at(-1);
    if (last?.[1] === x[i]) last[1] = x[i + 1];
    else ranges.push([x[i], x[i + 1]]);
  });
  const common = {
    x: { label: titleOf(labels[AXES[along]], AXES[along]), range: plate.box[along] },
    bands: { label: 'microstructure', ranges },
  };
  const slopeAlong = (k: number): Float64Array => sampled((...place) => result.fields.slope[k][plate.cellAt(...place)]);
  const slope = wholeSlopeOf(labels, true);
  const components = componentsOf(labels, true).map((label) => (slope.unit ? label.name : titleOf(label, '')));
  const fractions: Plot = {
    id: 'cut-fractions',
    title: `Fractions on ${text}`,
    help: 'The share of each phase along the cut. Blank where nothing mixes.',
    ...common,
    y: { label: 'fraction', range: [-0.03, 1.03] },
    series: plate.phases.map((m) =>
      phaseSeries(m, x, sampled(whereMixed(plate, (entry) => result.measure.fractions[m][entry]))),
    ),
    note: ranges.length === 0 ? 'No microstructure on this line' : undefined,
  };
  return [
    {
      id: 'cut-solution',
      title: `Solution on ${text}`,
      help: 'The minimiser along the dashed line of the maps.',
      ...common,
      y: { label: titleOf(labels.u, name), scale: scales.u },
      series: [{ label: name, x, y: sampled(plate.u, x), colour: 'blue' }],
    },
    {
      id: 'cut-slope',
      title: `${nameOr(slope, 'Slope')} on ${text}`,
      help: 'Both components of the mean slope along the cut.',
      ...common,
      y: { label: titleOf(slope, 'slope'), scale: scales.slope },
      series: [
        { label: components[0], x, y: slopeAlong(0), colour: 'blue' },
        { label: components[1], x, y: slopeAlong(1), colour: 'grey', style: 'dashed' },
      ],
    },
    ...(result.regions.length > 0 ? [fractions] : []),
  ];
}
