// Seeded random problems with no x in V.
import { FREE } from '../problems.ts';
import { randomNumbers, randomProblem } from '../random-problems.ts';

export function autonomousProblem(seed) {
  const random = randomNumbers(7919 * seed + 1);
  const pick = (...options) => options[Math.floor(random(0, options.length))];
  const n = (low, high) => `(${random(low, high).toFixed(3)})`;
  const { W, table, slopes } = randomProblem(seed);
  const unusual = pick(
    { W: `ux^4` },
    { W: `abs(ux)^1.5` },
    { W: `${n(0.1, 1)} * abs(ux) + ux^2` },
    { W: `cosh(ux - ${n(-1, 1)})` },
    { W: `(ux^2 - 1)^2`, slopes: [0, Infinity] },
    { W: `((ux - 1.5)^2 - ${n(0.2, 1)})^2` },
    { W: `(ux^2 - 1)^2`, slopes: [-2, -0.2] },
    { W: `ux^2 - 0.2 * log(ux)`, slopes: [0, Infinity] },
  );
  const energy = random() < 0.7 ? { W, table, slopes } : unusual;
  const shape = pick(
    `(u^2 - ${n(0.1, 1)})^2`,
    `(u^2 - ${n(0.1, 1)})^2 + ${n(-0.2, 0.2)} * u`,
    `((u + ${n(0.4, 1)}) * (u - ${n(-0.2, 0.2)}) * (u - ${n(0.4, 1)}))^2 + ${pick(0, n(-0.05, 0.05))} * u`,
    `0.1 * cos(${n(4, 12)} * u + ${n(0, 4)}) + ${n(0.02, 0.3)} * u^2`,
    `min((u - ${n(0.2, 0.8)})^2, (u + 0.5)^2 + ${n(-0.1, 0.1)})`,
    `abs(u^2 - ${n(0.1, 0.6)}) + ${n(-0.2, 0.2)} * u`,
    `(u - ${n(-0.5, 0.5)})^2`,
    `(u - ${n(-0.5, 0.5)})^4`,
    `cosh(2 * u) + ${n(-1, 1)} * u`,
    `abs(u - ${n(-0.5, 0.5)}) + u^2`,
    `max(0, abs(u) - ${n(0.05, 0.5)})^2`,
    `u^2 / 10 - exp(-${n(2, 30)} * (u - ${n(-0.8, 0.8)})^2) / 3`,
  );
  const length = random(0.5, 4);
  const end = () => pick(random(-0.25, 0.25) * length, random(-0.25, 0.25) * length, FREE, { stress: random(-1, 1) });
  const [left, right] = [end(), end()];
  const V = `${(10 ** random(-1, 2)).toFixed(3)} * (${shape})`;
  // Fixed ends must be within reach of each other.
  const [least, most] = energy.slopes ?? [-1, 1];
  const isReachable = typeof left !== 'number' || typeof right !== 'number' || (least < -0.5 && most > 0.5);
  const slope = random(Math.max(least, -1), Math.min(most, 1));
  return { x: [0, length], ...energy, V, left, right: isReachable ? right : left + slope * length };
}
