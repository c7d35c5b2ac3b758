// A parameter that is a table of x against value, such as a measured profile g(x).
import { interpolated, variable, type Expression } from '../formula/expression.ts';
import { smoothSpline } from '../formula/smooth-spline.ts';
import { linearSpline } from '../formula/spline.ts';
import { readProfile as readPoints } from '../table/section.ts';
import type { Names } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, ProblemSource } from './problem.ts';
import { choice, type ProfileSection } from './schema.ts';

export interface Profile {
  expression: Expression;
  /** The coordinate that it depends on, and how far the table runs along it. */
  along: string;
  from: number;
  to: number;
}

/** A table may fall short of the domain by this share of its length, which is rounding. */
const SHORTFALL = 1e-12;

/** Without `files` the table is not read, and the expression says only what it depends on. */
export function readProfile(
  place: string,
  section: ProfileSection,
  files: ProblemSource['files'] | undefined,
  names: Names,
): Profile {
  const along = choice(`${place}.along`, section.along ?? 'x', names.coordinates);
  const interpolation = choice(`${place}.interpolation`, section.interpolation ?? 'linear', ['linear', 'smooth']);
  if (!files) return { expression: variable(along), along, from: -Infinity, to: Infinity };
  const { x: at, values, remarks } = readPoints(section, files, place, (where, given) => names.number(where, given));
  for (const remark of remarks) names.remarks.add(`${place}: ${remark}`);
  const spline = (interpolation === 'smooth' ? smoothSpline : linearSpline)(at, values);
  return { expression: interpolated(spline, variable(along)), along, from: at[0], to: at[at.length - 1] };
}

/** Refuses a table that does not cover the domain. */
export function checkCoverage({ profiles, coordinates }: Names, axes: Problem['domain'][]): void {
  for (const [name, { along, from, to }] of profiles) {
    const domain = axes[coordinates.indexOf(along)];
    const slack = SHORTFALL * (domain.to - domain.from) + 4 * Number.EPSILON * Math.max(-domain.from, domain.to);
    if (from <= domain.from + slack && to >= domain.to - slack) continue;
    throw new ProblemError(
      `parameters.${name}`,
      `The table runs from ${along} = ${from} to ${to}, but the domain from ${domain.from} to ${domain.to}. ` +
        'A table is never extrapolated: extend it, or shorten the domain.',
    );
  }
}
