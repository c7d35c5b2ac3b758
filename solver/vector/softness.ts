// A cap on the size of stress that W suggests. A mean over directions can be far above any stress that a solution has,
// if W is steep or stiff along one axis, and the solution's residuals would then seem small from the start.
import type { Relaxation } from './relaxation.ts';

/** An ordinary W, such as a quartic, stays below this many times its softest rise. */
const ROOM = 30;
const ROUNDING = 1e-12;

/** For slopes of this size about W's centre. It is infinite if W is level along every axis. */
export function stressCap(relaxation: Relaxation, size: number): number {
  const { centre } = relaxation;
  const rises = centre.map((_, axis) => {
    const W = (share: number): number => relaxation.W(centre.map((at, k) => at + (k === axis ? share * size : 0)));
    const steps = [1, 0.5, -0.5, -1].map((share) => {
      const step = Math.abs(W(share) - W(share / 2));
      return step > ROUNDING * Math.abs(W(share)) ? step / Math.abs((share * size) / 2) : 0;
    });
    return Math.max(...steps) || Infinity;
  });
  return ROOM * Math.min(...rises);
}
