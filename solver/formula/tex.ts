// Typesets what was understood of a formula, for KaTeX. mathjs's own toTex would show a name such as h as a unit.
import { GREEK_NAMES, spellOut } from './greek.ts';
import type { Chain, Meaning, Syntax } from './syntax.ts';

const OPERATORS: Record<string, string> = {
  '<=': '\\le',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
  and: '\\text{ and }',
  or: '\\text{ or }',
};

const ENCLOSING: Record<string, [string, string]> = {
  abs: ['\\left|', '\\right|'],
  floor: ['\\left\\lfloor ', '\\right\\rfloor '],
  ceil: ['\\left\\lceil ', '\\right\\rceil '],
  sqrt: ['\\sqrt{', '}'],
  cbrt: ['\\sqrt[3]{', '}'],
};

const bracket = (tex: string): string => `\\left(${tex}\\right)`;
const bare = (node: Syntax): Syntax => (node.kind === 'brackets' ? bare(node.inner) : node);
const bareTex = (node: Syntax): string => formulaTex(bare(node));

/** Brackets a part that is more than one term, so that it can stand in a sum or a product. */
export function termTex(node: Syntax): string {
  const loose = node.kind === 'conditional' || node.kind === 'comparison' || node.kind === 'logic';
  return loose ? bracket(formulaTex(node)) : formulaTex(node);
}

function wordTex(word: string): string {
  const spelled = spellOut(word);
  if (GREEK_NAMES.has(spelled)) return `{\\${spelled === 'epsilon' ? 'varepsilon' : spelled}}`;
  if (/^([a-z]|\d+)$/i.test(spelled)) return spelled;
  // A name holds only letters, marks, digits and underscores, and of those TeX acts on the underscore alone.
  const escaped = word.normalize('NFKC').replace(/[^\p{L}\d]/gu, (mark) => (mark === '_' ? '\\_' : ''));
  return /^[\w\\\p{Script=Greek}]*$/u.test(escaped) ? `\\mathit{${escaped}}` : `\\textit{${escaped}}`;
}

/** `T_M` and `a1` get subscripts, and `alpha` its letter. */
export function nameTex(name: string): string {
  const parts = /^([^_]+)_(.+)$/.exec(name) ?? /^([^_\d]+)(\d+)$/.exec(name.normalize('NFKC'));
  return parts ? `${wordTex(parts[1])}_{${wordTex(parts[2])}}` : wordTex(name);
}

function meaningTex({ role, name, along, tabulatedIn }: Meaning): string {
  if (role === 'constant') return { e: '\\mathrm{e}', inf: '{\\infty}' }[name] ?? nameTex(name);
  const tex = nameTex(name);
  if (tabulatedIn) return `{${tex}(${tabulatedIn})}`;
  if (role !== 'slope') return tex;
  if (!along) return `${tex}'`;
  return tex.includes('_') ? `{(${tex})}_{${along}}` : `${tex}_{${along}}`;
}

function numberTex(text: string): string {
  if (text.includes('/')) return `\\tfrac{${text.replace('/', '}{')}}`;
  const [digits, exponent] = text
    .toLowerCase()
    .replace(/\.(?!\d)/, '')
    .split('e');
  if (exponent === undefined) return digits;
  const power = `10^{${Number(exponent)}}`;
  return digits === '1' ? power : `${digits}{\\times}${power}`;
}

/** Each divisor goes under the factors since the last fraction, so `a/2x` shows as a half of a, times x. */
function productTex({ operands, operators }: Chain<'product', '*' | '/'>): string {
  const [first, ...rest] = operands;
  const negative = first.kind === 'negative' && first.inner.kind !== 'negative';
  const fractions = [{ above: [negative ? first.inner : first], below: [] as Syntax[] }];
  rest.forEach((operand, i) => {
    const last = fractions[fractions.length - 1];
    if (operators[i] === '/') last.below.push(operand);
    else if (last.below.length === 0) last.above.push(operand);
    else fractions.push({ above: [operand], below: [] });
  });
  const factors = (nodes: Syntax[]): string =>
    juxtapose(nodes.map((node) => (node.kind === 'negative' ? bracket(formulaTex(node)) : formulaTex(node))));
  const level = (nodes: Syntax[]): string => (nodes.length === 1 ? bareTex(nodes[0]) : factors(nodes));
  const parts = fractions.map(({ above, below }) =>
    below.length > 0 ? `\\frac{${level(above)}}{${level(below)}}` : factors(above),
  );
  return (negative ? '-' : '') + juxtapose(parts);
}

/** A dot keeps a number or a fraction from running into the factor before it. */
function juxtapose(factors: string[]): string {
  return factors.map((tex, i) => (i === 0 ? '' : /^([\d.]|\\t?frac)/.test(tex) ? ' \\cdot ' : '\\,') + tex).join('');
}

function powerTex(base: Syntax, exponent: Syntax): string {
  const tex = formulaTex(base);
  const compound = base.kind === 'number' && /[e/]/i.test(base.text);
  return `{${compound ? bracket(tex) : tex}}^{${bareTex(exponent)}}`;
}

function callTex(name: string, args: Syntax[]): string {
  const inside = args.map(bareTex);
  if (name in ENCLOSING) return ENCLOSING[name].join(inside[0]);
  if (name === 'log' && args.length === 2) return `\\log_{${inside[1]}}${bracket(inside[0])}`;
  if (name === 'log10' || name === 'log2') return `\\log_{${name.slice(3)}}${bracket(inside[0])}`;
  // Showing log as ln tells the user which base it has.
  return `\\operatorname{${name === 'log' ? 'ln' : name}}{${bracket(inside.join(', '))}}`;
}

function casesTex(node: Syntax): string {
  const rows: string[] = [];
  for (; node.kind === 'conditional'; node = bare(node.no)) {
    rows.push(`${bareTex(node.yes)} & \\text{if } ${bareTex(node.condition)}`);
  }
  return `\\begin{cases} ${rows.join(' \\\\ ')} \\\\ ${formulaTex(node)} & \\text{otherwise} \\end{cases}`;
}

export function formulaTex(node: Syntax): string {
  switch (node.kind) {
    case 'number':
      return numberTex(node.text);
    case 'name':
      return meaningTex(node.meaning);
    case 'brackets':
      return bracket(bareTex(node));
    case 'negative':
      return `-${node.inner.kind === 'negative' ? bracket(formulaTex(node.inner)) : formulaTex(node.inner)}`;
    case 'power':
      return powerTex(node.base, node.exponent);
    case 'call':
      return callTex(node.name, node.args);
    case 'conditional':
      return casesTex(node);
    case 'product':
      return productTex(node);
    default:
      return node.operands.map(formulaTex).reduce((left, right, i) => {
        const operator = node.operators[i - 1];
        return `${left} ${OPERATORS[operator] ?? operator} ${node.kind === 'sum' && right[0] === '-' ? bracket(right) : right}`;
      });
  }
}
