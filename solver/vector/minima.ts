// The list of minima that a plate's or a rod's result carries, with the answer's own place in it.
import type { Minimum } from '../assurance.ts';

/** What a race of several starts has learnt so far. It is filled in as the run goes, which may be stopped at any time. */
export interface RaceFindings<Runner> {
  /** The distinct minima on the race's grid, lowest first. */
  runners: Runner[];
  /** That from which the answer comes. It is not among the runners if only the user's start led to it. */
  own: Runner | null;
  /** Whether the user's start led to a saddle. */
  saddle: boolean;
}

/** `above` is how far a minimum lay above the answer's, in the runners' own energies, on the grid where they met. */
export function rankMinima<Runner extends { energy: number }>(
  { runners, own }: RaceFindings<Runner>,
  areTied: (a: Runner, b: Runner) => boolean,
): (Pick<Minimum, 'rank' | 'lowest' | 'shown'> & { runner: Runner; above: number })[] {
  if (!own || runners.length === 0) return [];
  const all = runners.includes(own) ? runners : [...runners, own].sort((a, b) => a.energy - b.energy);
  return all.map((runner) => ({
    runner,
    above: areTied(runner, own) ? 0 : runner.energy - own.energy,
    rank: runners.indexOf(runner) + 1 || null,
    lowest: areTied(runner, all[0]),
    shown: runner === own,
  }));
}
