// Reads the Young measure at a slope off the face that it lies in.
import type { Mixture } from '../vector/relaxation.ts';
import { isBridge, phasesOf, PROBES, type Contacts } from './contacts.ts';
import { above } from './descent.ts';
import type { Hull, Point } from './hull.ts';
import type { Surface } from './surface.ts';
import { polish, type Tangency } from './tangent.ts';

/** A phase with less than this share is not there: a solver can tell no nearer. */
const TRACE = 1e-3;
/** W touches a plane if it comes within this share of the barrier between the phases. */
const TOUCHING = 1e-7;
/** Points nearer than this share of the distance between two phases are one phase. */
const DISTINCT = 0.05;
/** Phases are ordered along (1, SKEW), to which no line of symmetry is likely to be square. */
const SKEW = Math.SQRT2 / 10;

const between = (a: Point, b: Point, t: number): Point => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
  a[2] + t * (b[2] - a[2]),
];

function energyOf({ phases, fractions }: Tangency): number {
  let total = 0;
  for (let m = 0; m < phases.length; m++) total += fractions[m] * phases[m][2];
  return total;
}

const isTrace = (fraction: number): boolean => fraction < TRACE;
const isWhole = (fraction: number): boolean => fraction > 1 - TRACE;

/** Shares the least phase out among the others, which move so that the mean stays. */
function withoutLeast({ phases, fractions, ...stress }: Tangency): Tangency {
  const least = fractions.indexOf(Math.min(...fractions));
  const rest = phases.filter((_, m) => m !== least);
  const shares = fractions.filter((_, m) => m !== least).map((share) => share / (1 - fractions[least]));
  const shift = [0, 1, 2].map(
    (k) => fractions[least] * (phases[least][k] - shares[0] * rest[0][k] - shares[1] * rest[1][k]),
  );
  return {
    phases: rest.map((phase) => phase.map((value, k) => value + shift[k]) as Point),
    fractions: shares,
    ...stress,
  };
}

/** It holds for the hull as it stands. */
export class Mixtures {
  private readonly surface: Surface;
  private readonly hull: Hull;
  private readonly contacts: Contacts;
  private readonly faces = new Map<number, { corners: Point[]; groups: number[][]; unique?: boolean }>();

  constructor(surface: Surface, hull: Hull, contacts: Contacts) {
    [this.surface, this.hull, this.contacts] = [surface, hull, contacts];
  }

  at(face: number, x: number, y: number): Mixture | null {
    const { surface, hull } = this;
    let known = this.faces.get(face);
    if (!known) {
      const corners = this.contacts.cornersOf(face);
      this.faces.set(face, (known = { corners, groups: phasesOf(surface, corners) }));
    }
    const { corners, groups } = known;
    if (groups.length === 1) return null;

    const shares = hull.shares(face, x, y);
    const phases: Point[] = [];
    const fractions: number[] = [];
    for (const group of groups) {
      const fraction = group.length > 1 ? shares[group[0]] + shares[group[1]] : shares[group[0]];
      if (fraction > 1 - TRACE / 8) return null;
      const t = group.length > 1 && fraction > 0 ? shares[group[1]] / fraction : 0;
      phases.push(between(corners[group[0]], corners[group[group.length - 1]], t));
      fractions.push(fraction);
    }
    const found = this.settle(x, y, {
      phases,
      fractions,
      px: hull.stresses[2 * face],
      py: hull.stresses[2 * face + 1],
    });
    if (!found || found.fractions.some(isWhole)) return null;

    known.unique ??= this.isUnique(found);
    const place = (m: number): number =>
      found.phases[m][0] / surface.units[0] + (SKEW * found.phases[m][1]) / surface.units[1];
    const order =
      found.phases.length === 3 ? [0, 1, 2].sort((m, n) => place(m) - place(n)) : place(0) > place(1) ? [1, 0] : [0, 1];
    return {
      phases: order.map((m) => [found.phases[m][0], found.phases[m][1]]),
      fractions: order.map((m) => found.fractions[m]),
      unique: known.unique,
    };
  }

  /** The exact tangent points if they can be had, else the hull's own. Null if the slope does better unmixed. */
  private settle(x: number, y: number, rough: Tangency): Tangency | null {
    const { surface } = this;
    const polished = polish(surface, x, y, rough);
    if (polished?.fractions.some(isTrace)) {
      return polished.phases.length === 3 ? this.settle(x, y, withoutLeast(polished)) : null;
    }
    const unmixed = surface.at(x, y);
    const onHull = energyOf(rough);
    const slack = 1e-12 * Math.abs(onHull) + (unmixed < Infinity ? 1e-3 * Math.abs(unmixed - onHull) : 0);
    if (polished && energyOf(polished) <= onHull + slack) return energyOf(polished) < unmixed ? polished : null;
    if (rough.phases.length === 3 && rough.fractions.some(isTrace)) return this.settle(x, y, withoutLeast(rough));
    return onHull < unmixed ? rough : null;
  }

  private isUnique({ phases, px, py }: Tangency): boolean {
    const { surface } = this;
    const [a, b] = phases;
    const at = (x: number, y: number): Point => [x, y, surface.at(x, y)];
    const level = { surface, px, py, accuracy: 0 };
    const heights = PROBES.map((t) => above(level, at(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])), a));
    const near = TOUCHING * Math.max(0, ...heights.filter(Number.isFinite));
    const apart = DISTINCT * surface.extent(b[0] - a[0], b[1] - a[1]);
    const isOther = (point: Point): boolean =>
      Math.abs(above(level, point, a)) <= near &&
      phases.every((phase) => surface.extent(phase[0] - point[0], phase[1] - point[1]) > apart) &&
      // Beside two phases, a third off their line cannot take part, as nothing would balance it.
      (phases.length === 3 || Math.abs(offLine(surface, a, b, point)) < apart / 10);
    const others = this.contacts.elsewhere({ ...level, accuracy: near / 10 }, a, phases);
    const sides = others
      .filter((point) => Math.abs(above(level, point, a)) <= near)
      .map((point) => offLine(surface, a, b, point));
    const flanked = Math.min(...sides) < -apart && Math.max(...sides) > apart;
    return !flanked && !others.some(isOther) && isBridge(surface, a, b);
  }
}

/** The signed distance of a point from the line through two others. */
function offLine({ units: [ux, uy] }: Surface, a: Point, b: Point, point: Point): number {
  const [ex, ey] = [(b[0] - a[0]) / ux, (b[1] - a[1]) / uy];
  return ((ex * (point[1] - a[1])) / uy - (ey * (point[0] - a[0])) / ux) / Math.hypot(ex, ey);
}
