// The minima as tiles: what each is called, and its small picture.
import type { Minimum, Search } from '../../solver/assurance.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { countText } from '../answer/figures.ts';
import { fitRange } from '../plots/axis.ts';
import { extent } from '../plots/extent.ts';
import { shareOf } from '../plots/zoom.ts';

export interface Tile {
  minimum: Minimum;
  name: string;
  energy: string;
  remark: string;
  /** Of a polyline in the unit square. All tiles share one scale of u. */
  points: string;
}

const LEAST_DIGITS = 4;
const MOST_DIGITS = 15;

/** Enough to tell a higher minimum from the lowest. More would mislead, as most were compared on a coarser grid. */
function digitsFor(minima: Minimum[]): number {
  const blurs = (digits: number): boolean =>
    minima.some(
      ({ lowest, energy }) => !lowest && formatNumber(energy, digits) === formatNumber(minima[0].energy, digits),
    );
  let digits = LEAST_DIGITS;
  while (digits < MOST_DIGITS && blurs(digits)) digits++;
  return digits;
}

export function tilesOf(minima: Minimum[]): Tile[] {
  const range = fitRange(extent(minima.flatMap(({ u }) => extent(u))));
  const digits = digitsFor(minima);
  const ties = minima.filter(({ lowest }) => lowest).length > 1;
  return minima.map((minimum) => {
    const { rank, energy, lowest, u } = minimum;
    return {
      minimum,
      name: rank === null ? 'From your start' : `Minimum ${rank}`,
      energy: formatNumber(energy, digits),
      remark: !lowest ? 'higher' : ties ? 'equal lowest' : 'lowest found',
      points: Array.from(u, (value, i) => `${i / (u.length - 1)},${1 - shareOf(range, value)}`).join(' '),
    };
  });
}

export function searchText({ stages, levels, from, to }: Search): string {
  const range = `${formatNumber(from, 3)} to ${formatNumber(to, 3)}`;
  return `Searched ${countText(stages + 1)} places and ${countText(levels)} values of u, from ${range}. A narrower basin could be missed.`;
}
