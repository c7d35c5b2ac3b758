// Formulas built by the grammar, in every spelling, and then with slips of the hand.
import fc from 'fast-check';
import { FUNCTIONS } from '../../solver/formula/functions.ts';

const words = (text) => fc.constantFrom(...text.split(' '));

const NUMBERS = fc.oneof(
  { weight: 5, arbitrary: words('0 1 2 3 4 0.5 .25 2. 10 1.5 ½ pi π e') },
  words('1e-16 1e9 4e13 1e-300 1e308 5e-324 64 65 1e3 inf ∞ ２ 1E+2'),
);
const OPERATORS = fc.oneof(
  { weight: 4, arbitrary: words('+ - * / ^') },
  words('** − × · ÷ .* .^ < <= > ≥ == != && _and_ _or_ _').map((word) => word.replaceAll('_', ' ')),
);
const SLIPS = fc.oneof(
  words(
    `( ) [ ] | , ? : ^ - ' ″ ² ⁻ √ . e _ = ! % \\ { } $ ; " # \` \n \0 \x1b \u202e \u200b \u0301 \ud800 𝑥 ª ⅐ ₁ ﬁ ǅ ŉ 漢`,
  ),
  words(
    'constructor __proto__ toString import evaluate _0 _sin mod not to in end true NaN 0x1 1e999 i h y u ux (x) (0)',
  ),
  fc.string({ unit: 'binary', maxLength: 2 }),
  fc.constant(''),
);

/** `names` are those that it may use, with spaces between. */
export function formulaOf(names) {
  const depthIdentifier = fc.createDepthIdentifier();
  return fc.letrec((tie) => {
    const part = tie('part');
    const written = (form, ...parts) =>
      fc.tuple(...parts).map((texts) => form.replace(/\$(\d)/g, (_, index) => texts[index]));
    const call = fc.tuple(fc.constantFrom(...FUNCTIONS.keys()), part, fc.oneof(NUMBERS, words(names)));
    return {
      part: fc.oneof(
        { depthIdentifier, maxDepth: 5, depthSize: 'medium' },
        { weight: 2, arbitrary: fc.oneof(words(names), words(names), NUMBERS) },
        { weight: 4, arbitrary: written('$0$1$2', part, OPERATORS, part) },
        { weight: 2, arbitrary: written('($0)$1', part, fc.constantFrom('', '^2', '²', '^4', '⁻¹', '^0.5')) },
        {
          weight: 2,
          arbitrary: call.map(([name, a, b]) => `${name}(${FUNCTIONS.get(name).arity[0] > 1 ? `${a}, ${b}` : a})`),
        },
        fc.tuple(words('-$ |$| √($) [$] 2($)'), part).map(([form, inner]) => form.replace('$', () => inner)),
        written('($0 < $1 ? $2 : $3)', words(names), NUMBERS, part, part),
      ),
    };
  }).part;
}

/** Edits that each put something in the place of a few characters. */
export const slipsOf = (inserted = SLIPS) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.oneof(inserted, SLIPS)), { minLength: 1, maxLength: 3 });

export const slipped = (text, slips) =>
  slips.reduce((edited, [place, cut, insert]) => {
    const at = place % (edited.length + 1);
    return edited.slice(0, at) + insert + edited.slice(at + cut);
  }, text);
