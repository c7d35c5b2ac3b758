// The problem as it was understood, in TeX for KaTeX.
import type { Syntax } from '../formula/syntax.ts';
import { formulaTex, nameTex, termTex } from '../formula/tex.ts';
import { SIDES } from './boundary.ts';
import { valueAt } from './document.ts';
import { withLines } from './locate.ts';
import type { Quantity } from './names.ts';
import type { ProblemSource } from './problem.ts';
import { readStatement, type Statement } from './statement.ts';

export interface TypesetProblem {
  functional: string;
  /** The ends or sides, the limits on the slope, and the parameters that are formulas. */
  conditions: string[];
}

interface TypesetBoundary {
  conditions: string[];
  /** The terms that loads add to the energy. */
  work: string;
}

const signed = (tex: string): string => (tex.startsWith('-') ? tex : `+ ${tex}`);

function factorTex(node: Syntax): string {
  const tex = termTex(node);
  return node.kind === 'sum' || tex.startsWith('-') ? `\\left(${tex}\\right)` : tex;
}

function endsTex({ names: { fields }, sides }: Statement, ends: string[]): TypesetBoundary {
  const typeset: TypesetBoundary = { conditions: [], work: '' };
  ends.forEach((x, side) => {
    sides[side].forEach((condition, field) => {
      const u = nameTex(fields[field]);
      if (condition.kind === 'natural') return void typeset.conditions.push(`${u}(${x}) \\text{ free}`);
      const { expression, syntax } = condition.formula;
      const varies = expression.op !== 'number';
      const atEnd = (tex: string): string => (varies ? `\\left.${tex}\\right|_{x = ${x}}` : tex);
      const subject = condition.kind === 'fixed' ? u : `\\text{stress}${fields.length > 1 ? `_{${u}}` : ''}`;
      typeset.conditions.push(`${subject}(${x}) = ${atEnd(varies ? factorTex(syntax) : termTex(syntax))}`);
      if (condition.kind === 'loaded') typeset.work += ` ${'+-'[side]} ${atEnd(factorTex(syntax))}\\,${u}(${x})`;
    });
  });
  return typeset;
}

/** Sides with the same condition are named together. Each load does its own work, signed as at the ends of a line. */
function sidesTex({ names: { fields }, sides }: Statement): TypesetBoundary {
  const u = nameTex(fields[0]);
  const groups = new Map<string, string[]>();
  let work = '';
  sides.forEach(([condition], side) => {
    const subject = condition.kind === 'fixed' ? u : '\\text{stress}';
    const tex =
      condition.kind === 'natural' ? `${u} \\text{ free}` : `${subject} = ${termTex(condition.formula.syntax)}`;
    groups.set(tex, [...(groups.get(tex) ?? []), SIDES[side]]);
    if (condition.kind !== 'loaded') return;
    work += ` ${'+-'[side % 2]} \\int_{\\text{${SIDES[side]}}} ${factorTex(condition.formula.syntax)}\\,${u}\\,\\mathrm{d}s`;
  });
  const where = (members: string[]): string =>
    groups.size === 1 ? '\\partial\\Omega' : `\\text{${members.join(', ')}}`;
  return { conditions: [...groups].map(([tex, members]) => `${tex} \\text{ on } ${where(members)}`), work };
}

function typeset(statement: Statement): TypesetProblem {
  const { file, names, W, V, slopes } = statement;
  const quantity = (given: Quantity): string => formulaTex(names.formula('', given, '', []).syntax);
  const u = names.fields.map(nameTex).join(', ');
  const [x, y] = [file.domain.x, file.domain.y].map((interval) => interval?.map(quantity) ?? []);
  const planar = statement.kind === 'plate';
  const { conditions, work } = planar ? sidesTex(statement) : endsTex(statement, x);
  if (planar) conditions.unshift(`\\Omega = [${x.join(', ')}] \\times [${y.join(', ')}]`);

  if (file.energy.slopes && slopes.some(Number.isFinite)) {
    const [low, high] = file.energy.slopes.map(quantity);
    const parts = [Number.isFinite(slopes[0]) ? low : '', `${u}'`, Number.isFinite(slopes[1]) ? high : ''];
    conditions.push(parts[2] ? parts.filter(Boolean).join(' \\le ') : `${u}' \\ge ${low}`);
  }
  for (const [name, { syntax }] of names.formulas) {
    if (typeof file.parameters?.[name] === 'string') conditions.push(`${nameTex(name)} = ${termTex(syntax)}`);
  }
  for (const [name, { along }] of names.profiles) {
    const smooth = valueAt(file.parameters, [name, 'interpolation']) === 'smooth';
    conditions.push(`${nameTex(name)}(${along}) \\text{ from a table, ${smooth ? 'smooth' : 'linear'}}`);
  }

  const terms = [W ? termTex(W.syntax) : `W_{\\text{table}}(${u}')`];
  if (V.syntax.kind !== 'number' || V.syntax.value !== 0) terms.push(signed(termTex(V.syntax)));
  // \left[ … \right] would keep KaTeX from breaking a long integrand over lines.
  const integrand = terms.length > 1 || W?.syntax.kind === 'sum' ? `\\Bigl[${terms.join(' ')}\\Bigr]` : terms[0];
  const integral = planar ? '\\int_{\\Omega}' : `\\int_{${x[0]}}^{${x[1]}}`;
  const element = names.coordinates.map((name) => `\\,\\mathrm{d}${name}`).join('');
  return { functional: `I[${u}] = ${integral} ${integrand}${element}${work}`, conditions };
}

/** Parameters keep their names. A table is not read. Throws ProblemError. */
export function typesetProblem({ text }: ProblemSource): TypesetProblem {
  return withLines(text, () => typeset(readStatement(text)));
}
