import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { factsOf } from '../../db/history/facts.ts';
import { ROOT } from '../../scripts/folders.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { readAnyProblem, tableFilesOf } from '../../solver/problem/read.ts';
import { typesetProblem } from '../../solver/problem/typeset.ts';
import { bolza, MIRRORED, TABLE_PROBLEM, WELLS } from '../main/problems.ts';
import { formulaOf, slipped, slipsOf } from './formulas.ts';
import { checkTex, fuzz, oneIn, orRefused, solveTiny } from './fuzz.ts';
import { mutated, mutationsOf } from './mutations.ts';

const EXAMPLES = join(ROOT, 'examples');
const TEXTS = [
  ...readdirSync(EXAMPLES)
    .filter((name) => name.endsWith('.toml'))
    .sort()
    .map((name) => readFileSync(join(EXAMPLES, name), 'utf8'))
    // Comments and notes would take most of the slips.
    .map((text) => text.replace(/^(#|notes = ").*\n/gm, ''))
    .filter((text) => text.length < 2000),
  TABLE_PROBLEM,
  `${MIRRORED}[solver]\nmethod = "pontryagin"`,
  bolza({ more: '[solver]\nmethod = "paper"\ninitial = "x"\ngamma = 1\nstep = 0.1\n[microstructure]\nteeth = 3' }),
  bolza({ V: '(u - b)^2', right: '{ stress = 1 }' }).replace('b = 0', 'b = { points = [[0, 1], [0.5, 0], [1, 2]] }'),
  TABLE_PROBLEM.replace(/table.*/, 'table = { points = [[-1, 0], [0, 1], [1, 0], [2, 4]], interpolation = "smooth" }'),
];
const FILES = { 'data/wells.csv': WELLS };

const PLACES =
  `name notes format parameters.a parameters.b.file parameters.b.along parameters.__proto__ parameters.constructor
  domain.y domain.cells energy.fields energy.slopes energy.V energy.table.end_slopes energy.table.columns energy.table.sheet
  energy.table.interpolation energy.table.file boundary.all boundary.top boundary.left boundary.right.stress solver.method
  solver.initial solver.minimum solver.search solver.tolerance solver.max_iterations solver.gamma solver.step solver.splitting
  microstructure.teeth microstructure.epsilon axes.x axes.u.unit axes.parameters.b sweep.b sweep.T`.split(/\s+/);

const NUMBERS = fc.constantFrom(
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  1e-9,
  1e9,
  1e-300,
  1e154,
  1e308,
  -1e308,
  5e-324,
  Infinity,
  -Infinity,
  NaN,
);
const WORDS = fc.constantFrom(
  ...'natural paper pontryagin smooth data/wells.csv constructor __proto__ u v x y 0:1:3 1,2 <b>(m) \x1b[2J'.split(' '),
  '',
);
const VALUES = fc.oneof(
  { weight: 6, arbitrary: NUMBERS },
  { weight: 2, arbitrary: WORDS },
  { weight: 3, arbitrary: fc.oneof(...['x', 'ux', 'u x', 'ux uy', 'ux vx'].map(formulaOf)) },
  { weight: 2, arbitrary: fc.tuple(fc.oneof(NUMBERS, WORDS), fc.oneof(NUMBERS, WORDS)) },
  fc.constantFrom(undefined, true, new Date(0), [], {}, [[]], [{}], ['u', 'v'], { stress: [1, 2] }, { 'a\n\x1b': 1 }),
);
const TOML = fc.constantFrom(
  '"',
  "'",
  '"""',
  '[',
  ']',
  '[[',
  '{',
  '}',
  '=',
  '.',
  ',',
  '\n',
  '\r',
  '#',
  '-',
  'e9',
  '\\u',
  '\ufeff',
);

const sample = fc.noBias(fc.constantFrom(...TEXTS));
const DOCUMENTS = new Map(TEXTS.map((text) => [text, parse(text)]));
const changed = (changes) =>
  fc.tuple(sample, changes).map(([text, changes]) => stringify(mutated(DOCUMENTS.get(text), changes)));

/** Numbers stay numbers and formulas stay formulas, so that most such problems can be read. */
const rescaling = (factor) =>
  function rescaled(old) {
    if (typeof old === 'number') return old * factor;
    if (typeof old === 'string') return old === 'natural' ? { stress: factor } : `${factor}*(${old})`;
    return Array.isArray(old) ? old.map(rescaled) : old;
  };
const rescalings = fc.array(
  fc.tuple(
    fc.noBias(
      fc.constantFrom(
        'domain.x',
        'energy.W',
        'energy.V',
        'boundary.right',
        'boundary.all',
        'parameters.T',
        'parameters.b',
      ),
    ),
    fc.noBias(fc.constantFrom(0, -1, 3, 1e-9, 1e9, 1e-30, 1e30, 1e-160, 1e160, 1e300)).map(rescaling),
  ),
  { minLength: 1, maxLength: 4 },
);

const text = fc.oneof(
  { weight: 3, arbitrary: changed(mutationsOf(VALUES, PLACES)) },
  changed(rescalings),
  fc.tuple(sample, slipsOf(TOML)).map(([text, slips]) => slipped(text, slips)),
);

fuzz(
  'a problem is refused clearly, or is typeset and solved',
  {
    cases: fc.record({ text, solved: oneIn(7), vectorSolved: oneIn(4) }, { noNullPrototype: true }),
    quick: 700,
    reached: ['refused', 'read', 'converged'],
  },
  ({ text, solved, vectorSolved }) => {
    // These see the text of an imported run, whether it can be read or not.
    for (const lookAt of [labelsOf, factsOf, tableFilesOf]) lookAt(text);
    return orRefused('refused', text, () => {
      const problem = readAnyProblem({ text, files: FILES });
      if (!solved || (problem.kind && !vectorSolved)) return 'read';
      const { functional, conditions } = typesetProblem({ text, files: FILES });
      for (const tex of [functional, ...conditions]) checkTex(tex);
      return solveTiny(problem, text);
    });
  },
);
