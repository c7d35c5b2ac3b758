// What a comparison says in words.
import type { Comparison, Member, Overlay } from '../../solver/compare/comparison.ts';
import type { EnergyError, Verdict } from '../../solver/compare/energy.ts';
import { list } from '../../solver/problem/wording.ts';
import { caveatOf } from '../../solver/report/caveat.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import { energyText } from '../answer/figures.ts';
import type { Origin } from '../figures/figure.ts';
import type { Shown } from './shown.ts';

export const VERDICTS: Record<Verdict, { text: string; help: string; tone: 'good' | 'caution' | 'plain' }> = {
  equal: { text: 'The same', help: 'The two energies agree in every digit.', tone: 'plain' },
  within: {
    text: 'Within the error',
    help: 'The difference is no more than the two runs’ errors together, so it may not be real.',
    tone: 'plain',
  },
  beyond: {
    text: 'Beyond the error',
    help: 'The difference is more than the two runs’ errors together.',
    tone: 'good',
  },
  'other-minimum': {
    text: 'Perhaps another minimum',
    help: 'The problem is the same, yet the difference is more than the two runs’ errors together.',
    tone: 'caution',
  },
  numerical: {
    text: 'Grid or solver only',
    help: 'The problem is the same, so the difference comes from how it was solved.',
    tone: 'plain',
  },
  unknown: {
    text: 'Error not known',
    help: 'One of the two runs has no estimate of its error, so the difference may not be real.',
    tone: 'caution',
  },
};

export const BASES: Record<EnergyError['basis'], { text: string; help: string }> = {
  study: { text: 'by its study', help: 'The distance to the refinement study’s limit, and that limit’s own error.' },
  exact: { text: 'no grid error', help: 'The grid plays no part in this energy. What is left is the solver’s.' },
  grids: {
    text: 'rough',
    help: 'From the coarser grids that the solve went through. It is usually several times too large.',
  },
  unconverged: { text: 'not converged', help: 'A run that did not converge may be any distance from the minimum.' },
  none: { text: 'no estimate', help: 'Solve with more cells and the method auto, or run a refinement study.' },
};

export const errorText = ({ error }: EnergyError): string =>
  error < Infinity ? `± ${formatNumber(error, 2)}` : 'not known';

/** With no more digits than its error leaves it, but at least two. */
export function differenceText({ difference, errors }: NonNullable<Member['change']>): string {
  const size = Math.abs(difference);
  const resolution = Math.min(size / 10, Math.max(errors < Infinity ? errors / 10 : size / 1000, size / 1e7));
  return `${difference > 0 ? '+' : ''}${formatToResolution(difference, resolution)}`;
}

export function headlineOf({ members, inputs }: Comparison): string {
  if (members.length < 2) return 'One run so far. Add another to compare it with.';
  if (inputs.length === 0) return `${members.length} runs with the same inputs.`;
  const names = inputs.map(({ label }) => label);
  const named = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more inputs`] : names;
  return `${members.length} runs that differ in ${list(named)}.`;
}

const handlesOf = (members: Member[]): string => list(members.map(({ handle }) => handle));

/** What keeps the runs from being laid over each other as they are. */
export function obstaclesOf({ members, lines, plates, labels }: Shown): string[] {
  const among = ({ layers }: Overlay): Member[] => layers.map(({ run }) => members[run]);
  const obstacles: string[] = [];
  if (plates && lines.length > 0) {
    const others = members.filter(({ result }) => result.kind !== 'plate');
    obstacles.push(
      `A plate cannot be laid over a line, and their energies are not of one kind. The maps show ${handlesOf(among(plates))}, and the plots over x show ${handlesOf(others)}.`,
    );
  }
  const clashes = (['x', 'y', 'u', 'slope', 'stress', 'W', 'energy'] as const).flatMap((key) => {
    const units = new Set(labels.flatMap((own) => own[key].unit ?? []));
    return units.size > 1 ? [`${key} (${[...units].join(', ')})`] : [];
  });
  if (clashes.length > 0) obstacles.push(`The runs have different units of ${list(clashes)}. No number is converted.`);
  return obstacles;
}

/** Why a difference of fields may not come from the inputs. */
export function doubtsOn({ members }: Comparison, overlays: Overlay[]): string[] {
  const layers = overlays.flatMap((overlay) => (overlay.layers.length > 1 ? overlay.layers : []));
  const those = (holds: (member: Member, run: number) => boolean): Member[] =>
    members.filter((member, run) => layers.some((layer) => layer.run === run) && holds(member, run));
  const apart = (run: number): boolean =>
    overlays.some(
      (overlay) => run !== overlay.reference && overlay.layers.some((layer) => layer.run === run && !layer.difference),
    );
  const sentences: [Member[], string][] = [
    [those((_, run) => apart(run)), 'No domain in common with the reference'],
    [those(({ result }) => result.status !== 'converged'), 'Not converged, so the difference is not final'],
    [
      those(({ result }) => result.warnings.some(({ kind }) => kind === 'not-unique')),
      'Not unique, so a difference need not come from the inputs',
    ],
    [
      those(({ change }) => change?.verdict === 'within'),
      'Within the error in energy, so this may be no real difference',
    ],
  ];
  const grids = new Set(
    layers.map(({ field }) => field.grid.map((nodes) => [nodes[0], nodes[1], nodes.length]).join()),
  );
  return [
    ...sentences.flatMap(([some, text]) => (some.length > 0 ? [`${text}: ${handlesOf(some)}.`] : [])),
    ...(grids.size > 1 ? ['The grids differ, so a difference includes their own errors.'] : []),
  ];
}

export function originOf(shown: Shown): Origin {
  const { members, reference } = shown;
  const caveats = members.flatMap(({ handle, result }) => {
    const caveat = caveatOf(result);
    return caveat ? [`${handle}: ${caveat}`] : [];
  });
  const energies = members.map(({ label, result, change }, run) => {
    const against = change && `, ${differenceText(change)} (${VERDICTS[change.verdict].text.toLowerCase()})`;
    return `${label}. Energy ${energyText(result.energy, shown.labels[run])}${run === reference ? ', the reference' : (against ?? '')}.`;
  });
  const names = new Set(members.map(({ name }) => name));
  return {
    name: names.size === 1 ? `${members[0].name}, compared` : 'Comparison',
    problems: members.map(({ source }) => source.text),
    caveat: [...caveats, ...obstaclesOf(shown)].join(' ') || undefined,
    captions: energies,
  };
}
