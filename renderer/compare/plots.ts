// The plots of a comparison, each with a line for every run that has one.
import type { Member, Overlay } from '../../solver/compare/comparison.ts';
import { cutThrough, type Field } from '../../solver/compare/fields.ts';
import { titleOf, type Label } from '../../solver/problem/labels.ts';
import { derivedTitle } from '../../solver/report/terms.ts';
import type { History } from '../../solver/result.ts';
import { extent } from '../plots/extent.ts';
import type { Plot, Series } from '../plots/plot.ts';
import { labelFor, nameIn, placeTitle, runsIn, scaleOf, spanOf, titleFor, type Part, type Shown } from './shown.ts';
import { doubtsOn } from './wording.ts';

const AXES = ['x', 'y'] as const;

const valuesOf = (field: Field, part: Part): Pick<Series, 'x' | 'y'> => ({
  x: field.grid[0],
  y: part === 'u' ? field.u : field[part][0],
});

const overPlace = (shown: Shown, overlay: Overlay, along = 0): Plot['x'] => ({
  label: placeTitle(shown, overlay, AXES[along]),
  range: spanOf(overlay, along),
});

/** What the runs call a part, and the symbol that stands in for that. */
function termOf(shown: Shown, overlay: Overlay, part: Part, along = 0): [Label, string] {
  const name = nameIn(overlay);
  const own = (run: number): string => overlay.layers.find((layer) => layer.run === run)?.field.name ?? '';
  const picks: Record<Part, Parameters<typeof labelFor>[2]> = {
    u: (labels, run) => labels.fields.get(own(run)),
    slope: (labels, run) => labels.slopes.get(own(run) + AXES[along]),
    stress: (labels) => labels.stress,
  };
  const slope = overlay === shown.plates ? `∂${name}/∂${AXES[along]}` : `slope ${name}′`;
  return [labelFor(shown, runsIn(overlay), picks[part]), { u: name, slope, stress: 'stress' }[part]];
}

const axisOf = (shown: Shown, overlay: Overlay, part: Part, along = 0): Plot['y'] => ({
  label: titleOf(...termOf(shown, overlay, part, along)),
  scale: scaleOf(shown.members, overlay, part),
});

const PARTS: Record<Part, { id: string; title: string; help: string }> = {
  u: { id: 'solution', title: 'Solution', help: 'The minimiser of each run, on its own grid.' },
  slope: { id: 'slope', title: 'Slope', help: 'The slope of each run. Where there is microstructure it is a mean.' },
  stress: { id: 'stress', title: 'Stress', help: 'The stress of each run, tension positive.' },
};

/** A plot for each part of each field. Those of a rod are numbered and named. */
function eachPart(shown: Shown, parts: Part[], build: (overlay: Overlay, part: Part) => Plot | null): Plot[] {
  return parts.flatMap((part) =>
    shown.lines.flatMap((overlay, k) => {
      const plot = build(overlay, part);
      if (!plot || shown.lines.length === 1) return plot ?? [];
      return { ...plot, id: `${plot.id}-${k + 1}`, title: `${plot.title}: ${nameIn(overlay)}` };
    }),
  );
}

function intervals(shown: Shown): Plot {
  const [overlay] = shown.lines;
  const rows = shown.members.flatMap(({ result, handle }, run) => {
    if (result.kind === 'plate') return [];
    const { x } = result.fields;
    const placed = (at: number): number => (shown.byShare ? (at - x[0]) / (x[x.length - 1] - x[0]) : at);
    const ends = result.intervals.flatMap(({ from, to }) => [from, to, to]).map(placed);
    return [{ run, handle, ends, domain: [x[0], x[x.length - 1]].map(placed) }];
  });
  return {
    id: 'intervals',
    title: 'Intervals of microstructure',
    help: 'A bar marks where a run oscillates between phases. The thin line is its domain. An end is good to about one cell.',
    x: overPlace(shown, overlay),
    y: { label: '', rows: rows.map(({ handle }) => handle) },
    series: rows.flatMap(({ run, ends, domain }, row): Series[] => [
      { label: '', x: domain, y: [row, row], colour: 'faint', style: 'thin' },
      { ...shown.looks[run], dash: [], x: ends, y: ends.map((_, i) => (i % 3 === 2 ? NaN : row)), style: 'bar' },
    ]),
    legend: 'wrap',
    note: rows.every(({ ends }) => ends.length === 0) ? 'No microstructure in any run' : undefined,
  };
}

/** Of the runs whose W has one slope. */
function densities(shown: Shown): Plot[] {
  const curves = shown.members.flatMap(({ result }, run) =>
    result.kind || result.envelope.slope.length === 0 ? [] : [{ run, ...result.envelope }],
  );
  const runs = curves.map(({ run }) => run);
  if (curves.length === 0) return [];
  const plot: Plot = {
    id: 'density',
    title: 'Energy density W',
    help: 'The energy density of each run, before it is relaxed, over the slopes that matter to it.',
    x: {
      label: titleFor(shown, runs, (labels) => labels.slope, 'slope'),
      range: extent(curves.flatMap(({ slope }) => extent(slope))),
    },
    y: { label: titleFor(shown, runs, (labels) => labels.W, 'energy density') },
    series: curves.map(({ run, slope, W }) => ({ ...shown.looks[run], x: slope, y: W })),
    legend: 'wrap',
  };
  return [plot];
}

export function overlayPlots(shown: Shown): Plot[] {
  if (shown.lines.length === 0) return [];
  const overlaid = (overlay: Overlay, part: Part): Plot => ({
    ...PARTS[part],
    x: overPlace(shown, overlay),
    y: axisOf(shown, overlay, part),
    series: overlay.layers.map(({ run, field }) => ({ ...shown.looks[run], ...valuesOf(field, part) })),
    legend: 'wrap',
  });
  const fields = eachPart(shown, ['u', 'slope'], overlaid);
  return [...fields, intervals(shown), ...eachPart(shown, ['stress'], overlaid), ...densities(shown)];
}

export const differencePlots = (shown: Shown): Plot[] =>
  eachPart(shown, ['u', 'slope', 'stress'], (overlay, part) => {
    if (overlay.layers.length < 2) return null;

    const series = overlay.layers.flatMap(({ run, difference }) =>
      difference ? [{ ...shown.looks[run], ...valuesOf(difference, part) }] : [],
    );
    return {
      id: `${PARTS[part].id}-difference`,
      title: `${PARTS[part].title} minus that of ${shown.members[overlay.reference].handle}`,
      help: 'Each run minus the reference, where both lie, on the coarser of their two grids: the solution at its nodes, and the slope and the stress as means over its cells.',
      x: overPlace(shown, overlay),
      y: {
        label: derivedTitle('difference', ...termOf(shown, overlay, part)),
        scale: scaleOf(shown.members, overlay, part),
      },
      series,
      legend: 'wrap',
      captions: doubtsOn(shown, [overlay]),
      note: series.length === 0 ? 'No domain in common' : undefined,
    };
  });

/** The plates along one line. `where` is "y = 0.5". */
export function cutPlots(shown: Shown, plates: Overlay, along: number, at: number, where: string): Plot[] {
  const cuts = plates.layers.flatMap(({ run, field }) => {
    const cut = cutThrough(field, along, at);
    return cut ? [{ run, cut }] : [];
  });
  return (['u', 'slope'] as const).map((part) => ({
    id: `cut-${PARTS[part].id}`,
    title: `${PARTS[part].title} on ${where}`,
    help: 'Each plate along the dashed line of the maps.',
    x: overPlace(shown, plates, along),
    y: axisOf(shown, plates, part, along),
    series: cuts.map(({ run, cut }) => ({ ...shown.looks[run], ...valuesOf(cut, part) })),
    legend: 'wrap',
    note: cuts.length === 0 ? 'No plate lies on this line' : undefined,
  }));
}

export function convergencePlots({ members, looks }: Shown): Plot[] {
  const [first, last] = extent(members.flatMap(({ result }) => extent(result.history.iteration)));
  const isIterated = last > first;
  const common = (
    of: (history: History, member: Member) => Float64Array,
  ): Pick<Plot, 'x' | 'series' | 'legend' | 'note'> => ({
    x: { label: 'iteration', range: isIterated ? [first, last] : [0, 1], whole: true },
    series: members.map((member, run) => {
      const { history } = member.result;
      const style = history.iteration.length === 1 ? 'points' : undefined;
      return { ...looks[run], x: history.iteration, y: of(history, member), style };
    }),
    legend: 'wrap',
    note: isIterated ? undefined : 'No iterations beyond the start',
  });
  return [
    {
      id: 'energy',
      title: 'Energy by iteration',
      help: 'How far each iterate’s energy is from the last one of its own run.',
      y: { label: 'distance from the final energy', log: true, digits: 2 },
      ...common(({ energy }) => energy.map((value) => Math.abs(value - energy[energy.length - 1]))),
    },
    {
      id: 'residuals',
      title: 'Residual by iteration',
      help: 'The larger of each run’s two relative residuals. It jumps at each finer grid. An exact zero is drawn at 10⁻¹⁷.',
      y: { label: 'residual', log: 'share', digits: 2 },
      ...common(({ constraint, stationarity }) => constraint.map((value, i) => Math.max(value, stationarity[i]))),
    },
  ];
}
