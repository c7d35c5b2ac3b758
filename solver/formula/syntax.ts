// A formula as the user wrote it, with its names looked up. It is both lowered and typeset, so the two agree.
import type { Expression } from './expression.ts';

/** How long and how deeply nested a formula is with its parameters written out. */
export interface Size {
  length: number;
  depth: number;
}

/** What a name stands for. */
export interface Meaning {
  role: 'constant' | 'coordinate' | 'field' | 'slope' | 'parameter';
  /** As declared; a slope has the name of its field. */
  name: string;
  expression: Expression;
  /** Of a slope in two dimensions: the coordinate that it is taken along. */
  along?: string;
  /** Of a parameter given by a formula. */
  size?: Size;
  /** Of a parameter given by a table: the coordinate that it depends on. */
  tabulatedIn?: string;
}

export interface Scope {
  /** x, and y in two dimensions. */
  coordinates: string[];
  /** Whether the name is taken, even by something that this formula may not use. */
  has(name: string): boolean;
  /** Throws a FormulaError that says why and `where`, if the name is unknown or may not be used. */
  lookUp(name: string, where: () => string): Meaning;
}

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';

/** `operators[i]` stands between `operands[i]` and `operands[i + 1]`. A long sum is flat, not deep. */
export interface Chain<Kind, Operator> {
  kind: Kind;
  operands: Syntax[];
  operators: Operator[];
}

export type Syntax =
  | { kind: 'number'; value: number; text: string }
  | { kind: 'name'; meaning: Meaning }
  | { kind: 'call'; name: string; args: Syntax[] }
  | { kind: 'brackets' | 'negative'; inner: Syntax }
  | { kind: 'power'; base: Syntax; exponent: Syntax }
  | { kind: 'conditional'; condition: Syntax; yes: Syntax; no: Syntax }
  | Chain<'sum', '+' | '-'>
  | Chain<'product', '*' | '/'>
  | Chain<'comparison', Comparison>
  | Chain<'logic', 'and' | 'or'>;
