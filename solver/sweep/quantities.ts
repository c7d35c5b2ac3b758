// The results that a sweep plots and exports, each read from a point's summary.
import { labelsOf, titleOf, type Label } from '../problem/labels.ts';
import type { Finite, PointSummary } from './point.ts';

/** One number of a point. `k` counts the intervals or tangents, for a quantity that has a set of readings for each. */
export interface Reading {
  column: string;
  /** Tells it from the quantity's other readings. */
  label: string;
  of: (summary: PointSummary, k: number) => Finite | undefined;
}

export interface Quantity {
  id: string;
  title: string;
  /** Of its axis, with the unit. */
  label: string;
  help: string;
  each?: 'parts' | 'gaps';
  readings: Reading[];
  /** How large it might well be. Variation far below that is rounding. */
  scale?: (summary: PointSummary) => Finite | undefined;
  isShare?: boolean;
  /** Whether it may differ between answers that have the same energy. */
  isAmbiguous?: boolean;
}

const indices = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** Over the points that are solved. */
export const mostOf = (summaries: PointSummary[], count: (summary: PointSummary) => number): number =>
  summaries.reduce((most, summary) => Math.max(most, count(summary)), 0);

/** Those that these points have, which depends on the kind of problem. */
export function quantitiesOf(text: string, summaries: PointSummary[]): Quantity[] {
  const labels = labelsOf(text);
  const fields = [...labels.fields.keys()];
  const named = (prefix: string, { name, unit }: Label, fallback: string): string =>
    titleOf({ unit }, name ? `${name}${prefix}` : fallback);
  const forFields = (column: string, key: 'endStress' | 'meanSlope'): Reading[] =>
    fields.map((name, k) => ({
      column: fields.length > 1 ? `${column}_${name}` : column,
      label: fields.length > 1 ? name : '',
      of: (summary) => summary[key][k],
    }));
  const inParts = (count: (part: PointSummary['parts'][number]) => number): number =>
    mostOf(summaries, ({ parts }) => Math.max(0, ...parts.map(count)));
  const components = inParts(({ phases }) => phases.at(0)?.length ?? 0);
  const isLine = fields.length === 1 && components < 2 && inParts(({ from }) => Number(from === null)) === 0;
  const phaseCount = inParts(({ fractions }) => fractions.length);
  const phaseName = (m: number): string => (isLine ? ['low', 'high'][m] : String.fromCharCode(97 + m));
  const phaseLabel = (m: number): string => (isLine ? ['Lower phase', 'Upper phase'][m] : `Phase ${m + 1}`);
  const componentName = (c: number): string => (fields.length > 1 ? `${fields[c]}x` : fields[0] + 'xy'[c]);
  const [slope, stress] = [titleOf(labels.slope, 'Slope'), titleOf(labels.stress, 'Stress')];
  const stressName = labels.stress.name?.toLowerCase() === 'stress' ? undefined : labels.stress.name;
  const peak = ({ peakStress }: PointSummary): Finite => peakStress;

  const all: Quantity[] = [
    {
      id: 'stress',
      title: stressName ? `${stressName} at the end` : 'End stress',
      label: named('', labels.stress, 'End stress'),
      help: 'The stress at the right end, tension positive; for a plate, its mean over the right side. At a free or loaded end it is the load. While two phases mix there, it stays on their Maxwell plateau.',
      readings: forFields('end_stress', 'endStress'),
      scale: peak,
    },
    {
      id: 'energy',
      title: 'Relaxed energy',
      label: titleOf(labels.energy, 'Energy'),
      help: 'The least energy found, less the work of any end loads.',
      readings: [{ column: 'energy', label: '', of: ({ energy }) => energy }],
    },
    {
      id: 'mixed',
      title: 'Mixed fraction',
      label: 'Mixed fraction',
      help: 'The share of the domain that has microstructure.',
      readings: [{ column: 'mixed_fraction', label: '', of: ({ mixedFraction }) => mixedFraction }],
      isShare: true,
    },
    {
      id: 'ends',
      title: 'Interval ends',
      label: titleOf(labels.x, 'x'),
      help: 'Where each stretch with microstructure begins and ends.',
      each: 'parts',
      readings: [
        { column: 'from', label: 'Left end', of: ({ parts }, k) => parts.at(k)?.from },
        { column: 'to', label: 'Right end', of: ({ parts }, k) => parts.at(k)?.to },
      ],
      isAmbiguous: true,
    },
    {
      id: 'phases',
      title: 'Phases',
      label: slope,
      help: 'The slopes that mix, wherever some do.',
      each: 'parts',
      readings: indices(phaseCount).flatMap((m) =>
        indices(components).map((c) => ({
          column: `phase_${phaseName(m)}${isLine ? '' : `_${componentName(c)}`}`,
          label: phaseLabel(m) + (isLine ? '' : `, ${componentName(c)}`),
          of: ({ parts }, k) => parts.at(k)?.phases.at(m)?.at(c),
        })),
      ),
    },
    {
      id: 'fractions',
      title: 'Phase fractions',
      label: 'Share of the mixture',
      help: 'The share of each phase, as a mean over the stretch in which they mix.',
      each: 'parts',
      readings: indices(phaseCount).map((m) => ({
        column: `fraction_${phaseName(m)}`,
        label: phaseLabel(m),
        of: ({ parts }, k) => parts.at(k)?.fractions.at(m),
      })),
      isShare: true,
    },
    {
      id: 'tangents',
      title: 'Common tangent ends',
      label: slope,
      help: 'The slopes at which a common tangent touches W, whether or not the solution uses them. Against temperature they trace the binodal.',
      each: 'gaps',
      readings: [
        { column: 'tangent_from', label: 'Lower end', of: ({ gaps }, k) => gaps.at(k)?.from },
        { column: 'tangent_to', label: 'Upper end', of: ({ gaps }, k) => gaps.at(k)?.to },
      ],
    },
    {
      id: 'maxwell',
      title: stressName ? `${stressName} at coexistence` : 'Maxwell stress',
      label: stress,
      help: 'The slope of each common tangent of W: the stress at which its two phases coexist.',
      each: 'gaps',
      readings: [{ column: 'tangent_stress', label: '', of: ({ gaps }, k) => gaps.at(k)?.stress }],
      scale: peak,
    },
    {
      id: 'slope',
      title: labels.slope.name ? `${labels.slope.name}, mean` : 'Mean slope',
      label: slope,
      help: 'The rise of u from end to end, over the length. Against a load it gives the stress–strain curve on its side.',
      readings: forFields('mean_slope', 'meanSlope'),
    },
    {
      id: 'peak',
      title: stressName ? `${stressName}, greatest` : 'Peak stress',
      label: stress,
      help: 'The greatest magnitude of the stress in any cell.',
      readings: [{ column: 'peak_stress', label: '', of: peak }],
    },
  ];
  return all.filter(
    ({ each, readings }) =>
      !each ||
      summaries.some((summary) =>
        summary[each].some((_, k) => readings.some(({ of }) => Number.isFinite(of(summary, k)))),
      ),
  );
}
