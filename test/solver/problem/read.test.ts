import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProblem, tableFilesOf } from '../../../solver/problem/read.ts';
import { faultOf, POINT, sourceWith, unlessRefused, valueOf } from './samples.ts';

const read = (sections?) => readProblem(sourceWith(sections));
const POINTS = 'points = [[0, 1], [1, 0]]';

test('a domain and W are enough', () => {
  expect(read({ top: '', parameters: null, boundary: null, solver: null })).toMatchObject({
    name: '',
    domain: { from: 0, to: 1, cells: 1024 },
    slopes: [-Infinity, Infinity],
    V: { op: 'number', value: 0 },
    left: { kind: 'loaded', stress: 0 },
    right: { kind: 'loaded', stress: 0 },
    settings: { method: 'auto' },
    remarks: [],
  });
});

test('every key is read, and any number may be a formula of the parameters', () => {
  const problem = read({
    top: 'format = 1\nname = "Bar"\nnotes = "Look."',
    parameters: 'g = "L*x"\nL = "2a"\na = 2',
    domain: 'x = ["-L", "L"]\ncells = "2^L"',
    energy: `fields = ["φ"]\nW = "a φ'^2 + phix"\nslopes = ["-a", inf]\nV = "phi - g"`,
    boundary: 'left = "g"\nright = { stress = "a/4" }',
    solver: `method = "paper"\ninitial = "g"\ntolerance = "10^-L"\nmax_iterations = 1e3\nmax_seconds = 5
      gamma = 0.1\nstep = 0.2\nbregman_iterations = 3\nsweeps = 7\nsplitting = 0`,
  });
  expect(problem).toMatchObject({
    name: 'Bar',
    notes: 'Look.',
    domain: { from: -4, to: 4, cells: 16 },
    slopes: [-2, Infinity],
    left: { kind: 'fixed', value: -16 },
    right: { kind: 'loaded', stress: 0.5 },
  });
  const { initial, ...settings } = problem.settings;
  expect(settings).toEqual({
    ...{ method: 'paper', tolerance: 10 ** -4, maxIterations: 1000, maxSeconds: 5 },
    ...{ gamma: 0.1, step: 0.2, bregmanIterations: 3, sweeps: 7, splitting: 0 },
  });
  const { x, u, ux } = POINT;
  expect([problem.W.expression, problem.V, initial].map((e) => valueOf(e))).toEqual([2 * ux ** 2 + ux, u - 4 * x, 2]);
});

test.each([
  ['all = "3x + 1"', { value: 1 }, { value: 4 }],
  ['all = 1\nright = "natural"', { value: 1 }, { kind: 'loaded', stress: 0 }],
  ['left = [2]\nright.stress = -1', { value: 2 }, { kind: 'loaded', stress: -1 }],
  ['left = 40000000000000000\nright = 1e-20', { value: 4e16 }, { value: 1e-20 }],
])('the ends %j', (boundary, left, right) => expect(read({ boundary })).toMatchObject({ left, right }));

test('a remark on a formula reaches the problem, with its place', () => {
  expect(read({ energy: 'W = "a/2ux"' }).remarks).toEqual([expect.stringMatching(/^energy\.W: .*"a\/2"/)]);
});

describe('a table as W', () => {
  const table = (keys, files = {}) => read({ energy: `table = { ${keys} }`, files });
  const expected = { kind: 'table', slopes: Float64Array.of(0, 1, 2), energies: Float64Array.of(5, 3, 4) };

  test.each([
    'points = [[1, 3], [0, 5], ["a", "2a"]]',
    'points = [[0, 1, 2], [5, 3, 4]]',
    'points = [[5, 9, 0], [3, 9, 1], [4, 9, 2]], columns = [3, 1]',
    'file = "w.csv", columns = ["s", 1], interpolation = "linear"',
  ])('%s', (keys) => {
    expect(table(keys, { 'w.csv': 'W,s\n5,0\n3,1\n4,2' }).W).toEqual({ ...expected, endSlopes: [-Infinity, Infinity] });
  });

  test('end slopes', () => expect(table(`${POINTS}, end_slopes = ["-a", inf]`).W.endSlopes).toEqual([-2, Infinity]));

  test('a repeated slope is remarked on', () => {
    expect(table('points = [[0, 1], [1, 2], [1, 0]]').remarks).toEqual([expect.stringContaining('1 point was left')]);
  });

  test('its file is named even by a problem that is otherwise wrong', () => {
    expect(['[energy]\ntable.file = "w.csv"', '[energy', ''].map(tableFilesOf)).toEqual([['w.csv'], [], []]);
  });
});

test.each([
  [{ top: 'format = 2\nnovelty = 1' }, 'format', 1, 'needs a newer Twinwell'],
  [{ top: 'nmae = "x"' }, 'nmae', 1, 'Did you mean name?'],
  [{ top: 'name = 1' }, 'name', 1, 'text in quotes'],
  [{ boundry: 'left = 0' }, 'boundry', 12, 'Did you mean boundary?'],
  [{ domain: null }, 'domain', undefined, 'needs a [domain] section'],
  [{ domain: 'cells = 4' }, 'domain.x', 4, 'This key is missing'],
  [{ domain: 'x = [1, 0]' }, 'domain.x', 5, 'The interval [1, 0] is reversed'],
  [{ domain: 'x = [1, 1]' }, 'domain.x', 5, 'has no length'],
  [{ domain: 'x = [0, inf]' }, 'domain.x', 5, 'is infinite'],
  [{ domain: 'x = [0, "x"]' }, 'domain.x', 5, 'cannot use x'],
  [{ domain: 'x = [1, 1.00000000000001]' }, 'domain.x', 5, 'too short'],
  [{ domain: 'x = [0, 1]\ncells = 4194305' }, 'domain.cells', 6, 'the limit of 4,194,304'],
  [{ domain: 'x = [0, 1]\ncells = 2.5' }, 'domain.cells', 6, 'a whole number'],
  [{ domain: 'x = [0, 1]\ncels = 2' }, 'domain.cels', 6, 'Did you mean cells?'],
  [{ domain: 'x = [0, 1]\ny = [0, 1]' }, 'domain.y', 6, 'does not support two dimensions'],
  [{ parameters: 'a = "b"\nb = "a"' }, 'parameters.a', 3, 'a → b → a'],
  [{ parameters: 'a = "1/0"' }, 'parameters.a', 3, 'is infinite'],
  [{ parameters: 'a = nan' }, 'parameters.a', 3, 'NaN'],
  [{ parameters: 'a = true' }, 'parameters.a', 3, 'a number, or a formula'],
  [{ parameters: 'a = "u"' }, 'parameters.a', 3, 'cannot use u'],
  [{ parameters: 'ux = 1' }, 'parameters.ux', 3, 'is the slope'],
  [{ parameters: 'a-b = 1' }, 'parameters', 2, 'cannot name a parameter'],
  [{ parameters: 'mu = 1\n"μ" = 2' }, 'parameters.μ', 4, 'two spellings'],
  [{ energy: 'w = "ux"' }, 'energy.w', 7, 'Did you mean W?'],
  [{ energy: 'V = "u"' }, 'energy.W', 6, 'needs W'],
  [{ energy: 'W = "(ux"' }, 'energy.W', 7, 'never closed'],
  [{ energy: 'W = "ux + u"' }, 'energy.W', 7, 'belong in V'],
  [{ energy: 'W = "g*ux"', parameters: 'g = "x"' }, 'energy.W', 7, 'g, which depends on x'],
  [{ energy: 'W = "sqrt(-1)"' }, 'energy.W', 7, 'NaN'],
  [{ energy: 'W = "ux"\nV = "ux"' }, 'energy.V', 8, 'belong in W'],
  [{ energy: 'W = "ux"\nslopes = [inf, 0]' }, 'energy.slopes', 8, 'The interval [inf, 0] is reversed'],
  [{ energy: 'W = "ux"\nleft = 0' }, 'energy.left', 8, 'It belongs under [boundary].'],
  [{ energy: 'fields = ["u", "v"]\nW = "ux"' }, 'energy.fields', 7, 'does not support several fields'],
  [{ energy: `W = "ux"\ntable.${POINTS}` }, 'energy.W', 7, 'not both'],
  [{ energy: 'table = { file = "w.csv" }' }, 'energy.table.file', 7, '"w.csv" was not found'],
  [{ energy: 'table = { file = "toString" }' }, 'energy.table.file', 7, 'was not found'],
  [{ energy: 'table.file = "w"', files: { w: '0 1\n1 x\n2 3' } }, 'energy.table', 7, 'In "w", line 2'],
  [{ energy: 'table = {}' }, 'energy.table', 7, 'a file or points'],
  [{ energy: 'table.points = [[0, 1], [1, nan]]' }, 'energy.table.points', 7, 'Point 2'],
  [{ energy: 'table.points = [[0, 1], [1], [2, 1]]' }, 'energy.table.points', 7, 'Point 2'],
  [{ energy: 'table.points = [[0, 1]]' }, 'energy.table.points', 7, 'at least two'],
  [{ energy: `table = { ${POINTS}, columns = [0, 1] }` }, 'energy.table.columns', 7, 'counted from 1'],
  [{ energy: `table = { ${POINTS}, end_slopes = [inf, 1] }` }, 'energy.table.end_slopes', 7, 'A wall is -inf'],
  [{ energy: `table = { ${POINTS}, end_slope = 1 }` }, 'energy.table.end_slope', 7, 'Did you mean end_slopes?'],
  [
    { energy: `table = { ${POINTS}, interpolation = "smoth" }` },
    'energy.table.interpolation',
    7,
    'Did you mean "smooth"',
  ],
  [{ boundary: 'left = "free"' }, 'boundary.left', 9, 'write "natural"'],
  [{ boundary: 'left = { stres = 1 }' }, 'boundary.left.stres', 9, 'Did you mean stress?'],
  [{ boundary: 'all = "ln(x)"' }, 'boundary.all', 9, 'is infinite'],
  [{ boundary: 'top = 0' }, 'boundary.top', 9, 'A line has no top'],
  [{ solver: 'minimum = 0' }, 'solver.minimum', 11, 'a whole number, 1 or more'],
  [{ solver: 'search = "no"' }, 'solver.search', 11, 'true or false'],
  [{ solver: '[microstructure]\nepsilon = 0' }, 'microstructure.epsilon', 12, 'above 0'],
  [{ solver: '[microstructure]\nteeth = 1e6' }, 'microstructure.teeth', 12, 'limit of 100,000'],
  [{ solver: 'method = "papre"' }, 'solver.method', 11, 'Did you mean "paper"?'],
  [{ solver: 'initial = "u"' }, 'solver.initial', 11, 'cannot use u'],
  [{ solver: 'tolerance = 0' }, 'solver.tolerance', 11, 'above 0 and below 1'],
  [{ solver: 'sweeps = 0' }, 'solver.sweeps', 11, '1 or more'],
  [{ solver: 'max_iteration = 5' }, 'solver.max_iteration', 11, 'Did you mean max_iterations?'],
])('%j is refused with its place and line', (sections, place, line, cause) => {
  expect(faultOf(() => read(sections))).toEqual({ place, line, cause: expect.stringContaining(cause) });
});

test.each([
  ['b = 2*pi', 'need quotes'],
  ['b = (a + 1)', 'need quotes'],
  ['b = natural', 'need quotes'],
  ['b = “a”', 'Curly quotes'],
  ['b = "a', 'never closed'],
  [`b = 'u'^2'`, 'A prime ends single quotes'],
  ['b = 0,5', 'Decimals take a point'],
  ['b = .5', 'a digit on each side'],
  ['b = 2.', 'a digit on each side'],
  ['b = −1', 'plain hyphen'],
  ['b =', 'A value must follow'],
  ['b\u00a0= 1', 'non-breaking space'],
  ['b = "C:\\data"', 'backslash'],
  ['α = 1', 'needs quotes'],
  ['a = 3', 'given twice'],
  ['[domain', 'closing ]'],
  ['b: 1', 'key = value'],
])('the line %j is not TOML', (line, cause) => {
  const fault = faultOf(() => read({ parameters: `a = 2\n${line}` }));
  expect(fault).toEqual({ place: '', line: 4, cause: expect.stringContaining(cause) });
});

test('a problem above 10 MB is refused', () => {
  expect(faultOf(() => read({ top: `#${' '.repeat(10 * 2 ** 20)}` })).cause).toContain('the limit of 10 MB');
});

test('a parameter may have the name of a property of every object', () => {
  expect(read({ parameters: '__proto__ = 3', boundary: 'left = "__proto__"' }).left.value).toBe(3);
});

test('a slip of the keyboard anywhere gives a problem or a plain refusal', () => {
  const { text } = sourceWith({ energy: `table = { ${POINTS} }\nV = "a*u"`, boundary: 'all = { stress = 1 }' });
  const slip = fc.string({ unit: fc.constantFrom(...'[]{}"\'=.,#\n\\ x1-é'), maxLength: 2 });
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(3), slip, (at, cut, typed) => {
      const source = { text: text.slice(0, at) + typed + text.slice(at + cut), files: {} };
      expect(unlessRefused(() => readProblem(source).domain.cells) ?? 1024).toBe(1024);
    }),
    { seed: 5, numRuns: 3000 },
  );
});
