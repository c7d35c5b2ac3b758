// The maps of a plate. To add one, write a function from the plate to a `FieldMap` and list it in `mapsOf`.
import { titleOf, type Label } from '../../solver/problem/labels.ts';
import { vectorText } from '../../solver/report/mixture.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { areaOf, componentsOf, nameOr, symbolOf, wholeSlopeOf, withUnit } from '../../solver/report/terms.ts';
import { contoursOf } from '../maps/contours.ts';
import { lengthOf, type Box, type FieldMap, type MapOptions, type Place } from '../maps/field-map.ts';
import { aspectOf } from '../maps/layout.ts';
import { rampFor, rangeFor } from '../maps/ramp.ts';
import { placeAt } from '../maps/view.ts';
import { linearAxis } from '../plots/axis.ts';
import { extent } from '../plots/extent.ts';
import { PHASE_COLOURS } from '../plots/palette.ts';
import { valueText } from '../vector/mixture.ts';
import { laminateOf } from './laminate.ts';
import { axesOf, normalAngle, whereMixed, type Plate } from './plate.ts';

const LEVELS = 16;
/** Along the longer side. */
const DASHES = 18;
const NOT_MIXED = 'not mixed';
const REGION_COLOURS = ['#e69f00', '#0072b2', '#009e73'];

export function mapsOf(plate: Plate): MapOptions[] {
  const only = (build: (plate: Plate) => FieldMap): MapOptions => [['', () => build(plate)]];
  const mixtures = [
    plate.phases.map((m): MapOptions[number] => [String(m + 1), () => fractions(plate, m)]),
    only(direction),
    only(laminate),
  ];
  return [
    only(solution),
    vectorMaps(plate, 'slope'),
    only(regions),
    ...(plate.result.regions.length > 0 ? mixtures : []),
    vectorMaps(plate, 'stress'),
  ];
}

const over = ({ box, labels }: Plate): Pick<FieldMap, 'labels' | 'units' | 'box'> => ({ ...axesOf(labels), box });

const ambiguity = ({ result }: Plate): string | undefined =>
  result.regions.some(({ unique }) => !unique) ? 'Not unique: other mixtures have the same energy.' : undefined;

function solution(plate: Plate): FieldMap {
  const { u, name, labels, scales, result } = plate;
  const [low, high] = extent(result.fields.u);
  const range = rangeFor([low, high], scales.u);
  // A level at the very top or bottom would trace rounding, or a fixed side.
  const margin = lengthOf(range) / 1000;
  const ticks = linearAxis('', range, LEVELS).ticks.map(({ value }) => value);
  const levels = ticks.filter((level) => level > low + margin && level < high - margin);
  const label = withUnit(`contours every ${formatNumber(ticks[1] - ticks[0], 2)}`, labels.u);
  return {
    id: 'solution',
    title: 'Solution',
    help: 'The minimiser of the relaxed energy. Where there is microstructure it is the average of ever finer layers.',
    ...over(plate),
    value: u,
    colours: { label: titleOf(labels.u, name), range, scheme: 'sequential' },
    strokes: levels.length > 0 ? [{ label, colour: 'contrast', paths: (shown) => contoursOf(u, levels, shown) }] : [],
    read: (x, y) => withUnit(`${name} = ${valueText(u(x, y), scales.u)}`, labels.u),
    caveat: result.warnings.some(({ kind }) => kind === 'breaks')
      ? `The body breaks: the real ${name} jumps.`
      : undefined,
  };
}

const VECTORS = {
  slope: {
    title: 'Slope',
    help: 'The gradient in each cell. Where there is microstructure it is only the mean of the phases.',
  },
  stress: { title: 'Stress', help: 'The derivative of the envelope of W at the slope.' },
};

function vectorMaps(plate: Plate, kind: keyof typeof VECTORS): MapOptions {
  const { result, labels, cellAt, scales } = plate;
  const [alongX, alongY] = result.fields[kind];
  const whole = kind === 'slope' ? wholeSlopeOf(labels, true) : labels.stress;
  const name = nameOr(whole, kind === 'slope' ? `∇${symbolOf(labels)}` : 'stress');
  const components =
    kind === 'slope'
      ? componentsOf(labels, true)
      : (['x', 'y'] as const).map((axis) => ({ ...whole, name: `${name} along ${nameOr(labels[axis], axis)}` }));
  const text = (value: number): string => valueText(value, scales[kind]);

  function mapOf(id: string, label: Label, valueIn: (cell: number) => number, isLength: boolean): FieldMap {
    return {
      id: `${kind}${id}`,
      title: nameOr(whole, VECTORS[kind].title),
      help: VECTORS[kind].help,
      ...over(plate),
      value: (x, y) => valueIn(cellAt(x, y)),
      colours: rampFor(titleOf(label, ''), { length: alongX.length, valueIn }, scales[kind], isLength),
      read: (x, y) => {
        const cell = cellAt(x, y);
        const vector = `${name} = (${text(alongX[cell])}, ${text(alongY[cell])})`;
        return withUnit(isLength ? `|${name}| = ${text(valueIn(cell))}` : vector, whole);
      },
    };
  }
  const length = (cell: number): number => Math.sqrt(alongX[cell] * alongX[cell] + alongY[cell] * alongY[cell]);
  return [
    ['Length', () => mapOf('', { ...whole, name: `|${name}|` }, length, true)],
    ['x', () => mapOf('-x', components[0], (cell) => alongX[cell], false)],
    ['y', () => mapOf('-y', components[1], (cell) => alongY[cell], false)],
  ];
}

const reading =
  ({ entryAt }: Plate, text: (entry: number) => string): FieldMap['read'] =>
  (x, y) =>
    entryAt(x, y) < 0 ? NOT_MIXED : text(entryAt(x, y));

function regions(plate: Plate): FieldMap {
  const { measure, regions } = plate.result;
  const isCrowded = regions.length > REGION_COLOURS.length;
  const colours = isCrowded ? [...REGION_COLOURS, '#cc79a7'] : REGION_COLOURS.slice(0, regions.length);
  const labelOf = (i: number): string =>
    i < regions.length - 1 && i === REGION_COLOURS.length ? `${i + 1} to ${regions.length}` : `region ${i + 1}`;
  return {
    id: 'regions',
    title: 'Mixed region',
    help: 'Where phases mix, by connected region, largest first. A crease of u, where the slope only jumps, is not counted.',
    ...over(plate),
    value: whereMixed(plate, (entry) => Math.min(measure.part[entry], colours.length - 1)),
    colours: colours.map((colour, i) => ({ label: labelOf(i), colour })),
    blank: regions.length > 0 ? NOT_MIXED : 'no microstructure',
    read: reading(
      plate,
      (entry) =>
        `region ${measure.part[entry] + 1}, of area ${withUnit(formatNumber(regions[measure.part[entry]].area, 3), areaOf(plate.labels))}`,
    ),
  };
}

const phaseText = ({ result, labels }: Plate, m: number, entry: number): string => {
  const slope = wholeSlopeOf(labels, true);
  return withUnit(
    `${nameOr(slope, 'slope')} ${vectorText(result.measure.phases[m].map((component) => component[entry]))}`,
    slope,
  );
};

function fractions(plate: Plate, m: number): FieldMap {
  const shares = plate.result.measure.fractions[m];
  return {
    id: `fraction-${m + 1}`,
    title: 'Phase fractions',
    help: 'The share of the chosen phase at each point, which is its weight in the Young measure. Point at the map for the phase’s slope.',
    ...over(plate),
    value: whereMixed(plate, (entry) => shares[entry]),
    colours: { label: `fraction of phase ${m + 1}`, range: [0, 1], scheme: 'share' },
    blank: NOT_MIXED,
    read: reading(plate, (entry) =>
      shares[entry] > 0 ? `${shares[entry].toFixed(3)} of ${phaseText(plate, m, entry)}` : '0',
    ),
    caveat: ambiguity(plate),
  };
}

/** Short lines along the layers, so that the direction can be read without its colour. */
function dashesOf(plate: Plate, shown: Box): Place[][] {
  const aspect = aspectOf(plate.box);
  const [columns, rows] = [Math.min(1, aspect), Math.min(1, 1 / aspect)].map((share) => Math.round(share * DASHES));
  const [width, height] = [lengthOf(shown[0]) / columns, lengthOf(shown[1]) / rows];
  return Array.from({ length: columns * rows }, (_, k) =>
    placeAt(shown, [((k % columns) + 0.5) / columns, (Math.floor(k / columns) + 0.5) / rows]),
  )
    .filter((place) => plate.entryAt(...place) >= 0)
    .map(([x, y]) => {
      const angle = normalAngle(plate.result, plate.entryAt(x, y));
      const half = 0.35 / Math.hypot(Math.sin(angle) / width, Math.cos(angle) / height);
      return [-half, half].map((step): Place => [x - step * Math.sin(angle), y + step * Math.cos(angle)]);
    });
}

function direction(plate: Plate): FieldMap {
  const degrees = (entry: number): number => (normalAngle(plate.result, entry) * 180) / Math.PI;
  return {
    id: 'direction',
    title: 'Laminate direction',
    help: 'The angle from the x axis to the normal of the layers, which is the difference of phases 1 and 2. The dashes lie along the layers.',
    ...over(plate),
    value: whereMixed(plate, degrees),
    colours: { label: 'angle of the normal', range: [0, 180], scheme: 'cyclic' },
    blank: NOT_MIXED,
    strokes: [{ label: 'along the layers', colour: 'contrast', paths: (shown) => dashesOf(plate, shown) }],
    read: reading(plate, (entry) => `normal at ${degrees(entry).toFixed(1)}°`),
    caveat: ambiguity(plate),
  };
}

function laminate(plate: Plate): FieldMap {
  const value = laminateOf(plate);
  return {
    id: 'laminate',
    title: 'Laminate',
    help: 'Layers drawn with the local normal and fractions. The real ones are infinitely fine, and where these fork or end means nothing. A third phase alternates with finer layers of the first two.',
    ...over(plate),
    value,
    colours: plate.phases.map((m) => ({ label: `phase ${m + 1}`, colour: PHASE_COLOURS[m] })),
    blank: NOT_MIXED,
    read: (x, y) =>
      reading(plate, (entry) => `phase ${value(x, y) + 1}, ${phaseText(plate, value(x, y), entry)}`)(x, y),
    caveat: `An illustration${ambiguity(plate) ? ' of one mixture among many' : ''}: the spacing is arbitrary.`,
  };
}
