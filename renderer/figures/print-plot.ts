// A plot's lines, marks and shading, for print.
import type { Frame } from '../plots/frame.ts';
import { dashOf, markOf, radiusOf, widthOf } from '../plots/legend.ts';
import { PALETTES } from '../plots/palette.ts';
import type { Plot, Series, Strip } from '../plots/plot.ts';
import { stripPixels } from '../plots/strip.ts';
import { shareOf } from '../plots/zoom.ts';
import { clipped, isWithin } from './scene/clip.ts';
import { boxOf, crossesAt, type Area, type Shape, type Spot } from './scene/shapes.ts';
import { LEADING, textAt, widthOfText, wrapped, type Pen } from './scene/type.ts';

const PALETTE = PALETTES.light;

/** Down to zero, or to the nearer edge if zero is out of view. */
function shading(spots: Spot[], zero: number, { left, top, width, height }: Area): Spot[][] {
  const level = (y: number): number => Math.max(top, Math.min(top + height, y));
  const tall = { left, width, top: top - 1e3 * height, height: 2e3 * height };
  return clipped(tall, spots).map((piece) => [
    [piece[0][0], level(zero)],
    ...piece.map(([x, y]): Spot => [x, level(y)]),
    [piece[piece.length - 1][0], level(zero)],
  ]);
}

function seriesShapes({ hair }: Pen, plot: Plot, series: Series, spots: Spot[], zero: number, area: Area): Shape[] {
  const colour = PALETTE[series.colour];
  const line = { colour, width: widthOf(series) * hair, dash: dashOf(series).map((length) => length * hair) };
  const mark = markOf(series);
  const radius = radiusOf(plot, series, spots.length) * hair;
  const marked = radius > 0 ? spots.filter((spot) => isWithin(area, spot)) : [];
  const outline = { colour, width: 1.5 * hair };
  if (mark === 'cross') return [{ kind: 'path', paths: crossesAt(marked, 0.7 * radius), line: outline }];
  if (mark === 'ring') return [{ kind: 'discs', spots: marked, radius, line: outline }];
  const dots: Shape = { kind: 'discs', spots: marked, radius: radius + hair / 2, fill: colour };
  if (mark) return [dots];
  const shade: Shape[] =
    series.style === 'filled'
      ? [{ kind: 'path', paths: shading(spots, zero, area), closed: true, fill: `${colour}22` }]
      : [];
  return [...shade, { kind: 'path', paths: clipped(area, spots), line }, dots];
}

const stripShape = (strip: Strip, frame: Frame, area: Area): Shape => ({
  kind: 'raster',
  area,
  rows(columns) {
    const pixels = new Uint32Array(stripPixels(strip, frame.x.range, columns, frame.finest, PALETTE.unmixed).buffer);
    return (_, row) => row.set(pixels);
  },
});

function noteShapes(pen: Pen, note: string, { left, top, width, height }: Area): Shape[] {
  const lines = wrapped(pen, note, width - pen.em);
  const [step, widest] = [LEADING * pen.em, Math.max(...lines.map((line) => widthOfText(pen, line))) + pen.em / 2];
  const from = top + (height - step * lines.length) / 2;
  return [
    boxOf(
      { left: left + (width - widest) / 2, top: from, width: widest, height: step * lines.length },
      { fill: '#ffffff' },
    ),
    ...lines.map((line, i) => textAt(pen, line, [left + width / 2, from + step * (i + 0.5)], { align: 'middle' })),
  ];
}

export function plotShapes(pen: Pen, plot: Plot, frame: Frame, area: Area): Shape[] {
  const across = (x: number): number => area.left + area.width * shareOf(frame.x.range, x);
  const up = (y: number): number => area.top + area.height * (1 - shareOf(frame.y.range, y));
  return [
    ...(plot.strip ? [stripShape(plot.strip, frame, area)] : []),
    ...frame.bands.map(([from, to]) =>
      boxOf({ ...area, left: across(from), width: across(to) - across(from) }, { fill: PALETTE.band }),
    ),
    ...plot.series.flatMap((series, i) => {
      const spots = frame.points[i].map(({ x, y }): Spot => [across(x), up(y)]);
      return seriesShapes(pen, plot, series, spots, up(0), area);
    }),
    ...(plot.note ? noteShapes(pen, plot.note, area) : []),
  ];
}
