// What the user must know before trusting a plate's answer.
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
  tiesOf,
} from '../report/cautions.ts';
import type { Warning } from '../result.ts';
import { holdsBreak } from '../vector/measure.ts';
import { lengthsOf, RadialRelaxation } from '../vector/radial.ts';
import { envelopeCaveat } from '../vector/report.ts';
import type { PlateResult } from '../vector/result.ts';
import type { Course } from './descent.ts';
import { floats } from './loading.ts';
import type { PlateFindings } from './minimise.ts';

type Answer = Pick<
  PlateResult,
  'status' | 'residuals' | 'regions' | 'minima' | 'fields' | 'settings' | 'measure' | 'checks' | 'envelope'
>;

/** With this share of the mixed cells outside every region, the regions may not be the whole story. */
const THIN = 0.25;

export function plateWarnings(
  { model, sizes }: Course,
  findings: PlateFindings,
  { status, residuals, regions, minima, fields, settings, measure, checks, envelope }: Answer,
): Warning[] {
  const { problem, relaxation, landscape } = model;
  const warnings: Warning[] = [];
  const warn = (kind: Warning['kind'], text: string): void => void warnings.push({ kind, text });
  if (status !== 'converged') {
    const kink =
      model.isKinked &&
      'A run may never settle on a jump or a cusp of V, nor the paper method on a kink: round it off.';
    warnings.push(notConverged(status, residuals, settings.tolerance, { stalled: BLEW_UP, kink }));
  }
  if (status === 'converged' && checks.some(({ passed, value }) => !passed && value < Infinity)) {
    warn(
      'not-converged',
      'The run met its tolerance, but is further above its lower bound than it should be. Try a smaller tolerance.',
    );
  }
  const isBroken =
    relaxation instanceof RadialRelaxation
      ? lengthsOf(fields.slope).some((length) => relaxation.breaksAt(length))
      : status === 'converged' && holdsBreak(relaxation, fields.slope, measure, sizes.slope * sizes.stress);
  if (isBroken) warnings.push(breaks());
  if (findings.saddle) warnings.push(LEFT_SADDLE);
  if (status === 'converged') warnings.push(...missingMinimum(problem.settings, findings.runners.length));
  if (isBeaten(minima)) {
    warnings.push(lowerExists(minima[0].energy, 3));
  } else if (!landscape.convex && status === 'converged') {
    warn(
      'local',
      `V is not convex in u, so this may be only a local minimum. ${minima.length > 0 ? 'None of several starts led to a lower one.' : 'The search is off.'}`,
    );
  }
  for (const text of tiesOf(minima, 'this u')) warn('not-unique', text);
  if (regions.some(({ unique }) => !unique)) {
    warn('not-unique', `${AMBIGUITIES.plane} One laminate is shown.`);
  }
  if (regions.length > 0 && model.isLinear) {
    warn(
      'not-unique',
      'V is not curved in u, so other shapes of u may have the same energy, with the phases laid out differently.',
    );
  }
  const outside = measure.part.reduce((count, part) => count + Number(part < 0), 0);
  if (regions.length > 0 && outside > THIN * measure.part.length) {
    warn(
      'resolution',
      'Many mixed cells lie in bands too thin to tell from a crease of u, and are in no region. Use more cells to tell.',
    );
  }
  warnings.push(...envelopeCaveat(envelope.error * model.width * model.height));
  if (floats(model)) warn('not-unique', AMBIGUITIES.floats);
  return [...warnings, ...inputWarnings(problem.remarks)];
}
