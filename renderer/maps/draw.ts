// A map and its colour bar as shapes, for the screen and for print alike.
import { uprightAxis, type SetAxis } from '../figures/scene/axes.ts';
import { clipped, isWithin } from '../figures/scene/clip.ts';
import { boxOf, crossesAt, type Area, type Raster, type Shape, type Spot } from '../figures/scene/shapes.ts';
import type { Pen } from '../figures/scene/type.ts';
import type { Axis } from '../plots/axis.ts';
import { PALETTES, type Theme } from '../plots/palette.ts';
import { atShare, shareOf } from '../plots/zoom.ts';
import { lengthOf, type Box, type Dots, type FieldMap, type Place } from './field-map.ts';
import { mapAxis } from './grid.ts';
import { barAxis, hexOf, pixelOf, SHADES, shadesOf } from './ramp.ts';

/** In ems, from the map to the far side of its colour bar. */
export const BAR_DEPTH = 1.7;
const BAR_WIDTH = 0.9;
/** So few dots are drawn large. */
const FEW_DOTS = 12;

/** The cost goes with the pixels, whatever the size of the grid. */
export function rowsOf(
  { value, colours }: Pick<FieldMap, 'value' | 'colours'>,
  [x, y]: Box,
  theme: Theme,
): Raster['rows'] {
  const isKeyed = Array.isArray(colours);
  const shades = isKeyed ? Uint32Array.from(colours, ({ colour }) => pixelOf(colour)) : shadesOf(colours, theme);
  const [low, perUnit] = isKeyed ? [0, 1] : [colours.range[0], (SHADES - 1) / lengthOf(colours.range)];
  const blank = pixelOf(PALETTES[theme].unmixed);
  return (columns, rows) => {
    const places = Float64Array.from({ length: columns }, (_, i) => atShare(x, (i + 0.5) / columns));
    return (j, row) => {
      const atY = atShare(y, 1 - (j + 0.5) / rows);
      for (let i = 0; i < columns; i++) {
        const shade = (value(places[i], atY) - low) * perUnit;
        row[i] = Number.isNaN(shade) ? blank : shades[Math.max(0, Math.min(shades.length - 1, shade + 0.5)) | 0];
      }
    };
  };
}

/** Dots that fall on one spot count as one. */
function distinct(spots: Spot[], grain: number): Spot[] {
  const taken = new Set<number>();
  return spots.filter(([x, y]) => taken.size < taken.add(Math.round(x / grain) * 32_768 + Math.round(y / grain)).size);
}

function dotShapes({ em, hair }: Pen, theme: Theme, { colour, shape }: Dots, spots: Spot[], cell: number): Shape[] {
  const ink = PALETTES[theme][colour];
  if (!shape)
    return [
      { kind: 'discs', spots, radius: Math.min(cell / 3, (spots.length <= FEW_DOTS ? 0.36 : 0.13) * em), fill: ink },
    ];
  const radius = Math.min(0.4 * em, cell / 3);
  const width = Math.min(1.5 * hair, radius / 2);
  const halo = { colour: theme === 'light' ? '#ffffff' : '#000000', width: 2.3 * width };
  return [halo, { colour: ink, width }].map((line) =>
    shape === 'ring'
      ? { kind: 'discs', spots, radius, line }
      : { kind: 'path', paths: crossesAt(spots, 0.7 * radius), line },
  );
}

export function mapShapes(pen: Pen, theme: Theme, map: FieldMap, shown: Box, area: Area): Shape[] {
  const spotOf = ([x, y]: Place): Spot => [
    area.left + area.width * shareOf(shown[0], x),
    area.top + area.height * (1 - shareOf(shown[1], y)),
  ];
  const strokes = (map.strokes ?? []).flatMap(({ label, colour, paths: pathsIn }): Shape[] => {
    const paths = pathsIn(shown).flatMap((path) => clipped(area, path.map(spotOf)));
    const lines: [string, number][] =
      colour === 'contrast'
        ? [
            ['#00000024', 2.6],
            ['#ffffffe6', 1.2],
          ]
        : [[PALETTES[theme][colour], label ? 1.25 : 0.5]];
    return lines.map(([ink, width]) => ({ kind: 'path', paths, line: { colour: ink, width: width * pen.hair } }));
  });
  // A mark stays inside its cell.
  const cell = map.steps ? Math.min(area.width / lengthOf(shown[0]), area.height / lengthOf(shown[1])) : Infinity;
  const dots = (map.dots ?? []).flatMap((group) => {
    const spots = group.places.map(spotOf).filter((spot) => isWithin(area, spot));
    return dotShapes(pen, theme, group, distinct(spots, pen.hair), cell);
  });
  return [{ kind: 'raster', area, rows: rowsOf(map, shown, theme) }, ...strokes, ...dots];
}

const gapsIn = (ems: number): number => Math.max(ems < 6 ? 3 : ems < 11 ? 5 : 7, Math.floor(ems / 4));

/** For a map of this size in ems. */
export const mapAxes = (
  map: FieldMap,
  shown: Box,
  width: number,
  height: number,
): { x: Axis; y: Axis; bar: Axis | null } => ({
  x: mapAxis(map, 0, shown[0], gapsIn(width)),
  y: mapAxis(map, 1, shown[1], gapsIn(height)),
  bar: Array.isArray(map.colours) ? null : barAxis(map.colours, gapsIn(height)),
});

export function barShapes(
  pen: Pen,
  theme: Theme,
  { colours: ramp }: FieldMap,
  axis: SetAxis,
  area: Area,
  bounds: Area,
): Shape[] {
  if (Array.isArray(ramp)) return [];
  const width = BAR_WIDTH * pen.em;
  const [below, above] = (ramp.beyond ?? [false, false]).map((isBeyond) =>
    isBeyond ? Math.min(width, area.height / 6) : 0,
  );
  const left = area.left + area.width + BAR_DEPTH * pen.em - width;
  const bar = { left, top: area.top + above, width, height: area.height - above - below };
  const shades = shadesOf(ramp, theme);
  const line = { colour: pen.rule, width: pen.hair };
  // An arrow's tip says that values go on past that end.
  const tips = [
    [bar.top, -above, shades[SHADES - 1]],
    [bar.top + bar.height, below, shades[0]],
  ].filter(([, tip]) => tip !== 0);
  return [
    {
      kind: 'raster',
      area: bar,
      rows: (_, rows) => (j, row) => row.fill(shades[Math.floor(SHADES * (1 - (j + 0.5) / rows))]),
    },
    ...tips.map(([base, tip, shade]): Shape => ({
      kind: 'path',
      paths: [
        [
          [left, base],
          [left + width / 2, base + tip],
          [left + width, base],
        ],
      ],
      fill: hexOf(shade),
      line,
    })),
    boxOf(bar, { line }),
    ...uprightAxis(pen, axis, bar, 1, bounds),
  ];
}
