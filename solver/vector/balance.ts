// Whether the forces on a body that nothing holds cancel. On a grid they never quite do, so the sum comes with its doubt.
import { trapezoid } from '../numerics/sum.ts';

/** The cells along a line on which forces are summed, however few the user has. */
export const BALANCE_CELLS = 16_384;
const ROUNDING = 1e-9;

export interface Resultant {
  net: number;
  /** How far the quadrature may have put `net` off, at a jump too. */
  doubt: number;
}

export function resultantOf(forces: Float64Array, spacing: number): Resultant {
  let doubt = 0;
  for (let k = 1; k + 1 < forces.length; k++)
    doubt += Math.abs(forces[k - 1] - 2 * forces[k] + forces[k + 1]) / 2 + ROUNDING * Math.abs(forces[k]);
  return { net: spacing * trapezoid(forces), doubt: spacing * doubt };
}

export const pointForce = (net: number): Resultant => ({ net, doubt: ROUNDING * Math.abs(net) });

export const areBalanced = (parts: Resultant[]): boolean =>
  Math.abs(parts.reduce((total, { net }) => total + net, 0)) <= parts.reduce((total, { doubt }) => total + doubt, 0);
