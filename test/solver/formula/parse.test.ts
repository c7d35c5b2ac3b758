import fc from 'fast-check';
import * as mathjs from 'mathjs/number';
import { describe, expect, test } from 'vitest';
import { FUNCTIONS } from '../../../solver/formula/functions.ts';
import { faultOf, formulaOf, POINT, unlessRefused, valueOf } from '../problem/samples.ts';

const { x, u, ux } = POINT;
const value = (text, parameters?) => valueOf(formulaOf(text, parameters).expression);
const cause = (text, parameters?) => faultOf(() => formulaOf(text, parameters)).cause;

describe('a formula is read as researchers type it', () => {
  test.each([
    [['u^2', 'u**2', 'u²', 'u.^2', 'pow(u, 2)', 'ｕ＾２', 'u u'], u * u],
    [['ux', 'u_x', "u'", 'u′', 'u’', 'uₓ', "u'(x)"], ux],
    [['ln(u)', 'log(u)'], Math.log(u)],
    [['2x', '2 x', '2*x', '2×x', '2·x', '2.*x', 'a x'], 2 * x],
    [['2(x + 1)', '2[x + 1]', 'a(x + 1)', '2g', '2g(x)'], 2 * (x + 1)],
    [['x(x + 1)', '(x)(x + 1)'], x * (x + 1)],
    [['u - 1', 'u − 1', 'u – 1', 'u +\n -1'], u - 1],
    [['2πx', '2 pi x', '2*π*x'], 2 * Math.PI * x],
    [['u⁻¹', 'u^-1', '1÷u'], 1 / u],
    [['½u', '1/2u', '1/2 u', '.5u', '5e-1u', '5E−1 u'], u / 2],
    [['abs(x - u)', '|x - u|', '||x| - |u||'], u - x],
    [['√(u)', 'sqrt(u)'], Math.sqrt(u)],
    [['-u^2', '-u²'], -9],
    [['2^3^2'], 512],
    [['2^-1*3', '12/4/2', '5 - 3 - 0.5'], 1.5],
    [['min(ux, u, 4)', 'max(x, u)'], u],
    [['x < 1 ? u : ux', 'x > 1 ? 0 : x > 0 ? u : 0', 'x < 1 ? x < 0 ? 0 : u : 0'], u],
    [['0 < x < 1', 'x ≤ 0.5', 'x >= 0.5', 'x ≠ 1', 'x > 0 && u > 0', 'x > 1 or u > 1', 'not(x > 1)'], 1],
    [['3 > 2 > 2', 'x == 1', 'x > 0 and u < 0', 'x > 1 and ln(x - 1) < 0'], 0],
    [['log(1000, 10)', 'log10(1000)', 'log2(8)', 'mod(-1, 4)', 'ceil(2.5)', 'hypot(1, 2, 2)', '6heaviside(0)'], 3],
  ])('%j', (spellings, expected) => {
    expect(spellings.map((text) => value(text))).toEqual(spellings.map(() => expected));
  });

  test('a Greek letter and its name are one parameter', () => {
    expect(value('α₁ + alpha1 + µ + μ', { alpha1: 1, mu: 10 })).toBe(22);
    expect(value('beta', { β: 4 })).toBe(4);
  });

  test('a parameter may take the name of a constant, a unit or a function', () => {
    expect(value('e + h + sec + i', { e: 1, h: 10, sec: 100, i: 1000 })).toBe(1111);
  });

  const SHARED_WITH_MATHJS = [...FUNCTIONS].filter(([name]) => name.replace('arc', 'a') in mathjs);

  test.each(SHARED_WITH_MATHJS)('%s has the value that mathjs gives it', (name, { arity: [fewest] }) => {
    const args = (name.endsWith('cosh') ? ['u'] : ['x', 'u']).slice(0, fewest);
    const expected = Number(mathjs[name.replace('arc', 'a')](...args.map((arg) => POINT[arg])));
    expect(value(`${name}(${args.join(', ')})`)).toBeCloseTo(expected, 14);
  });

  test('any arithmetic has the value that it has in JavaScript', () => {
    const leaf = fc.constantFrom(['x', x], ['u', u], ["u'", ux], ['a', 2], ['1e-20', 1e-20], ['3', 3]);
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 5 },
        leaf,
        tie('term').map(([s, p]) => [`-(${s})`, -p]),
        tie('term').map(([s, p]) => [`|${s}|`, Math.abs(p)]),
        fc.tuple(tie('term'), tie('term'), fc.nat(4)).map(
          ([[s, p], [t, q], k]) =>
            [
              [`${s} + (${t})`, p + q],
              [`${s} − (${t})`, p - q],
              [`(${s})(${t})`, p * q],
              [`(${s})/(${t})`, p / q],
              [`max(${s}, ${t})`, Math.max(p, q)],
            ][k],
        ),
      ),
    }));
    fc.assert(
      fc.property(term, ([text, expected]) => void expect(value(text)).toBe(expected)),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("mathjs's habits do not show", () => {
  test('small numbers are not zero', () => expect(value('(1e-16 > 0) + (1e-20 != 2e-20)')).toBe(2));
  test('there are no complex numbers', () => expect(value('sqrt(-1)')).toBeNaN());
  test.each(['h', 'cm', 'i', 'true'])('%s is not a name', (name) => expect(cause(name)).toMatch(/^Unknown name/));
  test('a/2x divides as 1/2x does', () => expect(value('a/2x')).toBe((2 / 2) * x));
  test('a condition cannot hide NaN', () => expect(value('ln(-u) > 0 ? 1 : 2')).toBeNaN());
});

describe('a reading that may surprise is remarked on', () => {
  test.each(['a/2x', '1/2π', '1/a u', 'e^2x', 'g(x + 1)'])('%s', (text) => {
    expect(formulaOf(text).remarks).toEqual([expect.stringContaining('to confirm')]);
  });
  test.each(['1/2x', 'a/2 x', 'a/2*x', 'a/(2x)', 'x(x + 1)'])('but not %s', (text) => {
    expect(formulaOf(text).remarks).toEqual([]);
  });
});

test.each([
  [' ', 'The formula is empty.'],
  ['(ux^2 - 1', '"(" at the start is never closed.'],
  ['ux^2 - 1)', '")" at character 9 (after "ux^2 - 1") has no "(" to match it.'],
  ['ux + * 2', '"*" at character 6 (after "ux +") has no value before it.'],
  ['ux −', '"−" at character 4 (after "ux") ends the formula'],
  ['1 + sine(x)', 'Unknown name "sine" at character 5 (after "1 +"). Did you mean sin?'],
  ['ux2', 'Did you mean ux^2?'],
  ['cos2x', 'Did you mean cos(2x)?'],
  ['bux', 'b*ux?'],
  ['kappa', 'Define it as a parameter, or use x, u, ux, a, b or g.'],
  ['du/dx', "The slope is written ux, u_x or u'."],
  ["u''", 'Second derivatives are not supported.'],
  ['uy', 'give the domain y = [from, to]'],
  ['if(x < 1, 1, 2)', 'condition ? value : other value'],
  ['np.sin(x)', 'without a prefix'],
  ['sin x', 'needs round brackets: sin(…).'],
  ['sin^2(x)', 'sin(…)^2'],
  ['1 + min(x)', '"min" at character 5 (after "1 +") takes 2 or more arguments, not 1.'],
  ['0,5', 'Decimals take a point'],
  ['1 000', 'needs an operator before it'],
  ['W = ux', 'Write only the right-hand side'],
  ['x < 1 ? 2', 'has no ":"'],
  ['x < 0 || x > 1', 'write "or"'],
  ['u(0)', 'cannot be taken at one point'],
  ['a(x)', 'Write a or a*x.'],
  ['1e999', 'outside the range of numbers'],
  ['1e-999', 'outside the range of numbers'],
])('%j is refused', (text, expected) => expect(cause(text)).toContain(expected));

describe('no formula can run code', () => {
  test.each([
    'constructor',
    '__proto__',
    'toString(x)',
    'x.constructor',
    'x["constructor"]',
    'import(x)',
    'evaluate(x)',
    'f(x) = x',
    'x; u',
    '{a: 1}',
    '`x`',
    '_0',
    '_sin(x)',
  ])('%s', (text) => expect(faultOf(() => formulaOf(text)).place).toBe('energy.V'));

  test('any run of tokens is plain arithmetic or a plain refusal', () => {
    const tokens = "x u' a 2 .5 1e3 + - * / ^ ² ⁻¹ ( ( ) ) [ ] | , ? : < >= == and or not( mod( min( sin( √ π ½";
    const soup = fc.array(fc.constantFrom(' ', ...tokens.split(' ')), { maxLength: 9 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(fc.oneof({ arbitrary: soup, weight: 9 }, fc.string({ unit: 'binary' })), (text) => {
        expect(unlessRefused(() => value(text)) ?? 0).toBeTypeOf('number');
      }),
      { seed: 2, numRuns: 10_000 },
    );
  });
});

describe('limits', () => {
  const nested = (depth, inner = 'u') => '('.repeat(depth) + inner + ')'.repeat(depth);

  test('10,000 characters', () => {
    const sum = `${'x+'.repeat(4999)}10`;
    expect(value(sum)).toBe(4999 * x + 10);
    expect(cause(`${sum}0`)).toBe('The formula is longer than the limit of 10,000 characters.');
  });

  test('100 deep', () => expect(value(nested(100))).toBe(u));

  test.each([nested(101), `${'-'.repeat(101)}u`, `${'u^'.repeat(101)}u`, `${'u?1:'.repeat(101)}u`])(
    'and no deeper, with or without brackets (%#)',
    (text) => expect(cause(text)).toContain('nested more than 100 deep'),
  );

  test('both hold after parameters are expanded', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => [`p${i + 1}`, `p${i} + p${i}`]);
    expect(cause('p60', { p0: 'x', ...Object.fromEntries(doubling) })).toMatch(/10,000 characters once its param/);
    expect(cause(nested(60, 'p'), { p: nested(60, 'x') })).toMatch(/100 deep once its param/);
    const chain = Array.from({ length: 5000 }, (_, i) => [`p${i}`, `p${i + 1}`]);
    expect(cause('p0', Object.fromEntries(chain))).toMatch(/100 deep once its param/);
  });
});
