// The solution's slopes and phases, scattered over W.
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { componentsOf, nameOr, withUnit } from '../../solver/report/terms.ts';
import type { PlanarReport } from '../../solver/vector/result.ts';
import { contoursOf } from '../maps/contours.ts';
import type { Box, Dots, FieldMap, MapOptions, Place, Stroke } from '../maps/field-map.ts';
import { rangeFor } from '../maps/ramp.ts';
import { betweenNodes, scattered } from '../maps/sample.ts';
import { linearAxis } from '../plots/axis.ts';
import { ends, extent } from '../plots/extent.ts';
import { entriesOf, valueText, type VectorResult } from './mixture.ts';

const MOST_CELLS = 6000;
const LEVELS = 20;
const HELP =
  'Each dot is the mean slope of a cell. Where W lies above its envelope, the cell mixes the phases instead, unless it only holds a crease of u. On a fine grid a sample of the cells is drawn.';

/** W often soars at the edge of the view. The shades cover its lower half, and its barrier with room to spare. */
function ceilingOf({ W, envelope }: PlanarReport): number {
  const sorted = W.filter(Number.isFinite).sort();
  const [low, median, high] = [0, 0.5, 1].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  const savings = W.map((value, i) => value - envelope[i]);
  const [, most] = extent(savings);
  const barrier = most > 1e-6 * (median - low) ? W[savings.indexOf(most)] : low;
  const ceiling = Math.max(median, low + 1.25 * (barrier - low));
  return ceiling - low > 1e-3 * (high - low) ? ceiling : Infinity;
}

function dotsOf(result: VectorResult): Dots[] {
  const { slope } = result.fields;
  const entries = entriesOf(result);
  const [pure, mixed, phases]: Place[][] = [[], [], []];
  for (let k = 0; k < Math.min(MOST_CELLS, entries.length); k++) {
    const cell = entries.length <= MOST_CELLS ? k : scattered(k, entries.length);
    const entry = entries[cell];
    (entry < 0 ? pure : mixed).push([slope[0][cell], slope[1][cell]]);
    if (entry < 0) continue;
    for (const [first, second] of result.measure.phases) {
      if (Number.isFinite(first[entry])) phases.push([first[entry], second[entry]]);
    }
  }
  return [
    { label: 'not mixed', colour: 'blue', places: pure },
    { label: 'mixed', colour: 'orange', places: mixed },
    { label: 'phases', colour: 'ink', places: phases },
  ];
}

export function slopesMaps(result: VectorResult, labels: Labels): MapOptions {
  const components = componentsOf(labels, result.kind === 'plate');
  const { first, second, W, envelope } = result.envelope;
  const box: Box = [ends(first), ends(second)];
  const grid = [first.length - 1, second.length - 1];
  const [density, relaxed] = [W, envelope].map((values) => betweenNodes(box, grid, values));
  const ceiling = ceilingOf(result.envelope);

  function mapOf(id: string, label: string, values: Float64Array): FieldMap {
    const value = betweenNodes(box, grid, values);
    const [low, high] = extent(values);
    const top = Math.min(high, ceiling);
    const range = rangeFor([low, top], 0);
    const levels = linearAxis('', range, LEVELS)
      .ticks.map((tick) => tick.value)
      .filter((level) => level - low > (top - low) / 100 && top > low);
    const contours: Stroke = { label: '', colour: 'grey', paths: (shown) => contoursOf(value, levels, shown) };
    return {
      id,
      title: 'Slopes over W',
      help: HELP,
      labels: [titleOf(components[0], ''), titleOf(components[1], '')],
      units: components,
      box,
      value,
      colours: { label, range, scheme: 'shade', beyond: [false, top < high] },
      strokes: [contours],
      dots: dotsOf(result),
      read: (x, y) =>
        withUnit(
          `${nameOr(labels.W, 'W')} ≈ ${valueText(density(x, y), top - low)}, envelope ≈ ${valueText(relaxed(x, y), top - low)}`,
          labels.W,
        ),
      caveat:
        components.length > 2
          ? `The first two of ${components.length} slopes. W is drawn with the others at 0.`
          : undefined,
    };
  }
  return [
    ['W', () => mapOf('slopes', titleOf(labels.W, 'W'), W)],
    ['Envelope', () => mapOf('envelope', `envelope of ${titleOf(labels.W, 'W')}`, envelope)],
  ];
}
