// The table of a plate's regions, or of a rod's intervals.
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { partsOf } from '../../solver/report/extent.ts';
import { phasesText, vectorText } from '../../solver/report/mixture.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import { areaOf, inUnitOf, UNLABELLED, wholeSlopeOf, withUnit } from '../../solver/report/terms.ts';
import type { MixedPart, PlateResult, RodResult } from '../../solver/vector/result.ts';
import { endColumns } from '../answer/figures.ts';
import type { VectorResult } from './mixture.ts';

export interface PartTable {
  title: string;
  help: string;
  columns: string[];
  rows: string[][];
}

export const MOST_ROWS = 200;

const mixtureCells = (part: MixedPart, isotropic: boolean): string[] => [
  phasesText(part, isotropic).replace(/^slopes (of |that )?/, ''),
  part.fractions.map((fraction) => fraction.toFixed(3)).join(', '),
];

/** To the cell, which is as well as the grid knows a place. */
const placeText = (at: number, nodes: Float64Array): string =>
  at === nodes[0] || at === nodes[nodes.length - 1]
    ? formatNumber(at, 12)
    : formatToResolution(at, nodes[1] - nodes[0]);

const regionTable = ({ regions, fields: { x, y }, envelope }: PlateResult, labels: Labels): PartTable => ({
  title: 'Regions of microstructure',
  help: 'The connected parts of the plate where phases mix, largest first, with their mean fractions. The normal is across the layers. Areas are good to a cell or two along the edge.',
  columns: [
    'Region',
    inUnitOf('Area', areaOf(labels)),
    'Centre',
    titleOf(wholeSlopeOf(labels, true), 'Phases'),
    'Fractions',
    'Normal',
  ],
  rows: regions
    .slice(0, MOST_ROWS)
    .map((region, i) => [
      String(i + 1),
      formatNumber(region.area, 3),
      `(${withUnit(placeText(region.centre[0], x), labels.x)}, ${withUnit(placeText(region.centre[1], y), labels.y)})`,
      ...mixtureCells(region, envelope.isotropic),
      region.normal ? vectorText(region.normal) : 'varies',
    ]),
});

const intervalTable = ({ intervals, fields: { x }, envelope }: RodResult, labels: Labels): PartTable => ({
  title: 'Intervals of microstructure',
  help: 'In each interval the slopes flip between these phases, in these mean fractions. The ends are good to a cell or two.',
  columns: [...endColumns(labels), titleOf(wholeSlopeOf(labels, false), 'Phases'), 'Fractions'],
  rows: intervals
    .slice(0, MOST_ROWS)
    .map((part) => [placeText(part.from, x), placeText(part.to, x), ...mixtureCells(part, envelope.isotropic)]),
});

export function partTable(result: VectorResult, labels = UNLABELLED): PartTable {
  const table = result.kind === 'plate' ? regionTable(result, labels) : intervalTable(result, labels);
  const parts = partsOf(result).slice(0, MOST_ROWS);
  if (parts.every(({ unique }) => unique)) return table;
  const rows = table.rows.map((row, i) => [...row, parts[i].unique ? 'unique' : 'not unique']);
  return { ...table, columns: [...table.columns, 'Mixture'], rows };
}
