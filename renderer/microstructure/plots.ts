// The plots of one member of the minimising sequence, and of its place in that sequence.
import type { Member } from '../../solver/assurance.ts';
import type { Built } from '../../solver/microstructure/sawtooth.ts';
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { formatNumber, formatToResolution } from '../../solver/report/number.ts';
import { derivedTitle, nameOr, symbolOf, UNLABELLED, withUnit } from '../../solver/report/terms.ts';
import type { Result } from '../../solver/result.ts';
import { overX, uAxis } from '../answer/plots.ts';
import { overCounts } from '../plots/counts.ts';
import { PHASE_COLOURS } from '../plots/palette.ts';
import type { Plot, Strip } from '../plots/plot.ts';
import { excessOf, spacingText, teethText } from './figures.ts';

type Line = Pick<Built, 'x' | 'u'>;

/** A phase has one colour wherever it appears, unless there are more phases than colours. */
export function stripOf({ x, slope, phase }: Built, labels = UNLABELLED): Strip {
  const found = new Set<number>();
  for (let k = 0; k < phase.length; k++) if (phase[k] !== 0) found.add(slope[k]);
  const phases = [...found].sort((a, b) => a - b);
  const areFew = phases.length <= PHASE_COLOURS.length;
  const key = new Uint8Array(phase.length).map((_, k) =>
    areFew && phase[k] !== 0 ? phases.indexOf(slope[k]) : Number(phase[k] > 0),
  );
  const title = titleOf(labels.slope, 'slope');
  if (!areFew) return { x, slope, phase, key, title, keys: ['low phase', 'high phase'] };
  const closest = Math.min(...phases.slice(1).map((each, i) => each - phases[i]));
  return {
    x,
    slope,
    phase,
    key,
    title,
    keys: phases.map((each) =>
      withUnit(`${nameOr(labels.slope, 'slope')} ${formatToResolution(each, closest / 1000)}`, labels.slope),
    ),
  };
}

function captionsOf({ teeth, twins, remark }: Built, labels: Labels): string[] {
  const fineness = twins
    ? `ε = ${formatNumber(twins.epsilon)}. Twin spacing, a leading-order estimate: ${spacingText(twins, labels)}.`
    : `A member of the minimising sequence, with ${teethText(teeth)}.`;
  return remark ? [fineness, remark] : [fineness];
}

function shapePlots(result: Result, built: Built, labels: Labels): Plot[] {
  const captions = captionsOf(built, labels);
  return [
    {
      id: 'micrograph',
      title: 'Micrograph',
      help: 'The body coloured by its slope, as twins look under a microscope. The widths of the stripes follow the phase fractions.',
      x: overX(result, labels).x,
      y: { label: 'phase' },
      series: [],
      strip: stripOf(built, labels),
      captions,
    },
    {
      id: 'sawtooth',
      title: 'Sawtooth',
      help: 'A continuous u that meets the conditions at the ends, and takes only the slopes of the phases wherever they mix. As it gets finer it closes in on the relaxed u.',
      ...overX(result, labels),
      y: uAxis(result, labels),
      series: [
        {
          label: labels.u.name ? 'relaxed' : `relaxed ${symbolOf(labels)}`,
          x: result.fields.x,
          y: result.fields.u,
          colour: 'orange',
          style: 'thin',
        },
        { label: 'sawtooth', x: built.x, y: built.u, colour: 'blue' },
      ],
      captions,
    },
  ];
}

/** One broken line less another with the same ends, at the corners of both. */
function difference(a: Line, b: Line): { x: Float64Array; y: Float64Array } {
  const size = a.x.length + b.x.length;
  const [x, y] = [new Float64Array(size), new Float64Array(size)];
  const at = ({ x, u }: Line, next: number, place: number): number =>
    x[next] === place ? u[next] : u[next] - ((u[next] - u[next - 1]) * (x[next] - place)) / (x[next] - x[next - 1]);
  let count = 0;
  for (let i = 0, j = 0; i < a.x.length && j < b.x.length; count++) {
    const place = (x[count] = Math.min(a.x[i], b.x[j]));
    y[count] = at(a, i, place) - at(b, j, place);
    if (!(a.x[i] > place)) i++;
    if (!(b.x[j] > place)) j++;
  }
  return { x: x.subarray(0, count), y: y.subarray(0, count) };
}

function teethPlot(result: Result, built: Built, labels: Labels): Plot {
  return {
    id: 'teeth',
    title: 'The teeth alone',
    help: 'The sawtooth less the relaxed u. It shows teeth too small to see against u itself.',
    ...overX(result, labels),
    y: {
      label: derivedTitle('difference', labels.u, symbolOf(labels)),
      scale: (uAxis(result, labels).scale ?? 0) / Math.max(1, built.teeth),
    },
    series: [
      {
        label: `sawtooth − ${labels.u.name ? 'relaxed' : symbolOf(labels)}`,
        ...difference(built, result.fields),
        colour: 'blue',
        style: 'thin',
      },
    ],
    captions: captionsOf(built, labels),
  };
}

function energyPlots({ energy: relaxed, microstructure }: Result, built: Member, labels: Labels): Plot[] {
  const others = (microstructure?.sequence ?? []).filter(({ teeth }) => teeth !== built.teeth);
  const members = [...others, built].sort((a, b) => a.teeth - b.teeth);
  const { axis, x } = overCounts(
    'teeth',
    members.map(({ teeth }) => Math.max(1, teeth)),
  );
  const shown = { label: 'shown', x: [x[members.indexOf(built)]], colour: 'blue', style: 'points' } as const;
  const excesses = members.map(({ energy }) => excessOf(energy, relaxed));
  const isFlat = excesses.every((excess) => excess === 0);
  const energy: Plot = {
    id: 'unrelaxed-energy',
    title: 'Unrelaxed energy by fineness',
    help: 'The energy of each sawtooth with W itself. It falls to the relaxed energy as the teeth get finer, which is why the relaxed problem may stand for the true one.',
    x: axis,
    y: { label: titleOf(labels.energy, 'energy'), digits: 9 },
    series: [
      { label: 'sawtooth', x, y: members.map((member) => member.energy), colour: 'blue' },
      { label: 'relaxed', x: axis.range, y: [relaxed, relaxed], colour: 'orange', style: 'dashed' },
      { ...shown, y: [built.energy] },
    ],
    caveat: isFlat ? 'Here every sawtooth has the relaxed energy, however coarse.' : undefined,
  };
  const excess: Plot = {
    id: 'excess-energy',
    title: 'Energy above the relaxed',
    help: 'The same on a logarithmic scale. The teeth cost energy only through V, so for a smooth V ten times as many cost a hundredth as much. A member at or below the relaxed energy is left out.',
    x: axis,
    y: { label: derivedTitle('excess', labels.energy, 'energy'), log: true, digits: 3 },
    series: [
      { label: 'sawtooth − relaxed', x, y: excesses, colour: 'blue' },
      { ...shown, y: [excessOf(built.energy, relaxed)] },
    ],
  };
  return excesses.some((each) => each > 0) ? [energy, excess] : [energy];
}

/** In rows of the page. */
export const memberPlots = (result: Result, built: Built, labels = UNLABELLED): Plot[][] => [
  ...shapePlots(result, built, labels).map((plot) => [plot]),
  [...energyPlots(result, built, labels), teethPlot(result, built, labels)],
];
