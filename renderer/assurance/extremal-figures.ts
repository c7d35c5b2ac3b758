// An extremal's numbers, as the window words them.
import type { Extremal } from '../../solver/assurance.ts';
import { titleOf } from '../../solver/problem/labels.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import { fieldNameOf, UNLABELLED, withUnit } from '../../solver/report/terms.ts';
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
export function piecesOf({ pieces }: Extremal, labels = UNLABELLED): Piece[] {
  const last = pieces.length - 1;
  const place = (x: number): string => formatToResolution(x, RESOLUTION * (pieces[last].to - pieces[0].from));
  const listed = pieces.slice(0, MOST_PIECES).flatMap(({ kind, to }, k): Piece[] => [
    { text: kind, kind },
    { text: place(to), kind: k === last ? 'end' : 'switch' },
  ]);
  const rest = pieces.length - MOST_PIECES;
  const more: Piece[] = rest > 0 ? [{ text: `and ${countText(rest)} more`, kind: 'end' }] : [];
  return [{ text: `${titleOf(labels.x, 'x')} = ${place(pieces[0].from)}`, kind: 'end' }, ...listed, ...more];
}

export function extremalFigures(
  { energy, fields }: Result,
  { hamiltonian, numerical }: Extremal,
  labels = UNLABELLED,
): Figure[] {
  const H = {
    label: 'Hamiltonian H',
    value: withUnit(formatNumber(hamiltonian, 8), labels.W),
    help: 'H = p u′ − W̄ − V, the same at every x',
  };
  const label = 'Energy on the grid';
  if (!numerical) return [H, { label, value: 'none: the grid solver did not converge' }];
  const apart = numerical.u.reduce((most, u, i) => Math.max(most, Math.abs(u - fields.u[i])), 0);
  return [
    H,
    {
      label,
      value: energyText(numerical.energy, labels),
      help: 'What the method “auto” finds, by itself, on this many cells',
    },
    {
      label: 'Difference in energy',
      value: withUnit(formatNumber(numerical.energy - energy, 2), labels.energy),
      help: 'The grid’s less the extremal’s',
    },
    { label: `Greatest difference in ${fieldNameOf(labels)}`, value: withUnit(formatNumber(apart, 2), labels.u) },
  ];
}
