// What the user must know before trusting an answer.
import type { Check } from '../assurance.ts';
import type { Envelope } from '../envelope/graph.ts';
import type { Functional } from '../line/functional.ts';
import type { Findings } from '../line/minimise.ts';
import type { Problem } from '../problem/problem.ts';
import {
  AMBIGUITIES,
  BLEW_UP,
  breaks,
  inputWarnings,
  isBeaten,
  LEFT_SADDLE,
  lowerExists,
  missingMinimum,
  notConverged,
  thinInterval,
  tiesOf,
} from '../report/cautions.ts';
import { formatNumber } from '../report/number.ts';
import type { Interval, Status, Warning } from '../result.ts';
import { RESOLVED_CELLS, type Stretch } from './intervals.ts';
import { isSlack, isStressFree } from './slack.ts';
import type { Measure } from './young.ts';

export interface Evidence {
  problem: Problem;
  status: Status;
  state: Functional;
  findings: Findings;
  measure: Measure;
  stretches: Stretch[];
  checks: Check[];
}

/** A cell whose slope is this many times that of both neighbours holds a jump of u. */
const JUMP = 20;

const KINKS = 'The method "paper" may never settle on a kink or a wall of V: use "auto".';

function convergence({ status, state, findings, problem, checks }: Evidence): Warning[] {
  if (status === 'converged') {
    const failed = checks.find(({ passed }) => !passed);
    const text = `The run met its tolerance but fails the ${failed?.name} check, so it may be off. Try a smaller tolerance.`;
    return failed ? [{ kind: 'not-converged', text }] : [];
  }
  const isPaper = problem.settings.method === 'paper';
  const stalled = isPaper ? BLEW_UP : 'The tolerance may be beyond rounding, or V too rough.';
  const kink = isPaper && state.model.potential.isRough && KINKS;
  return [notConverged(status, state.residuals, findings.settings.tolerance, { stalled, kink })];
}

function locality({ status, findings, problem }: Evidence): Warning[] {
  const { saddle, convex, search, minima } = findings;
  const warnings = saddle ? [LEFT_SADDLE] : [];
  if (status !== 'converged') return warnings;
  warnings.push(...missingMinimum(problem.settings, minima.length));
  if (convex) return warnings;
  if (isBeaten(minima)) return [...warnings, lowerExists(minima[0].energy, 4)];
  const text = search
    ? `V is not convex in u. A search over ${search.stages + 1} places and ${search.levels} values of u found no lower minimum, which is no proof that there is none.`
    : 'V is not convex in u and the search is off, so this may be only a local minimum.';
  return [...warnings, { kind: 'local', text }];
}

function breaking({ state, measure, status }: Evidence): Warning[] {
  const { count, cells, model, x } = state;
  const { stress, open } = model.envelope;
  const limits = [stress[1], stress[stress.length - 2]];
  const isJump = (i: number): boolean => {
    const side = Number(cells.slope[i] > 0);
    const atLimit = open[side] && Math.abs(cells.stress[i] - limits[side]) <= 1e-2 * Math.abs(limits[1] - limits[0]);
    const beside = Math.max(Math.abs(cells.slope[i - 1]) || 0, Math.abs(cells.slope[i + 1]) || 0);
    return atLimit && Math.abs(cells.slope[i]) > JUMP * Math.max(beside, state.scales.slope / 10) && count > 2;
  };
  const bounded = status === 'converged' && limits.some((limit) => Math.abs(limit) < 1e6 * state.scales.stress);
  const jump =
    measure.broken.length === 1 ? measure.broken[0] : bounded ? cells.slope.findIndex((_, i) => isJump(i)) : -1;
  if (measure.broken.length === 0 && jump < 0) return [];
  const where =
    measure.broken.length > 1 ? ', and the energy does not say where' : ` near x = ${formatNumber(x[jump], 4)}`;
  return [breaks(where)];
}

function uniqueness({ state, findings, stretches, measure, status }: Evidence): Warning[] {
  const { model } = state;
  const texts = tiesOf(findings.minima, 'this u');
  if (stretches.some(({ interval }) => !interval.unique)) {
    texts.push(AMBIGUITIES.tangent);
  }
  if (model.floats) texts.push(AMBIGUITIES.floats);
  if (status === 'converged' && measure.broken.length === 0 && isSlack(state)) {
    const fixed = model.left.value !== null && model.right.value !== null && !model.floats;
    texts.push(
      stretches.length === 0
        ? 'V is straight at these values, and so is the relaxed W or no end is fixed, so other u have the same energy.'
        : fixed
          ? 'The energy fixes the overall fractions but not where each phase lies, so other shapes of u do as well.'
          : 'The stress is exactly that at which the phases coexist, so other fractions have the same energy.',
    );
  }
  if (status === 'converged' && isStressFree(state)) {
    texts.push(AMBIGUITIES.stress);
  }
  return texts.map((text) => ({ kind: 'not-unique', text }));
}

function resolution({ stretches, state }: Evidence): Warning[] {
  const thin = stretches.find(({ first, end }) => end - first < Math.min(RESOLVED_CELLS, state.count));
  return thin ? [thinInterval(thin.interval.from, RESOLVED_CELLS)] : [];
}

/** For phases that mix across a slope at which W is infinite. */
export function poleWarnings({ poles }: Envelope, intervals: Interval[]): Warning[] {
  const isCrossed = (pole: number): boolean => intervals.some(({ phases }) => pole > phases[0] && pole < phases[1]);
  if (!poles.some(isCrossed)) return [];
  const text =
    'W is infinite between the phases that mix. If the material cannot reach the far side, as it cannot turn inside out, limit the slopes.';
  return [{ kind: 'input', text }];
}

const poles = ({ stretches, state }: Evidence): Warning[] =>
  poleWarnings(
    state.model.envelope,
    stretches.map(({ interval }) => interval),
  );

export function warningsOf(evidence: Evidence): Warning[] {
  return [
    ...[convergence, breaking, locality, uniqueness, resolution, poles].flatMap((check) => check(evidence)),
    ...inputWarnings(evidence.problem.remarks),
  ];
}
