// Checked problems whose slope is a vector. Parameters are already expanded.
import type { Expression } from '../formula/expression.ts';
import type { End, Problem, Settings } from './problem.ts';

type Common = Pick<Problem, 'name' | 'notes' | 'remarks'>;

/** In W, component k of the slope is the variable `s${k}`, from 0. */
export const slopeName = (component: number): string => `s${component}`;
/** In a rod's V, field k is the variable `u${k}`, from 0. */
export const fieldName = (field: number): string => `u${field}`;

/** `value` and `stress` are formulas of `x` and `y`. The stress is ∂W/∂ux on the left and right, and ∂W/∂uy on the bottom and top. */
export type Side = { kind: 'fixed'; value: Expression } | { kind: 'loaded'; stress: Expression };

/** Minimise ∫ W(ux, uy) + V(x, y, u) over a rectangle. */
export interface PlateProblem extends Common {
  kind: 'plate';
  x: Problem['domain'];
  y: Problem['domain'];
  /** What the user calls u. */
  field: string;
  /** A formula of `s0` and `s1`. */
  W: Expression;
  /** A formula of `x`, `y` and `u`. */
  V: Expression;
  sides: Record<'left' | 'right' | 'bottom' | 'top', Side>;
  /** `initial` is a formula of `x` and `y`. */
  settings: Settings;
}

/** Minimise ∫ W(u′) + V(x, u) for u with two or more fields. */
export interface RodProblem extends Common {
  kind: 'rod';
  domain: Problem['domain'];
  /** What the user calls them. */
  fields: string[];
  /** A formula of `s0`, `s1`, … */
  W: Expression;
  /** A formula of `x` and `u0`, `u1`, … */
  V: Expression;
  /** By field. */
  left: End[];
  right: End[];
  /** `initial` is a formula of `x` for each field. */
  settings: Omit<Settings, 'initial'> & { initial?: Expression[] };
}

export type AnyProblem = Problem | PlateProblem | RodProblem;
