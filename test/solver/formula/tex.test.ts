import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../../solver/formula/functions.ts';
import { formulaTex, nameTex } from '../../../solver/formula/tex.ts';
import { isName } from '../../../solver/formula/tokens.ts';
import { formulaOf, unlessRefused } from '../problem/samples.ts';

const tex = (text) => formulaTex(formulaOf(text, { h: 1, T_M: 1, alpha1: 1 }).syntax);
const render = (source) => katex.renderToString(source, { strict: false, output: 'mathml' });

test.each([
  ['(u_x**2 − 1)²', String.raw`{\left({u'}^{2} - 1\right)}^{2}`],
  ['a/2x', String.raw`\frac{a}{2}\,x`],
  ['a/(2x)', String.raw`\frac{a}{2\,x}`],
  ['a/b/x', String.raw`\frac{a}{b\,x}`],
  ['e^2x', String.raw`{\mathrm{e}}^{2}\,x`],
  ['2*3', String.raw`2 \cdot 3`],
  ['a*-b', String.raw`a\,\left(-b\right)`],
  ['a - -b', String.raw`a - \left(-b\right)`],
  ['2.5e-9^2', String.raw`{\left(2.5{\times}10^{-9}\right)}^{2}`],
  ['log(x)', String.raw`\operatorname{ln}{\left(x\right)}`],
  ['h T_M α₁', String.raw`h\,T_{M}\,{\alpha}_{1}`],
  ['x <= 0 ? a : b', String.raw`\begin{cases} a & \text{if } x \le 0 \\ b & \text{otherwise} \end{cases}`],
])('%s shows what was understood', (text, expected) => expect(tex(text)).toBe(expected));

test('KaTeX can set any formula that is accepted', () => {
  const calls = [...FUNCTIONS].map(([name, { arity }]) => `${name}(${Array(arity[0]).fill('x').join()})`);
  const operand = fc.constantFrom("u'", 'π', 'inf', '½', '1e-9', '-x', '(a + b)', '(x < 1 ? a : b)', 'u²', ...calls);
  const operator = fc.constantFrom('+', '-', '*', '/', '^', ' ', '<=', '!=', ' and ', ' or ');
  fc.assert(
    fc.property(fc.array(fc.tuple(operand, operator), { maxLength: 4 }), operand, (pairs, last) => {
      const source = unlessRefused(() => tex(pairs.flat().join('') + last));
      fc.pre(source !== null);
      expect(render(source)).toContain('<math');
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('KaTeX can set any name', () => {
  const name = fc.string({ unit: fc.constantFrom(...'aZ_1αΩςéж温₁ₓ\u0301𝑥'), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(name.filter(isName), (text) => void expect(render(nameTex(text))).toContain('<math')),
    { seed: 4, numRuns: 1000 },
  );
});
