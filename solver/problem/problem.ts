// A checked problem: minimise ∫ W(u′) + V(x, u) dx. Parameters are already expanded.
import type { Expression } from '../formula/expression.ts';

/** All that a run needs, so that it can be stored and solved again anywhere. */
export interface ProblemSource {
  /** The problem file's TOML. */
  text: string;
  /** The text of each table file, by the name that the problem gives it. */
  files: Record<string, string>;
}

/** W as a formula of the variable `ux`. */
export interface FormulaEnergy {
  kind: 'formula';
  expression: Expression;
}

/** W through at least two finite points, with strictly increasing slopes. */
export interface TableEnergy {
  kind: 'table';
  slopes: Float64Array;
  energies: Float64Array;
  /** dW/du′ before the first point and after the last; −∞ and +∞ are walls. */
  endSlopes: [number, number];
  /** A smooth curve joins the points, in place of straight lines. */
  smooth?: boolean;
}

/** A natural end is a loaded one with no stress. Tension is positive. */
export type End = { kind: 'fixed'; value: number } | { kind: 'loaded'; stress: number };

export type Method = 'auto' | 'paper' | 'pontryagin';

/** A setting left out gets a default from the method and the problem. */
export interface Settings {
  method: Method;
  /** A formula of `x`. */
  initial?: Expression;
  /** The rank, from 1, of the search's minimum to finish. It overrides `initial`. */
  minimum?: number;
  /** False to descend only. */
  search?: boolean;
  tolerance?: number;
  maxIterations?: number;
  maxSeconds?: number;
  gamma?: number;
  step?: number;
  bregmanIterations?: number;
  sweeps?: number;
  splitting?: number;
}

export interface Problem {
  /** One field on a line is the kind that has no name. */
  kind?: undefined;
  name: string;
  notes: string;
  domain: { from: number; to: number; cells: number };
  W: FormulaEnergy | TableEnergy;
  /** W is +∞ outside; low < high, and either may be infinite. */
  slopes: [number, number];
  /** A formula of `x` and `u`; the field is `u` here whatever the user calls it. */
  V: Expression;
  left: End;
  right: End;
  settings: Settings;
  /** How fine a member of the minimising sequence to build: so many teeth, or as an interface term ε²u″² would have it. */
  microstructure: { teeth?: number; epsilon?: number };
  /** What the user should know about how the input was read, such as repeated rows of a table. */
  remarks: string[];
}
