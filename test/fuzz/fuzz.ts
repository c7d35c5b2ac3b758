// Runs a reader on seeded cases, and gathers one example of each kind of fault.
import { writeSync } from 'node:fs';
import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { resultText } from '../../main/cli/text/result.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { solutionCsv } from '../../solver/report/csv.ts';
import { resultJson } from '../../solver/report/json.ts';
import { solveAnyInSteps } from '../../solver/solve.ts';

const COUNT = Number(process.env.TWINWELL_FUZZ) || undefined;
const SEED = Number(process.env.TWINWELL_FUZZ_SEED) || 1;
/** No timer can end a loop that never yields, but `vm` can. */
const HANG_MILLISECONDS = 20_000;
const CALL = new Script('work()');

/**
 * `check` throws at a fault, and otherwise names the case's outcome. Each outcome in `reached` must come up, which
 * shows that the cases get past the reader's first checks.
 */
export function fuzz(title, { cases, quick, reached }, check) {
  test(title, { timeout: 0 }, () => {
    const [faults, outcomes, context] = [{}, {}, createContext()];
    const began = process.cpuUsage();
    let slowest = { seconds: 0, example: '' };
    const attempt = (given) => {
      const start = performance.now();
      try {
        context.work = () => check(given);
        const outcome = CALL.runInContext(context, { timeout: HANG_MILLISECONDS, displayErrors: false });
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
      } catch (error) {
        const kind = String(error)
          .replace(/"[^]*"|[-+.\d]+/g, '_')
          .slice(0, 100);
        const fault = { example: fc.stringify(given), error: error.stack.slice(0, 900) };
        // At once, as a long run may not live to its end.
        if (COUNT && (!faults[kind] || /timed out/.test(kind))) writeSync(2, `${fault.error}\n${fault.example}\n\n`);
        if (!faults[kind] || fault.example.length < faults[kind].example.length) faults[kind] = fault;
      }
      const seconds = (performance.now() - start) / 1000;
      if (seconds > slowest.seconds) slowest = { seconds, example: fc.stringify(given) };
    };
    fc.assert(fc.property(cases, attempt), { seed: SEED, numRuns: COUNT ?? quick });
    const { user, system } = process.cpuUsage(began);
    if (COUNT) console.log(title, { cases: COUNT, cpuSeconds: (user + system) / 1e6, outcomes, slowest });
    expect(faults).toEqual({});
    expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(reached));
  });
}

/** True for one case in so many, whatever fast-check's taste for small numbers. */
export const oneIn = (count) => fc.noBias(fc.nat(count - 1)).map((drawn) => drawn === 0);

/** Short sentences on one line, with nothing of the program's insides. `input` may itself hold such a word. */
export function checkMessage(message, input = '') {
  const leak = /undefined|\[object |\bnull\b|Cannot read propert|is not a function\b.*\)|call stack/.exec(message)?.[0];
  if (leak && !input.includes(leak)) throw new Error(`A message leaks ${leak}: "${message}"`);
  if (message.length > 1000 || /\p{Cc}/u.test(message) || !/[.?]$/.test(message)) {
    throw new Error(`A message is not clear: ${JSON.stringify(message)}`);
  }
}

/** Gives `outcome` if the work is refused as bad input, with a clear message. */
export function orRefused(outcome, input, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    checkMessage(error.message, input);
    return outcome;
  }
}

/** Throws if KaTeX cannot read it. */
export const checkTex = (tex) => katex.renderToString(tex, { output: 'mathml', strict: 'ignore', maxExpand: Infinity });

/** Reports a result as the command line does, and gives its status. */
export function checkResult(result, text) {
  const { status, energy, mixedFraction, fields } = result;
  const answer = [[energy, mixedFraction], ...[fields.u, fields.slope].flat()];
  if (status === 'converged' && !answer.every((list) => list.every(Number.isFinite))) {
    throw new Error(`A ${result.kind ?? 'line'} that is not finite is called converged.`);
  }
  JSON.stringify([resultJson(result), resultText(result, labelsOf(text)), ...solutionCsv(result)]);
  return status;
}

const MOST_STEPS = 300;

/** Solves on a tiny grid, and presses Stop if that takes long. */
export function solveTiny(problem, text) {
  const tiny = (axis) => axis && { ...axis, cells: Math.min(axis.cells, problem.kind ? 4 : 12) };
  const steps = solveAnyInSteps({ ...problem, domain: tiny(problem.domain), x: tiny(problem.x), y: tiny(problem.y) });
  return orRefused('refused by the solver', text, () => {
    for (let taken = 0; ; taken++) {
      const { done, value } = steps.next(taken > MOST_STEPS);
      if (!done) continue;
      if (value.status === 'converged' && [value.fields.stress].flat().some((list) => list.some(Number.isNaN))) {
        throw new Error(`A ${value.kind ?? 'line'} whose stress is NaN is called converged.`);
      }
      return checkResult(value, text);
    }
  });
}
