// The solution's slopes and phases, scattered over W.
import { contoursOf } from '../maps/contours.ts';
import type { Box, Dots, FieldMap, MapOptions, Place, Stroke } from '../maps/field-map.ts';
import { rangeFor } from '../maps/ramp.ts';
import { betweenNodes, scattered } from '../maps/sample.ts';
import { linearAxis } from '../plots/axis.ts';
import { ends } from '../plots/extent.ts';
import { entriesOf, valueText, type VectorResult } from './mixture.ts';

const MOST_CELLS = 6000;
/** W often soars at the edge of the view. The shades cover this share of it, from the bottom. */
const SHADED = 0.7;
const LEVELS = 10;
const HELP =
  'Each dot is the mean slope of a cell. Where W lies above its envelope, the cell mixes the phases instead. On a fine grid a sample of the cells is drawn.';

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

/** `labels` name the components of the slope. */
export function slopesMaps(result: VectorResult, labels: string[]): MapOptions {
  const { first, second, W, envelope } = result.envelope;
  const box: Box = [ends(first), ends(second)];
  const grid = [first.length - 1, second.length - 1];
  const [density, relaxed] = [W, envelope].map((values) => betweenNodes(box, grid, values));

  function mapOf(id: string, label: string, values: Float64Array): FieldMap {
    const value = betweenNodes(box, grid, values);
    const sorted = values.filter(Number.isFinite).sort();
    const [low, high, bulk] = [0, 1, SHADED].map((share) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0);
    const top = bulk - low > 1e-3 * (high - low) ? bulk : high;
    const range = rangeFor([low, top], 0);
    const levels = linearAxis('', range, LEVELS)
      .ticks.map((tick) => tick.value)
      .filter((level) => level - low > (top - low) / 100 && top > low);
    const contours: Stroke = { label: '', colour: 'grey', paths: (shown) => contoursOf(value, levels, shown) };
    return {
      id,
      title: 'Slopes over W',
      help: HELP,
      labels: [labels[0], labels[1]],
      box,
      value,
      colours: { label, range, scheme: 'shade', beyond: [false, top < high] },
      strokes: [contours],
      dots: dotsOf(result),
      read: (x, y) => `W ≈ ${valueText(density(x, y), top - low)}, envelope ≈ ${valueText(relaxed(x, y), top - low)}`,
      caveat:
        labels.length > 2 ? `The first two of ${labels.length} slopes. W is drawn with the others at 0.` : undefined,
    };
  }
  return [
    ['W', () => mapOf('slopes', 'W', W)],
    ['Envelope', () => mapOf('envelope', 'envelope of W', envelope)],
  ];
}
