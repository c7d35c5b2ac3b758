// What the writer of an unknown name probably meant.
import { FUNCTIONS } from '../formula/functions.ts';
import { list, nearest, quote } from './wording.ts';

const CONDITIONAL = 'Write condition ? value : other value.';
const FROM_OTHER_LANGUAGES = new Map(
  Object.entries({
    if: CONDITIONAL,
    where: CONDITIONAL,
    piecewise: CONDITIONAL,
    log1p: 'Write ln(1 + …).',
    expm1: 'Write exp(…) - 1.',
    round: 'Write floor(… + 1/2).',
  }),
);

/** Names run together: `ax`, `sinx`, or `ux2` from a paste that lost its superscript. */
function splitsOf(typed: string, usable: string[]): string[] {
  const isValue = (part: string): boolean => usable.includes(part) || part === 'pi';
  const guesses: string[] = [];
  for (let cut = 1; cut < Math.min(typed.length, 40); cut++) {
    const [head, tail] = [typed.slice(0, cut), typed.slice(cut)];
    if (isValue(head) && isValue(tail)) guesses.push(`${head}*${tail}`);
    else if (isValue(head) && /^[2-9]$/.test(tail)) guesses.push(`${head}^${tail}`);
    else if (FUNCTIONS.has(head) && isValue(tail.replace(/^\d+/, ''))) guesses.push(`${head}(${tail})`);
  }
  return guesses;
}

/** `usable` holds the variables and parameters that this formula may use. */
export function adviseOnName(typed: string, fields: string[], planar: boolean, usable: string[]): string {
  const field = fields.find((name) => typed.startsWith(name) || typed === `d${name}`) ?? fields[0];
  const suffix = typed.startsWith(field) ? typed.slice(field.length) : '';
  if (/^(''|_?[xy]{2})$/.test(suffix)) return 'Second derivatives are not supported.';
  if (typed === `d${field}` || typed.endsWith("'")) {
    return planar
      ? `The slopes are written ${field}x and ${field}y.`
      : `The slope is written ${field}x, ${field}_x or ${field}'.`;
  }
  if (typed === 'y' || /^_?y$/.test(suffix)) return 'For two dimensions, give the domain y = [from, to].';
  if (!planar && /^[vw]_?x$/.test(typed) && !usable.includes(typed[0])) {
    return `For another field, list it: fields = [${[...fields, typed[0]].map(quote).join(', ')}].`;
  }
  const foreign = FROM_OTHER_LANGUAGES.get(typed.toLowerCase());
  if (foreign) return foreign;
  const guess = nearest(typed, [...usable, 'pi', 'inf', ...FUNCTIONS.keys()]);
  const splits = splitsOf(typed, usable);
  const guesses = guess && !splits.some((split) => split.startsWith(guess)) ? [guess, ...splits] : splits;
  if (guesses.length > 0) return `Did you mean ${list(guesses, 'or')}?`;
  return `Define it as a parameter${usable.length > 0 ? `, or use ${list(usable, 'or')}` : ''}.`;
}
