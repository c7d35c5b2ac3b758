// A comparison with what its plots and maps all look up.
import { compare, type Comparison, type Member, type Overlay } from '../../solver/compare/comparison.ts';
import { labelsOf, titleOf, type Label, type Labels } from '../../solver/problem/labels.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { lengthOf } from '../maps/field-map.ts';
import { extent } from '../plots/extent.ts';
import { runLine } from '../plots/palette.ts';
import type { Range, Series } from '../plots/plot.ts';
import { scalesOf } from '../vector/mixture.ts';
import type { ComparingState } from './comparing.ts';

export interface Shown extends Comparison {
  /** By run. */
  looks: Pick<Series, 'label' | 'colour' | 'dash'>[];
  labels: Labels[];
}

export function shownOf({ runs, reference }: Pick<ComparingState, 'runs' | 'reference'>, stretch: boolean): Shown {
  const comparison = compare(runs, reference, stretch);
  return {
    ...comparison,
    looks: comparison.members.map(({ label }, k) => ({ label, ...runLine(runs[k].slot) })),
    labels: runs.map(({ source }) => labelsOf(source.text)),
  };
}

type Picker = (labels: Labels, run: number) => Label | undefined;

/** It has a name or a unit only if these runs all give it. */
export function labelFor({ labels }: Shown, runs: number[], pick: Picker): Label {
  const agreed = (part: keyof Label): string | undefined => {
    const given = new Set(runs.map((run) => pick(labels[run], run)?.[part]));
    return given.size === 1 ? [...given][0] : undefined;
  };
  return { name: agreed('name'), unit: agreed('unit') };
}

export const titleFor = (shown: Shown, runs: number[], pick: Picker, fallback: string): string =>
  titleOf(labelFor(shown, runs, pick), fallback);

export const runsIn = ({ layers }: Overlay): number[] => layers.map(({ run }) => run);

export const placeTitle = (shown: Shown, overlay: Overlay, axis: 'x' | 'y'): string =>
  shown.byShare ? `${axis} as a share of the domain` : titleFor(shown, runsIn(overlay), (labels) => labels[axis], axis);

/** Where any of the runs lies. */
export const spanOf = ({ layers }: Overlay, axis: number): Range =>
  extent(layers.flatMap(({ field: { grid } }) => [grid[axis][0], grid[axis][grid[axis].length - 1]]));

/** "u", or "u, c" where the runs call it differently. */
export const nameIn = ({ layers }: Overlay): string => [...new Set(layers.map(({ field }) => field.name))].join(', ');

export type Part = 'u' | 'slope' | 'stress';

function scalesIn(result: AnyResult): Record<Part, number> {
  const length = result.fields.x[result.fields.x.length - 1] - result.fields.x[0];
  if (result.kind) return { ...scalesOf(result), u: scalesOf(result).slope * length };
  const [slope, energy] = [result.envelope.slope, result.envelope.W].map((values) => lengthOf(extent(values)));
  return { u: slope * length, slope, stress: energy / slope };
}

/** How much a quantity might well vary. It is the least of the runs', so that none is drawn flat for another's sake. */
export function scaleOf(members: Member[], overlay: Overlay, part: Part): number {
  const scales = overlay.layers.map(({ run, field }) => {
    const scale = scalesIn(members[run].result)[part];
    if (scale > 0 && scale < Infinity) return scale;
    // A sweep's points are stored without their samples of W.
    return extent([0, ...[field[part]].flat().flatMap(extent).map(Math.abs)])[1];
  });
  return Math.min(...scales);
}
