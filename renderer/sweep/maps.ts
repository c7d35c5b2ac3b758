// Results over two parameters, with a cell for each point.
import { formatNumber, formatPercent } from '../../solver/report/number.ts';
import type { PointSummary } from '../../solver/sweep/point.ts';
import { mostOf, type Quantity, type Reading } from '../../solver/sweep/quantities.ts';
import { doubtOf } from '../../solver/sweep/standing.ts';
import type { FieldMap, Place } from '../maps/field-map.ts';
import { gridOver } from '../maps/grid.ts';
import { sharedRamp } from '../maps/ramp.ts';
import { AMBIGUOUS, isAmbiguous, MARKS, scaleOf, type Sheet } from './sheet.ts';

/** Dark, middling and light, so that they show in grey print too. */
const STATES = [
  { label: 'No mixing', colour: '#2b6ca3' },
  { label: 'Partly mixed', colour: '#5cb8a0' },
  { label: 'Mixed throughout', colour: '#f7c873' },
];
/** A share this near to 1 is the whole domain. */
const ROUNDING = 1e-9;
const OPENING = 'Click a cell, or press Enter on it, to open its run.';

/** `along` is the parameter that runs from left to right. */
function cellsOf(
  { dimensions, positionAt, pointAt }: Sheet,
  along: number,
  value: (summary: PointSummary) => number,
  words: (summary: PointSummary) => string,
): Pick<FieldMap, 'labels' | 'box' | 'steps' | 'value' | 'read' | 'dots'> & { values: number[] } {
  const [columns, rows] = [dimensions[along], dimensions[1 - along]];
  const places = rows.values.flatMap((_, j) => columns.values.map((_, i): Place => [i, j]));
  const points = places.map(([i, j]) => pointAt(positionAt(along, i, j)));
  const values = points.map((point) => (point?.summary ? value(point.summary) : NaN));
  const doubts = points.map((point) => point && doubtOf(point));
  const indexOf = (i: number, j: number): number => j * columns.values.length + i;
  function read(i: number, j: number): string {
    const [point, doubt] = [points[indexOf(i, j)], doubts[indexOf(i, j)]];
    if (!point?.summary) return point ? `Failed: ${point.error}` : 'Not run yet';
    return [words(point.summary), doubt && MARKS[doubt].label].filter(Boolean).join('. ');
  }
  return {
    ...gridOver([columns.values, rows.values], (i, j) => values[indexOf(i, j)], read),
    labels: [columns.label, rows.label],
    dots: Object.entries(MARKS).map(([doubt, mark]) => ({
      ...mark,
      places: places.filter((_, k) => doubts[k] === doubt),
    })),
    values,
  };
}

export function phaseMap(sheet: Sheet, along: number): FieldMap {
  const stateOf = ({ mixedFraction: share }: PointSummary): number =>
    share === null ? NaN : share === 0 ? 0 : share < 1 - ROUNDING ? 1 : 2;
  const words = (summary: PointSummary): string =>
    stateOf(summary) === 1
      ? `Mixed in ${formatPercent(summary.mixedFraction ?? 0)} of the domain`
      : (STATES[stateOf(summary)]?.label ?? '');
  const { values, ...cells } = cellsOf(sheet, along, stateOf, words);
  return {
    id: 'sweep-phase-map',
    title: 'Phase map',
    help: `Where microstructure forms: nowhere, in a part of the domain, or in all of it. ${OPENING}`,
    ...cells,
    colours: STATES,
    ...(values.some(Number.isNaN) && { blank: 'No result' }),
  };
}

function resultMap(
  sheet: Sheet,
  along: number,
  title: string,
  quantity: Quantity,
  reading: Reading,
  k: number,
): FieldMap {
  const value = (summary: PointSummary): number => reading.of(summary, k) ?? NaN;
  const words = (summary: PointSummary): string =>
    Number.isNaN(value(summary)) ? 'None' : `${quantity.label}: ${formatNumber(value(summary))}`;
  const { values, ...cells } = cellsOf(sheet, along, value, words);
  return {
    id: `sweep-${reading.column.replaceAll('_', '-')}-map`,
    title: `Map: ${title}`,
    help: `${quantity.help} ${OPENING}`,
    ...cells,
    colours: quantity.isShare
      ? { label: quantity.label, range: [0, 1], scheme: 'share' }
      : sharedRamp(quantity.label, [values], scaleOf(sheet, quantity)),
    ...(values.some(Number.isNaN) && { blank: quantity.each ? 'None' : 'No result' }),
    ...(isAmbiguous(quantity, sheet.summaries) && { caveat: AMBIGUOUS }),
  };
}

/** By title: one for each number that a point has. */
export function resultMaps(sheet: Sheet, along: number): Map<string, () => FieldMap> {
  const maps = new Map<string, () => FieldMap>();
  for (const quantity of sheet.quantities) {
    const { each, readings } = quantity;
    for (let k = 0; k < (each ? mostOf(sheet.summaries, (summary) => summary[each].length) : 1); k++) {
      for (const reading of readings) {
        const which = reading.label.replace(/^\p{Lu}(?=\p{Ll}+ )/u, (first) => first.toLowerCase());
        const ordinal = k > 0 && `${each === 'gaps' ? 'tangent' : 'mixture'} ${k + 1}`;
        const title = [quantity.title, which, ordinal].filter(Boolean).join(', ');
        maps.set(title, () => resultMap(sheet, along, title, quantity, reading, k));
      }
    }
  }
  return maps;
}
