// What the writer of an unknown name probably meant.
import { FUNCTIONS } from '../formula/functions.ts';
import { list, nearest } from './wording.ts';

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
export function adviseOnName(typed: string, field: string, usable: string[]): string {
  if ([`${field}''`, `${field}xx`, `${field}_xx`].includes(typed)) return 'Second derivatives are not supported.';
  if (typed === `d${field}` || typed.endsWith("'")) return `The slope is written ${field}x, ${field}_x or ${field}'.`;
  if (['y', `${field}y`, `${field}_y`].includes(typed)) return 'Two dimensions are not supported in this version.';
  const foreign = FROM_OTHER_LANGUAGES.get(typed.toLowerCase());
  if (foreign) return foreign;
  const guess = nearest(typed, [...usable, 'pi', 'inf', ...FUNCTIONS.keys()]);
  const splits = splitsOf(typed, usable);
  const guesses = guess && !splits.some((split) => split.startsWith(guess)) ? [guess, ...splits] : splits;
  if (guesses.length > 0) return `Did you mean ${list(guesses, 'or')}?`;
  return `Define it as a parameter${usable.length > 0 ? `, or use ${list(usable, 'or')}` : ''}.`;
}
