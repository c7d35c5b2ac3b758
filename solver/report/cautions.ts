// The warnings that lines, plates and rods have in common.
import type { Minimum } from '../assurance.ts';
import type { Settings } from '../problem/problem.ts';
import type { Residuals, Status, Warning } from '../result.ts';
import { formatNumber } from './number.ts';

type Standing = Pick<Minimum, 'shown' | 'lowest'>;

const ADVICE = {
  stopped: 'Solve again to finish.',
  'iteration-limit': 'Raise max_iterations.',
  'time-limit': 'Raise max_seconds.',
};

export const BLEW_UP = 'It blew up. Try a smaller step, a larger gamma or splitting constant, or the method "auto".';

export const LEFT_SADDLE: Warning = {
  kind: 'saddle',
  text: 'The given start leads to a saddle, which is no minimum. The run left it and went on downhill.',
};

/** `kink` is given if V has one that the method may never settle on, and is then the advice unless the user stopped it. */
export function notConverged(
  status: Exclude<Status, 'converged'>,
  { constraint, stationarity }: Residuals,
  tolerance: number,
  { stalled, kink }: { stalled: string; kink: string | false },
): Warning {
  const advice = kink && status !== 'stopped' ? kink : { ...ADVICE, stalled }[status];
  const residual = formatNumber(Math.max(constraint, stationarity), 2);
  const text = `The run did not converge: its residual is ${residual}, against a tolerance of ${formatNumber(tolerance, 2)}. ${advice}`;
  return { kind: 'not-converged', text };
}

export const breaks = (where = ''): Warning => ({
  kind: 'breaks',
  text: `W grows too slowly to keep the slope bounded, so the body breaks instead of mixing: u jumps${where}. The energy shown is that of the broken body.`,
});

export const isBeaten = (minima: Standing[]): boolean => minima.some(({ shown, lowest }) => shown && !lowest);

export const lowerExists = (energy: number, digits: number): Warning => ({
  kind: 'lower',
  text: `This is only a local minimum. A lower one exists, with an energy of about ${formatNumber(energy, digits)}.`,
});

/** A sentence if other minima are as low as the one shown, which it calls `subject`. */
export function tiesOf(minima: Standing[], subject: string): string[] {
  const lowest = minima.filter((minimum) => minimum.lowest);
  const ties = lowest.some(({ shown }) => shown) ? lowest.length - 1 : 0;
  const others = ties === 1 ? 'Another minimum has' : `${ties} other minima have`;
  return ties > 0 ? [`${others} the same energy, so ${subject} is one answer of several.`] : [];
}

/** Why an answer is not unique. */
export const AMBIGUITIES = {
  floats: 'Nothing holds u in place: adding a constant to it changes nothing.',
  tangent:
    'W touches the common tangent at more than two slopes, so other mixtures have the same energy. The extreme phases are shown.',
  plane: 'W touches its supporting plane at more slopes than mix here, so other mixtures have the same energy.',
  stress: 'Every slope lies at a corner or a limit of W, so the stress is not determined. One possible value is shown.',
};

/** A warning if `solver.minimum` asks for more minima than a finished search found. */
export function missingMinimum({ minimum = 1 }: Pick<Settings, 'minimum'>, found: number): Warning[] {
  if (minimum <= Math.max(1, found)) return [];
  const shown = found <= 1 ? 'only one was found' : `the last of the ${found} found is shown`;
  return [{ kind: 'input', text: `There is no minimum ${minimum}: ${shown}.` }];
}

export const thinInterval = (x: number, cells: number): Warning => ({
  kind: 'resolution',
  text: `The interval near x = ${formatNumber(x, 4)} is under ${cells} cells wide, and may be an interface. Use more cells to tell.`,
});

export const inputWarnings = (remarks: string[]): Warning[] => remarks.map((text) => ({ kind: 'input', text }));
