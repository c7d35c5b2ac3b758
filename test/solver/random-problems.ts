// Seeded random problems of every kind that the solver takes.
import { FREE } from './problems.ts';

/** Mulberry32. */
export function randomNumbers(seed) {
  return (low = 0, high = 1) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return low + ((high - low) * ((t ^ (t >>> 14)) >>> 0)) / 2 ** 32;
  };
}

export function randomProblem(seed, { convex = undefined, rough = true } = {}) {
  const random = randomNumbers(seed);
  const pick = (...options) => options[Math.floor(random(0, options.length))];
  const n = (low, high) => `(${random(low, high).toFixed(3)})`;
  const wave = () => `(${n(-0.5, 0.5)} + ${n(0, 0.6)} * sin(${n(1, 9)} * x + ${n(0, 6)}))`;
  const table = (count, noise) => ({
    points: Array.from({ length: count }, (_, k) => {
      const slope = -2 + (4 * k) / (count - 1);
      return [slope, (slope ** 2 - 1) ** 2 / 4 + random(0, noise)];
    }),
    ...pick({}, { end_slopes: [-9, 9] }),
  });
  const energy = pick(
    () => ({ W: `(ux^2 - ${n(0.2, 2)})^2 + ${n(-1, 1)} * ux` }),
    () => ({ W: `(ux + ${n(0.5, 1.5)})^2 * (ux - ${n(-0.3, 0.3)})^2 * (ux - ${n(0.5, 1.5)})^2 + ${n(0, 0.1)} * ux^2` }),
    () => ({ W: `min((ux - ${n(0.2, 1)})^2, ${n(0.5, 3)} * (ux + ${n(0.2, 1)})^2 + ${n(0, 0.3)})` }),
    () => ({ W: `${n(0.1, 1)} * ux^2 + ${n(0.1, 0.5)} * cos(${n(2, 6)} * ux)` }),
    () => ({ W: `abs(ux^2 - ${n(0.2, 1)})` }),
    () => ({ W: `(ux^2 - 1)^2`, slopes: [random(-2, -0.6), random(0.6, 2)] }),
    () => ({ W: `${n(0.01, 1)} * ux^2` }),
    () => ({ table: table(pick(9, 21, 60), 0.3) }),
    () => ({ table: table(pick(200, 3000), pick(0, 1e-3)) }),
  )();
  const wells = [
    () => `(u^2 - ${n(0.1, 1)})^2 + ${n(0, 0.3)} * u * ${wave()}`,
    () => `(u^2 - 0.6 - ${n(0, 1)} * ${wave()})^2`,
    () => `((u + ${n(0.4, 1)}) * (u - ${wave()} / 2) * (u - ${n(0.4, 1)}))^2 + ${n(-0.05, 0.05)} * u`,
    () => `0.1 * cos(${n(4, 12)} * u + ${n(0, 4)} * x) + ${n(0.02, 0.3)} * (u - ${wave()})^2`,
    ...(rough ? [() => `min((u - ${wave()} - 0.5)^2, (u + 0.5)^2 + ${n(-0.1, 0.1)})`] : []),
  ];
  const bowls = [
    () => `(u - ${wave()})^2`,
    () => `(u - ${wave()})^4`,
    () => `cosh(2 * u) + u * ${wave()}`,
    ...(rough ? [() => `abs(u - ${wave()}) + u^2`] : []),
  ];
  const shape = pick(...(convex === undefined ? [...wells, ...bowls] : convex ? bowls : wells))();
  const length = random(0.5, 4);
  const end = () => pick(random(-0.25, 0.25) * length, FREE, FREE, { stress: random(-0.2, 0.2) });
  const V = `${(10 ** random(-0.5, 2.5)).toFixed(3)} * (${shape})`;
  return { x: [0, length], ...energy, V, left: end(), right: end() };
}

export function randomStart(seed) {
  const random = randomNumbers(seed);
  const n = (low, high) => `(${random(low, high).toFixed(3)})`;
  return `${n(-1.2, 1.2)} + ${n(0, 1)} * sin(${n(0, 3)} * x + ${n(0, 6)}) + ${n(0, 0.4)} * sin(${n(3, 9)} * x)`;
}
