// Splits a formula into tokens, giving every spelling of an operator one form.
import { LIMITS } from '../problem/limits.ts';
import { halfWidth, quote } from '../problem/wording.ts';

/** A fault in a formula. Whoever asked for it knows the place in the problem. */
export class FormulaError extends Error {}

export interface Token {
  kind: 'number' | 'name' | 'superscript' | 'symbol';
  /** In standard form: `^` for `**`, `-2` for `⁻²`, `u'` for `u′`. */
  text: string;
  /** Offsets in the user's own text. */
  from: number;
  to: number;
}

const LETTER = String.raw`\p{Lu}\p{Ll}\p{Lo}_`;
const NAME = String.raw`[${LETTER}][${LETTER}\p{M}\d₀-₉ₐ-ₜᵢ-ᵪ]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\s\u200b\u2061-\u2063]+)`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?|[¼-¾⅐-⅞])`,
    // π stands alone before a letter, so that 2πx is a product.
    String.raw`(?<name>π(?=\p{L})|∞|${NAME}['′’ʹ″]*)`,
    String.raw`(?<superscript>[⁺⁻]?[⁰¹²³⁴-⁹]+)`,
    String.raw`(?<symbol>\*\*|\.[*/^]|[<>=!]=|&&|[-+*/^()[\]|,?:<>−–—‐×·⋅∙∗÷≤≥≠√])`,
  ].join('|'),
  'uy',
);

const STANDARD_SYMBOL: Record<string, string> = Object.fromEntries(
  Object.entries({
    '-': '− – — ‐',
    '*': '× · ⋅ ∙ ∗ .*',
    '/': '÷ ./',
    '^': '** .^',
    '<=': '≤',
    '>=': '≥',
    '!=': '≠',
    and: '&&',
  }).flatMap(([standard, spellings]) => spellings.split(' ').map((spelling) => [spelling, standard])),
);

const ADVICE: [RegExp, string][] = [
  [/=/, 'Write only the right-hand side, or == to compare.'],
  [/['′’]/, "A prime belongs straight after the field's name, as in u'."],
  [/[{}]/, 'Use round brackets, and write a subscript without any: u_x.'],
  [/\./, 'Write a function or a constant without a prefix: sin(x), pi.'],
  [/\\/, 'Write names without a backslash, and a fraction as a/b.'],
  [/%/, 'For a remainder write mod(a, b).'],
];

export const isName = (text: string): boolean =>
  text.length <= LIMITS.nameLength && WHOLE_NAME.test(text) && !/^π\p{L}/u.test(text);

/** Points into the user's text: `at character 7 (after "ux^2 +")`. */
export function position(text: string, offset: number): string {
  const before = text.slice(0, offset).trim();
  if (before === '') return 'at the start';
  const shown = before.length > 16 ? `…${before.slice(-16)}` : before;
  return `at character ${[...text.slice(0, offset)].length + 1} (after ${quote(shown)})`;
}

export function numberValue(token: Token): number {
  const [numerator, denominator = 1] = token.text.split('/').map(Number);
  return numerator / denominator;
}

function standardise(kind: Token['kind'], typed: string): string {
  if (kind === 'symbol') return STANDARD_SYMBOL[typed] ?? typed;
  if (kind === 'name') return typed.replace(/[′’ʹ]/g, "'").replace(/″/g, "''").replace('∞', 'inf');
  return typed.normalize('NFKC').replace(/[−–]/, '-').replace('⁄', '/');
}

export function tokenise(typed: string): Token[] {
  const text = halfWidth(typed);
  const tokens: Token[] = [];
  for (let from = 0; from < text.length; from = TOKEN.lastIndex) {
    TOKEN.lastIndex = from;
    const match = TOKEN.exec(text);
    if (!match) {
      const character = String.fromCodePoint(text.codePointAt(from) ?? 0);
      const advice = ADVICE.find(([pattern]) => pattern.test(character))?.[1] ?? '';
      throw new FormulaError(`${quote(character)} ${position(text, from)} has no meaning here. ${advice}`.trim());
    }
    const kind = (['number', 'name', 'superscript', 'symbol'] as const).find((group) => match.groups?.[group]);
    if (!kind) continue;
    const standard = standardise(kind, match[0]);
    const isWord = standard === 'and' || standard === 'or';
    tokens.push({ kind: isWord ? 'symbol' : kind, text: standard, from, to: TOKEN.lastIndex });
  }
  return tokens;
}
