// An extremal's numbers, as the window words them.
import type { Extremal } from '../../solver/assurance.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import type { Result } from '../../solver/result.ts';
import { countText, energyText, type Figure } from '../answer/figures.ts';

export interface Piece {
  text: string;
  kind: 'end' | 'switch' | 'arc' | 'plateau';
}

/** The share of the domain to which a switch is given. */
const RESOLUTION = 1e-8;
const MOST_PIECES = 24;

/** From left to right, with the x between each piece and the next. */
export function piecesOf({ pieces }: Extremal): Piece[] {
  const last = pieces.length - 1;
  const place = (x: number): string => formatToResolution(x, RESOLUTION * (pieces[last].to - pieces[0].from));
  const listed = pieces.slice(0, MOST_PIECES).flatMap(({ kind, to }, k): Piece[] => [
    { text: kind, kind },
    { text: place(to), kind: k === last ? 'end' : 'switch' },
  ]);
  const rest = pieces.length - MOST_PIECES;
  const more: Piece[] = rest > 0 ? [{ text: `and ${countText(rest)} more`, kind: 'end' }] : [];
  return [{ text: `x = ${place(pieces[0].from)}`, kind: 'end' }, ...listed, ...more];
}

export function extremalFigures({ energy, fields }: Result, { hamiltonian, numerical }: Extremal): Figure[] {
  const H = {
    label: 'Hamiltonian H',
    value: formatNumber(hamiltonian, 8),
    help: 'H = p u′ − W̄ − V, the same at every x',
  };
  const label = 'Energy on the grid';
  if (!numerical) return [H, { label, value: 'none: the grid solver did not converge' }];
  const apart = numerical.u.reduce((most, u, i) => Math.max(most, Math.abs(u - fields.u[i])), 0);
  return [
    H,
    { label, value: energyText(numerical.energy), help: 'What the method “auto” finds, by itself, on this many cells' },
    {
      label: 'Difference in energy',
      value: formatNumber(numerical.energy - energy, 2),
      help: 'The grid’s less the extremal’s',
    },
    { label: 'Greatest difference in u', value: formatNumber(apart, 2) },
  ];
}
