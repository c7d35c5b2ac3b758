// What the user must know before trusting a rod's answer.
import { RESOLVED_CELLS } from '../measure/intervals.ts';
import {
  AMBIGUITIES,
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
import type { Warning } from '../result.ts';
import { holdsBreak } from '../vector/measure.ts';
import { envelopeCaveat } from '../vector/report.ts';
import type { RodResult } from '../vector/result.ts';
import { Spectrum } from './blocks.ts';
import { envelopeShare } from './descent.ts';
import type { RodFindings } from './minimise.ts';
import type { RodState } from './state.ts';

export interface Evidence extends Pick<
  RodResult,
  'status' | 'settings' | 'residuals' | 'intervals' | 'minima' | 'checks' | 'measure'
> {
  state: RodState;
  findings: RodFindings;
  convex: boolean;
}

/** A curvature below this share of the greatest is none. */
const FLAT = 1e-12;

function convergence({ status, settings, residuals, checks, state }: Evidence): Warning[] {
  if (status === 'converged') {
    const failed = checks.find(({ passed }) => !passed);
    const isCoarse =
      state.model.relaxation.error * state.model.length > envelopeShare(settings.tolerance, state.cells) * state.scale;
    const advice = isCoarse ? 'The envelope of W could not be made fine enough.' : 'Try a smaller tolerance.';
    const text = `The run met its tolerance but fails the ${failed?.name} check, so it may be off. ${advice}`;
    return failed ? [{ kind: 'not-converged', text }] : [];
  }
  const stalled =
    'The tolerance may be beyond rounding, or the fields may have reached the edge of where V is defined.';
  const kink =
    state.model.potential.isRough &&
    'A rod may never settle on a jump or a cusp of V. Write a kink with abs, min or max.';
  return [notConverged(status, residuals, settings.tolerance, { stalled, kink })];
}

function breaking({ state, measure, status }: Evidence): Warning[] {
  const { model, d, sizes } = state;
  return status === 'converged' && holdsBreak(model.relaxation, d, measure, sizes.slope * sizes.stress)
    ? [breaks()]
    : [];
}

function locality({ status, findings, minima, convex, state }: Evidence): Warning[] {
  const warnings = findings.saddle ? [LEFT_SADDLE] : [];
  if (status !== 'converged') return warnings;
  warnings.push(...missingMinimum(state.model.problem.settings, findings.runners.length));
  if (convex) return warnings;
  if (isBeaten(minima)) return [...warnings, lowerExists(minima[0].energy, 3)];
  const search = minima.length > 0 ? 'None of several starts led to a lower one.' : 'No other start was tried.';
  return [
    ...warnings,
    { kind: 'local', text: `V is not convex in the fields, so this may be only a local minimum. ${search}` },
  ];
}

/** Whether V's Hessian, summed over some nodes, has no curvature along some combination of the directions. */
function isFlat({ potential, x, u }: RodState, from: number, to: number, directions: number[][]): boolean {
  const [n, count] = [u.length, directions.length];
  const blocks = new Float64Array((to - from) * n * n);
  potential.hessian(
    x.subarray(from, to),
    u.map((field) => field.subarray(from, to)),
    blocks,
  );
  const [total, size] = [new Float64Array(n * n), new Float64Array(n * n)];
  blocks.forEach((entry, k) => {
    total[k % (n * n)] += entry;
    size[k % (n * n)] += Math.abs(entry);
  });
  const form = (block: Float64Array, a: number[], b: number[]): number =>
    block.reduce((all, entry, k) => all + entry * a[k % n] * b[Math.floor(k / n)], 0);
  const lengths = directions.map((direction) =>
    Math.sqrt(form(size, direction.map(Math.abs), direction.map(Math.abs))),
  );
  if (lengths.includes(0)) return true;
  const spectrum = new Spectrum(count);
  spectrum.of(
    Float64Array.from(
      directions.flatMap((a, i) => directions.map((b, j) => form(total, a, b) / lengths[i] / lengths[j])),
    ),
  );
  return spectrum.values.some((value) => Math.abs(value) < FLAT);
}

function uniqueness({ minima, intervals, state }: Evidence): Warning[] {
  const { model, cells, dx, x } = state;
  const texts = tiesOf(minima, 'this');
  if (intervals.some(({ unique }) => !unique)) {
    texts.push(`${AMBIGUITIES.plane} One of them is shown.`);
  }
  const nodeAt = (place: number): number => Math.round((place - x[0]) / dx);
  const isSlack = ({ from, to, phases: [first, ...others] }: RodResult['intervals'][number]): boolean =>
    isFlat(
      state,
      nodeAt(from),
      nodeAt(to) + 1,
      others.map((phase) =>
        phase.map((value, k) => {
          const step = (value - first[k]) / model.units[k];
          return Math.abs(step) > 1e-6 * state.scales.slope ? step : 0;
        }),
      ),
    );
  if (intervals.some(isSlack))
    texts.push(
      'V does not say where each phase lies, so other shapes may have the same energy, with the phases laid out differently.',
    );
  const loose = model.left.flatMap(({ value }, k) =>
    value === null && model.right[k].value === null ? [model.units.map((_, m) => Number(m === k))] : [],
  );
  if (loose.length > 0 && isFlat(state, 0, cells + 1, loose))
    texts.push(
      'No end holds every field in place, and V is flat here, so adding constants to the fields may change nothing.',
    );
  return texts.map((text) => ({ kind: 'not-unique', text }));
}

function resolution({ intervals, state }: Evidence): Warning[] {
  const { model, cells, dx } = state;
  const thin = intervals.find(({ from, to }) => Math.round((to - from) / dx) < Math.min(RESOLVED_CELLS, cells));
  return [
    ...(thin ? [thinInterval(thin.from, RESOLVED_CELLS)] : []),
    ...envelopeCaveat(model.relaxation.error * model.length),
  ];
}

export function rodWarnings(evidence: Evidence): Warning[] {
  const remarks = inputWarnings(evidence.state.model.problem.remarks);
  return [...[convergence, breaking, locality, uniqueness, resolution].flatMap((check) => check(evidence)), ...remarks];
}
