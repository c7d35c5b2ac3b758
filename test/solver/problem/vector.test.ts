import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { setValue } from '../../../solver/problem/edit.ts';
import { readAnyProblem } from '../../../solver/problem/read.ts';
import { typesetProblem } from '../../../solver/problem/typeset.ts';
import { faultOf, sourceWith, unlessRefused, valueOf } from './samples.ts';

const SQUARE = 'x = [0, 1]\ny = [2, 4]';
const TWO = 'fields = ["u", "v"]\nW = "ux^2 + vx^2"';
const plateSource = (sections?) => sourceWith({ domain: SQUARE, ...sections });
const rodSource = (sections?) => sourceWith({ energy: TWO, ...sections });
const plate = (sections?) => readAnyProblem(plateSource(sections));
const rod = (sections?) => readAnyProblem(rodSource(sections));
const AT = { x: 2, y: 3, u: 5, u0: 7, u1: 11, u2: 13, s0: 17, s1: 19, s2: 23 };
const at = (expression) => valueOf(expression, AT);

describe('a plate', () => {
  test('has every key read', () => {
    const problem = plate({
      parameters: 'a = 2\nf = "x + a*y"',
      domain: `${SQUARE}\ncells = [8, "2a"]`,
      energy: 'fields = ["w"]\nW = "wx + 2w_x + 100wy + 1000w_y"\nV = "w(x, y) - f(x, y)"',
      boundary: 'all = "f"\nright = "natural"\ntop = { stress = "x*y" }',
      solver: 'initial = "f(y)"\nmethod = "paper"',
    });
    expect(problem).toMatchObject({ kind: 'plate', field: 'w', remarks: [], settings: { method: 'paper' } });
    expect([problem.x, problem.y]).toEqual([
      { from: 0, to: 1, cells: 8 },
      { from: 2, to: 4, cells: 4 },
    ]);
    const { left, right, bottom, top } = problem.sides;
    const formulas = [
      problem.W,
      problem.V,
      left.value,
      right.stress,
      bottom.value,
      top.stress,
      problem.settings.initial,
    ];
    expect(formulas.map(at)).toEqual([3 * 17 + 1100 * 19, -3, 8, 0, 8, 6, 8]);
  });

  test.each([
    ['', 128, 128],
    ['cells = 2048', 2048, 2048],
    ['cells = [4194304, 1]', 4194304, 1],
  ])('with %j has %i × %i cells', (cells, nx, ny) => {
    expect(plate({ domain: `${SQUARE}\n${cells}` })).toMatchObject({ x: { cells: nx }, y: { cells: ny } });
  });

  test.each([
    ['all = 0\ntop = 1', ['the top left and top right corners']],
    ['left = "y"\nbottom = "2 - x"\nright = 0', ['the bottom right corner.']],
    ['all = 0\ntop = "1e9*sin(pi*x)"', []],
    ['all = 0\ntop = { stress = 1 }', []],
  ])('with the sides %j is told of corners that disagree', (boundary, remarks) => {
    expect(plate({ boundary }).remarks).toEqual(remarks.map((text) => expect.stringContaining(text)));
  });

  test.each([
    [{ domain: `${SQUARE}\ncells = 2049` }, 'domain.cells', 7, '2,049 × 2,049 is 4,198,401 cells, above the limit'],
    [{ domain: `${SQUARE}\ncells = [4, 0]` }, 'domain.cells', 7, 'a whole number'],
    [{ domain: `${SQUARE}\ncells = [4, 4, 4]` }, 'domain.cells', 7, 'a count, or [nx, ny]'],
    [{ domain: 'x = [0, 1]\ncells = [4, 4]' }, 'domain.cells', 6, 'Two counts need two dimensions'],
    [{ domain: 'x = [0, 1]\ny = [1, 0]' }, 'domain.y', 6, 'reversed'],
    [{ parameters: 'y = 1' }, 'parameters.y', 3, 'is the coordinate'],
    [{ parameters: 'uy = 1' }, 'parameters.uy', 3, 'is the slope'],
    [{ parameters: 'g = "y"', energy: 'W = "g*ux"' }, 'energy.W', 8, 'g, which depends on y: it may use only ux, uy'],
    [{ energy: 'W = "uxy"' }, 'energy.W', 8, 'Second derivatives'],
    [{ energy: 'W = "ux"\nV = "u(y)"' }, 'energy.V', 9, 'u(y) is unclear'],
    [{ energy: 'W = "ux"\nV = "a(y)"' }, 'energy.V', 9, 'does not depend on y'],
    [{ energy: 'fields = ["y"]' }, 'energy.fields', 8, 'is taken'],
    [{ energy: TWO }, 'energy.fields', 8, 'Several fields are not supported in two dimensions'],
    [{ energy: 'table.file = "w.csv"' }, 'energy.table', 8, 'A table is not supported in two dimensions'],
    [{ energy: 'W = "ux"\nslopes = [0, 1]' }, 'energy.slopes', 9, 'not supported in two dimensions'],
    [{ boundary: 'all = "1/(y - 3)"' }, 'boundary.all', 10, 'is infinite at x = 0, y = 3, on the left side'],
    [{ boundary: 'top.stress = "sqrt(-y)"' }, 'boundary.top.stress', 10, 'NaN'],
    [{ boundary: 'bottom = "free"' }, 'boundary.bottom', 10, 'For a free side'],
    [{ boundary: 'top = [0, 1]' }, 'boundary.top', 10, 'the only field is u'],
    [{ solver: 'method = "pontryagin"' }, 'solver.method', 12, 'not supported in two dimensions'],
    [{ solver: '[microstructure]\nteeth = 4' }, 'microstructure.teeth', 13, 'not supported in two dimensions'],
  ])('%j is refused with its place and line', (sections, place, line, cause) => {
    expect(faultOf(() => plate(sections))).toEqual({ place, line, cause: expect.stringContaining(cause) });
  });

  test('is typeset with like sides together, and the work of its loads', () => {
    const sections = { energy: 'W = "ux*uy"', boundary: 'all = "y"\nright = "natural"\ntop.stress = "a + x"' };
    expect(typesetProblem(plateSource(sections))).toEqual({
      functional: String.raw`I[u] = \int_{\Omega} u_{x}\,u_{y}\,\mathrm{d}x\,\mathrm{d}y - \int_{\text{top}} \left(a + x\right)\,u\,\mathrm{d}s`,
      conditions: [
        String.raw`\Omega = [0, 1] \times [2, 4]`,
        String.raw`u = y \text{ on } \text{left, bottom}`,
        String.raw`u \text{ free} \text{ on } \text{right}`,
        String.raw`\text{stress} = a + x \text{ on } \text{top}`,
      ],
    });
  });

  test('has loads signed as at the ends of a line', () => {
    const { functional } = typesetProblem(plateSource({ boundary: 'all.stress = 1' }));
    const terms = [...functional.matchAll(/([-+]) \\int_\{\\text\{(\w+)/g)].map(([, sign, side]) => sign + side);
    expect(terms).toEqual(['+left', '-right', '+bottom', '-top']);
  });

  test('is typeset when its field has a subscript', () => {
    const { functional } = typesetProblem(plateSource({ energy: 'fields = ["u3"]\nW = "u3y^2"' }));
    expect(katex.renderToString(functional)).toContain('<math');
  });
});

describe('a rod', () => {
  test('has every key read', () => {
    const problem = rod({
      parameters: 'a = 2\ny = 4',
      energy: `fields = ["u", "v", "θ"]\nW = "u' + 10v_x + 100thetax"\nV = "u*v - θ + x + y"`,
      boundary: 'left = [1, "natural", { stress = "a" }]\nright = "3x"',
      solver: 'initial = ["x", 0, "a*x"]',
    });
    expect(problem).toMatchObject({ kind: 'rod', fields: ['u', 'v', 'θ'], domain: { cells: 1024 } });
    expect(problem.left).toEqual([
      { kind: 'fixed', value: 1 },
      { kind: 'loaded', stress: 0 },
      { kind: 'loaded', stress: 2 },
    ]);
    expect(problem.right).toEqual(Array(3).fill({ kind: 'fixed', value: 3 }));
    expect([problem.W, problem.V, ...problem.settings.initial].map(at)).toEqual([2507, 70, 2, 0, 4]);
  });

  test('takes a list of stresses, and one start for all its fields', () => {
    const { right, settings } = rod({ boundary: 'right = { stress = [1, "a"] }', solver: 'initial = "x"' });
    expect([right.map(({ stress }) => stress), settings.initial.map(at)]).toEqual([
      [1, 2],
      [2, 2],
    ]);
  });

  test.each([
    [{ energy: 'fields = []' }, 'energy.fields', 7, 'one field at least'],
    [{ energy: 'fields = ["mu", "μ"]' }, 'energy.fields', 7, 'named twice'],
    [{ energy: 'fields = ["u", "ux"]' }, 'energy.fields', 7, 'ux would be both a field and a slope'],
    [{ energy: 'fields = ["ux", "u"]' }, 'energy.fields', 7, 'ux would be both a field and a slope'],
    [{ energy: `fields = ${JSON.stringify([...'abcdefghijklmnopq'])}` }, 'energy.fields', 7, 'limit of 16'],
    [{ energy: 'W = "ux + vx"' }, 'energy.W', 7, 'fields = ["u", "v"]'],
    [{ energy: `${TWO}\nV = "vx"` }, 'energy.V', 9, 'only x, u, v and parameters'],
    [{ energy: `${TWO}\nslopes = [0, 1]` }, 'energy.slopes', 9, 'not supported with several fields'],
    [{ boundary: 'left = [0]' }, 'boundary.left', 10, 'The list has 1 entry, but the fields are u and v'],
    [{ boundary: 'left = [0, "ln(x)"]' }, 'boundary.left', 10, 'For v: "ln(x)" is infinite'],
    [{ boundary: 'left = [{ stres = 1 }, 0]' }, 'boundary.left.stres', 10, 'For u: Unknown key'],
    [{ boundary: 'left = [[0, 0], 0]' }, 'boundary.left', 10, 'For u: This must be'],
    [{ boundary: 'bottom = 0' }, 'boundary.bottom', 10, 'A line has no bottom'],
    [{ solver: 'initial = [0, "u"]' }, 'solver.initial', 12, 'For v: The start cannot use u'],
    [{ solver: 'method = "pontryagin"' }, 'solver.method', 12, 'not supported with several fields'],
  ])('%j is refused with its place and line', (sections, place, line, cause) => {
    expect(faultOf(() => rod(sections))).toEqual({ place, line, cause: expect.stringContaining(cause) });
  });

  test('is typeset field by field', () => {
    expect(typesetProblem(rodSource({ boundary: 'left = 0\nright = ["natural", { stress = "a" }]' }))).toEqual({
      functional: String.raw`I[u, v] = \int_{0}^{1} \Bigl[{u'}^{2} + {v'}^{2}\Bigr]\,\mathrm{d}x - a\,v(1)`,
      conditions: ['u(0) = 0', 'v(0) = 0', String.raw`u(1) \text{ free}`, String.raw`\text{stress}_{v}(1) = a`],
    });
  });

  test('keeps the comments in a list when one entry changes', () => {
    const { text } = rodSource({ boundary: 'left = [\n  0, # clamped\n  1, # pulled\n]' });
    expect(setValue(text, ['boundary', 'left'], [0, { stress: 2 }])).toBe(text.replace('1, #', '{ stress = 2 }, #'));
  });
});

test.each([
  plateSource({ domain: `${SQUARE}\ncells = [4, 4]`, boundary: 'all = "x*y"\ntop = { stress = 1 }' }),
  rodSource({ boundary: 'all = [0, { stress = [1] }]', solver: 'initial = [0, "x"]' }),
  rodSource({ boundary: 'all = [0, { stress = 1 }]\nleft.stress = [1, 2]' }),
])('a slip of the keyboard gives a problem or a plain refusal: %#', ({ text }) => {
  const slip = fc.string({ unit: fc.constantFrom(...'[]{}"\'=.,#\n() xy1-'), maxLength: 2 });
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(3), slip, (from, cut, typed) => {
      const source = { text: text.slice(0, from) + typed + text.slice(from + cut), files: {} };
      if (unlessRefused(() => readAnyProblem(source))) expect(typesetProblem(source).functional).toMatch(/^I\[/);
    }),
    { seed: 5, numRuns: 400 },
  );
});
