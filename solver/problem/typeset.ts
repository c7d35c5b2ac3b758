// The problem as it was understood, in TeX for KaTeX.
import type { Syntax } from '../formula/syntax.ts';
import { formulaTex, nameTex, termTex } from '../formula/tex.ts';
import type { Condition } from './boundary.ts';
import { withLines } from './locate.ts';
import type { Quantity } from './names.ts';
import type { ProblemSource } from './problem.ts';
import { readStatement, type Statement } from './read.ts';

export interface TypesetProblem {
  functional: string;
  /** The ends, the limits on the slope, and the parameters that are formulas. */
  conditions: string[];
}

const signed = (tex: string): string => (tex.startsWith('-') ? tex : `+ ${tex}`);

function factorTex(node: Syntax): string {
  const tex = termTex(node);
  return node.kind === 'sum' || tex.startsWith('-') ? `\\left(${tex}\\right)` : tex;
}

function typeset({ file, names, W, V, slopes, left, right }: Statement): TypesetProblem {
  const quantity = (given: Quantity): string => formulaTex(names.formula('', given, '', []).syntax);
  const u = nameTex(names.field);
  const [from, to] = file.domain.x.map(quantity);
  const conditions: string[] = [];
  let work = '';

  function addEnd({ end, formula }: Condition, x: string, workSign: string): void {
    if (!formula) return void conditions.push(`${u}(${x}) \\text{ free}`);
    const varies = formula.expression.op !== 'number';
    const atEnd = (tex: string): string => (varies ? `\\left.${tex}\\right|_{x = ${x}}` : tex);
    const value = atEnd(varies ? factorTex(formula.syntax) : termTex(formula.syntax));
    conditions.push(end.kind === 'fixed' ? `${u}(${x}) = ${value}` : `\\text{stress}(${x}) = ${value}`);
    if (end.kind === 'loaded') work += ` ${workSign} ${atEnd(factorTex(formula.syntax))}\\,${u}(${x})`;
  }
  addEnd(left, from, '+');
  addEnd(right, to, '-');

  if (file.energy.slopes && slopes.some(Number.isFinite)) {
    const [low, high] = file.energy.slopes.map(quantity);
    const parts = [Number.isFinite(slopes[0]) ? low : '', `${u}'`, Number.isFinite(slopes[1]) ? high : ''];
    conditions.push(parts[2] ? parts.filter(Boolean).join(' \\le ') : `${u}' \\ge ${low}`);
  }
  for (const [name, { syntax }] of names.formulas) {
    if (typeof file.parameters?.[name] === 'string') conditions.push(`${nameTex(name)} = ${termTex(syntax)}`);
  }

  const terms = [W ? termTex(W.syntax) : `W_{\\text{table}}(${u}')`];
  if (V.syntax.kind !== 'number' || V.syntax.value !== 0) terms.push(signed(termTex(V.syntax)));
  // \left[ … \right] would keep KaTeX from breaking a long integrand over lines.
  const integrand = terms.length > 1 || W?.syntax.kind === 'sum' ? `\\Bigl[${terms.join(' ')}\\Bigr]` : terms[0];
  return { functional: `I[${u}] = \\int_{${from}}^{${to}} ${integrand}\\,\\mathrm{d}x${work}`, conditions };
}

/** Parameters keep their names. A table is not read. Throws ProblemError. */
export function typesetProblem({ text }: ProblemSource): TypesetProblem {
  return withLines(text, () => typeset(readStatement(text)));
}
