// The plots of a rod with several fields.
import { titleOf } from '../../solver/problem/labels.ts';
import { componentsOf, inUnitOf, nameOr, UNLABELLED } from '../../solver/report/terms.ts';
import type { RodResult } from '../../solver/vector/result.ts';
import { overX } from '../answer/plots.ts';
import { lengthOf } from '../maps/field-map.ts';
import type { Plot, Series } from '../plots/plot.ts';
import { entriesOf, phaseSeries, phasesIn, scalesOf } from '../vector/mixture.ts';

const FIELD_LINES: Pick<Series, 'colour' | 'style'>[] = [
  { colour: 'blue' },
  { colour: 'grey', style: 'dashed' },
  { colour: 'ink', style: 'dotted' },
];

export function rodPlots(result: RodResult, labels = UNLABELLED): Plot[] {
  const {
    names,
    measure,
    intervals,
    fields: { x, u, slope, stress },
  } = result;
  const common = overX(result, labels);
  const fields = names.map((name) => labels.fields.get(name));
  const components = componentsOf(labels, false);
  const scales = scalesOf(result);
  const phases = phasesIn(measure);
  const entries = entriesOf(result);
  const whereMixed = (values: Float64Array): Float64Array =>
    Float64Array.from(entries, (entry) => (entry < 0 ? NaN : values[entry]));

  const solutions = names.map((name, k): Plot => ({
    id: `field-${k + 1}`,
    title: nameOr(fields[k], `Field ${name}`),
    help: 'The minimiser of the relaxed energy. In the shaded intervals it is the average of an ever finer sawtooth.',
    ...common,
    y: { label: titleOf(fields[k], name), scale: scales.slope * lengthOf(common.x.range) },
    series: [{ label: nameOr(fields[k], name), x, y: u[k], colour: 'blue' }],
  }));
  const slopeName = (k: number, word: string): string =>
    labels.slopes.get(`${names[k]}x`)?.name ? components[k].name : `${word}${names[k]}′`;
  const slopes = names.map((_, k): Plot => ({
    id: `slope-${k + 1}`,
    title: `${slopeName(k, 'Slope ')} and its phases`,
    help: 'Where there is microstructure the slope is only a mean: the slopes of all the fields flip together between the phases.',
    ...common,
    y: { label: inUnitOf(slopeName(k, 'slope '), components.at(k)), scale: scales.slope },
    series: [
      ...(intervals.length > 0 ? phases.map((m) => phaseSeries(m, x, whereMixed(measure.phases[m][k]))) : []),
      { label: slopeName(k, ''), x, y: slope[k], colour: 'blue' },
    ],
  }));
  const fractions: Plot = {
    id: 'fractions',
    title: 'Phase fractions',
    help: 'The share of each phase at each point, which is its weight in the Young measure. Blank where nothing mixes.',
    ...common,
    y: { label: 'fraction', range: [-0.03, 1.03] },
    series: phases.map((m) => phaseSeries(m, x, whereMixed(measure.fractions[m]))),
    note: intervals.length === 0 ? 'No microstructure' : undefined,
    caveat: intervals.some(({ unique }) => !unique) ? 'Not unique: other mixtures have the same energy.' : undefined,
  };
  const each = FIELD_LINES.length;
  const stresses = Array.from({ length: Math.ceil(names.length / each) }, (_, group): Plot => {
    const own = names.map((name, k) => nameOr(fields[k], name)).slice(group * each, (group + 1) * each);
    const title = nameOr(labels.stress, 'Stress');
    return {
      id: group === 0 ? 'stress' : `stress-${group + 1}`,
      title: names.length > each ? `${title} of ${own.join(', ')}` : title,
      help: 'The derivative of the envelope by the slope of each field, tension positive.',
      ...common,
      y: { label: titleOf(labels.stress, 'stress'), scale: scales.stress },
      series: own.map((label, k) => ({ label, x, y: stress[group * each + k], ...FIELD_LINES[k] })),
    };
  });
  return [...solutions, ...slopes, fractions, ...stresses];
}
