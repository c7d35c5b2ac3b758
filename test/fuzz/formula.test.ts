import fc from 'fast-check';
import { derivatives } from '../../solver/formula/derivative.ts';
import { Tape } from '../../solver/formula/tape.ts';
import { formulaTex } from '../../solver/formula/tex.ts';
import { Names } from '../../solver/problem/names.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { bolza, sourceOf } from '../main/problems.ts';
import { formulaOf, slipped, slipsOf } from './formulas.ts';
import { checkTex, fuzz, oneIn, orRefused, solveTiny } from './fuzz.ts';

const PARAMETERS = { a: 2, α_1: 'a^2 - 3', g: 'sin(3x)', 温度: 0.5 };
const USES = {
  W: { names: "ux u_x u' u′ a alpha_1", allowed: ['slope'], moving: 'ux', convex: 'ux^4' },
  V: { names: 'u u u x g g(x) a 温度', allowed: ['coordinate', 'field'], moving: 'u', convex: 'u^2' },
};
const names = new Names(['u'], new Map(Object.entries(PARAMETERS)));

const casesFor = (key) => {
  const whole = formulaOf(USES[key].names);
  const nested = fc
    .tuple(
      whole,
      fc.constantFrom('($)', '-$', 'sin($)', '2^$', '|$|', 'a<1?0:$', '$+$'),
      fc.integer({ min: 90, max: 110 }),
    )
    .map(([inner, form, depth]) => {
      const [before, after] = form === '$+$' ? [`${inner}+`, ''] : form.split('$');
      return before.repeat(depth) + inner + after.repeat(depth);
    });
  const formula = fc.oneof(
    { weight: 30, arbitrary: whole },
    { weight: 20, arbitrary: fc.tuple(whole, slipsOf()).map(([text, slips]) => slipped(text, slips)) },
    nested,
  );
  return fc.record(
    { key: fc.constant(key), formula, solved: oneIn(12), tamed: fc.boolean() },
    { noNullPrototype: true },
  );
};

/** `tamed` adds a convex term, without which most energies have no minimum. */
function problemWith(key, formula, tamed) {
  const parameters = Object.entries(PARAMETERS).map(([name, value]) => `"${name}" = ${JSON.stringify(value)}`);
  const energy = JSON.stringify((tamed ? `${USES[key].convex} + (${formula})` : formula).toWellFormed());
  return bolza({ [key]: energy.slice(1, -1), right: '0.3' }).replace('b = 0', parameters.join('\n'));
}

fuzz(
  'a formula is refused clearly, or is typeset, differentiated, evaluated and solved',
  {
    cases: fc.oneof(casesFor('W'), casesFor('V')),
    quick: 1200,
    reached: ['refused', 'read', 'converged', 'refused by the solver'],
  },
  ({ key, formula, solved, tamed }) =>
    orRefused('refused', formula, () => {
      const { allowed, moving } = USES[key];
      const { syntax, expression } = names.formula(`energy.${key}`, formula, key, allowed);
      checkTex(formulaTex(syntax));
      new Tape(derivatives(expression, moving, 2), ['x', 'u', 'ux'], 1).run(1);
      if (!solved) return 'read';
      const text = problemWith(key, formula, tamed);
      return solveTiny(readAnyProblem(sourceOf(text)), text);
    }),
);
