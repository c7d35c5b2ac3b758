// The minima as tiles: what each is called, and its small picture.
import type { Minimum, Search } from '../../solver/assurance.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { fieldNameOf, UNLABELLED, withUnit } from '../../solver/report/terms.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { countText } from '../answer/figures.ts';
import type { Box, FieldMap } from '../maps/field-map.ts';
import { rangeFor } from '../maps/ramp.ts';
import { betweenNodes } from '../maps/sample.ts';
import { fitRange } from '../plots/axis.ts';
import { ends, extent } from '../plots/extent.ts';
import { shareOf } from '../plots/zoom.ts';

type Listed = Omit<Minimum, 'u'>;

export interface Tile {
  minimum: Listed;
  name: string;
  energy: string;
  remark: string;
}

/** For each field the points of a polyline in the unit square, or a plate's map. */
export type Picture = string[] | Pick<FieldMap, 'box' | 'value' | 'colours'>;

const LEAST_DIGITS = 4;
const MOST_DIGITS = 15;

/** Enough to tell a higher minimum from the lowest. More would mislead, as most were compared on a coarser grid. */
function digitsFor(minima: Listed[]): number {
  const blurs = (digits: number): boolean =>
    minima.some(
      ({ lowest, energy }) => !lowest && formatNumber(energy, digits) === formatNumber(minima[0].energy, digits),
    );
  let digits = LEAST_DIGITS;
  while (digits < MOST_DIGITS && blurs(digits)) digits++;
  return digits;
}

export function tilesOf(minima: Listed[], labels = UNLABELLED): Tile[] {
  const digits = digitsFor(minima);
  const ties = minima.filter(({ lowest }) => lowest).length > 1;
  return minima.map((minimum) => {
    const { rank, energy, lowest } = minimum;
    return {
      minimum,
      name: rank === null ? 'From your start' : `Minimum ${rank}`,
      energy: withUnit(formatNumber(energy, digits), labels.energy),
      remark: !lowest ? 'higher' : ties ? 'equal lowest' : 'lowest found',
    };
  });
}

/** One for each minimum. They share one scale of u. */
export function picturesOf(result: AnyResult): Picture[] {
  const fields = result.minima.map(({ u }) => (Array.isArray(u) ? u : [u]));
  const whole = extent(fields.flat().flatMap(extent));
  if (result.kind === 'plate') {
    const box: Box = [ends(result.fields.x), ends(result.fields.y)];
    return result.minima.map(({ columns, rows, u }) => ({
      box,
      value: betweenNodes(box, [columns - 1, rows - 1], u),
      colours: { label: '', range: rangeFor(whole, 0), scheme: 'sequential' },
    }));
  }
  const range = fitRange(whole);
  const pointsOf = (u: Float64Array): string =>
    Array.from(u, (value, i) => `${i / (u.length - 1)},${1 - shareOf(range, value)}`).join(' ');
  return fields.map((each) => each.map(pointsOf));
}

export function searchText({ stages, levels, from, to }: Search, labels = UNLABELLED): string {
  const range = `${formatNumber(from, 3)} to ${formatNumber(to, 3)}`;
  return `Searched ${countText(stages + 1)} places and ${countText(levels)} values of ${fieldNameOf(labels)}, from ${withUnit(range, labels.u)}. A narrower basin could be missed.`;
}
