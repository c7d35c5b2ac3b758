// One panel for print: its keys and remarks, and its body fitted among axes whose type is measured.
import { BAR_DEPTH, barShapes, mapAxes, mapShapes } from '../maps/draw.ts';
import { drawnAspect, stretchText } from '../maps/layout.ts';
import { legendOf } from '../maps/ramp.ts';
import type { Axis } from '../plots/axis.ts';
import { frameOf, LOG_FLOOR, type Frame } from '../plots/frame.ts';
import { keysOf, type Key } from '../plots/legend.ts';
import type { Plot, Range } from '../plots/plot.ts';
import type { Panel } from './figure.ts';
import { plotShapes } from './print-plot.ts';
import { levelAxis, levelDepth, uprightAxis, uprightDepth, type SetAxis } from './scene/axes.ts';
import { boxOf, type Area, type Shape } from './scene/shapes.ts';
import { titleLines, widthOfText, wrapped, type Pen } from './scene/type.ts';

/** The choices leave no room for the figure. The message says what to change. */
export class NoRoom extends Error {}

/** In ems: what the axes usually take across a plot, across a map and down either, and the room for the top label. */
const USUAL = { plot: 5, map: 9.5, down: 3.8, top: 0.6 };
/** In ems: less than this along its longer side, or half of it along the other, and a panel shows nothing. */
const LEAST = 4;
const PLOT_ASPECT = 1.45;
const MOST_TITLE_LINES = 3;
/** Samples to a point: finer than any line is wide. */
const DETAIL = 3;
/** The size of type for which `frameOf` spaces its ticks. */
const SCREEN_EM = 11;

function frameFor({ em }: Pen, plot: Plot, shown: Range, width: number, height: number): Frame {
  const scale = SCREEN_EM / em;
  return frameOf(plot, shown, width * scale, height * scale, { detail: width * DETAIL, gaps: 7 });
}

export const drawnKeys = (panel: Panel): Key[] =>
  'map' in panel ? legendOf(panel.map, 'light') : keysOf(panel.plot, 'light');

/** A lone line needs no key if its axis names it. */
export function keysFor(panel: Panel): Key[] {
  const keys = drawnKeys(panel);
  if ('map' in panel) return keys;
  const { series, y } = panel.plot;
  const isNamed = series.length === 1 && (y.label === series[0].label || y.label.startsWith(`${series[0].label} (`));
  return keys.slice(isNamed ? 1 : 0).filter(({ label }) => label.trim() && !y.rows?.includes(label));
}

export function remarksOf(pen: Pen, panel: Panel, width: number): string[] {
  if ('map' in panel) return [panel.map.caveat, stretchText(panel.map)].filter((text) => text !== undefined);
  const { plot, shown } = panel;
  const { blended, points } = frameFor(pen, plot, shown, width - USUAL.plot * pen.em, width);
  const hasZero =
    plot.y.log === 'share' &&
    points.flat().some(({ x, y }) => y <= Math.log10(LOG_FLOOR) && x >= shown[0] && x <= shown[1]);
  return [
    ...(plot.captions ?? []),
    hasZero ? 'An exact zero is drawn at 10⁻¹⁷.' : undefined,
    blended ? 'Twins too fine to draw are blended in their fractions.' : plot.caveat,
  ].filter((text) => text !== undefined);
}

/** Of the body, with its axes. */
export function naturalHeight({ em }: Pen, panel: Panel, width: number): number {
  if ('map' in panel)
    return USUAL.down * em + Math.max(LEAST * em, (width - USUAL.map * em) / Math.max(0.8, drawnAspect(panel.map)));
  const { strip, y } = panel.plot;
  const inner = y.rows ? 1.6 * (y.rows.length + 1) * em : strip ? LEAST * em : (width - USUAL.plot * em) / PLOT_ASPECT;
  return USUAL.down * em + Math.max(LEAST * em, inner);
}

export interface Body {
  /** The room that its axes need to the left and the right. Panels share the largest, and so line up. */
  sides: [number, number] | null;
  draw: (sides: [number, number] | null) => Shape[];
}

function fitted(pen: Pen, bounds: Area, x: SetAxis, [left, right]: number[], aspect?: number): Area {
  const top = USUAL.top * pen.em;
  const room = [bounds.width - left - right, bounds.height - top - levelDepth(pen, x)];
  const [width, height] = aspect ? [Math.min(room[0], room[1] * aspect), Math.min(room[1], room[0] / aspect)] : room;
  if (Math.min(...room) < (LEAST / 2) * pen.em || Math.max(width, height) < LEAST * pen.em) {
    throw new NoRoom(room[0] < room[1] * (aspect ?? 1) ? 'narrow' : 'low');
  }
  return { left: bounds.left + left + (room[0] - width) / 2, top: bounds.top + top, width, height };
}

export function bodyOf(pen: Pen, panel: Panel, bounds: Area): Body {
  const { em, rule, hair } = pen;
  const set = (axis: Axis, room: number): SetAxis => {
    // A title keeps to the length of its axis, if it can in two lines.
    const beside = wrapped(pen, axis.title, room - (USUAL.down - 1) * em);
    const isWhole = beside.length <= 2 && beside.join(' ') === axis.title;
    return { ...axis, lines: isWhole ? beside : titleLines(pen, axis.title, room, MOST_TITLE_LINES) };
  };
  const overhang = ({ ticks }: Axis, end: number): number => widthOfText(pen, ticks.at(end)?.label ?? '') / 2 + hair;
  const framed = (area: Area): Shape => boxOf(area, { line: { colour: rule, width: hair } });
  const height = Math.max(em, bounds.height - USUAL.down * em);

  if ('map' in panel) {
    const { map, shown } = panel;
    const aspect = drawnAspect(map);
    const width = Math.max(em, Math.min(bounds.width - USUAL.map * em, height * aspect));
    const axes = mapAxes(map, shown, width / em, width / aspect / em);
    const [x, y, bar] = [
      set(axes.x, bounds.width),
      set(axes.y, bounds.height),
      axes.bar && set(axes.bar, bounds.height),
    ];
    const right = Math.max(overhang(x, -1), bar ? BAR_DEPTH * em + uprightDepth(pen, bar) : 0);
    const own: [number, number] = [Math.max(overhang(x, 0), uprightDepth(pen, y)), right];
    return {
      sides: own,
      draw(shared) {
        const area = fitted(pen, bounds, x, shared ?? own, aspect);
        return [
          ...mapShapes(pen, 'light', map, shown, area),
          framed(area),
          ...levelAxis(pen, x, area, bounds),
          ...uprightAxis(pen, y, area, -1, bounds),
          ...(bar ? barShapes(pen, 'light', map, bar, area, bounds) : []),
        ];
      },
    };
  }

  const { plot, shown } = panel;
  const frame = frameFor(pen, plot, shown, Math.max(em, bounds.width - USUAL.plot * em), height);
  const [x, y] = [
    set(frame.x, bounds.width),
    set(plot.strip ? { ...frame.y, title: '', ticks: [] } : frame.y, bounds.height),
  ];
  // Names of rows may take two fifths of the width.
  if (plot.y.rows)
    y.ticks = y.ticks.map((tick) => ({ ...tick, label: shortened(pen, tick.label, 0.4 * bounds.width) }));
  const own: [number, number] = [Math.max(overhang(x, 0), uprightDepth(pen, y)), overhang(x, -1)];
  return {
    sides: plot.y.rows && own[0] > USUAL.plot * em ? null : own,
    draw(shared) {
      const sides = shared ?? own;
      const area = fitted(pen, bounds, x, sides);
      if (area.height < 1.1 * ((plot.y.rows?.length ?? 0) + 0.2) * em) throw new NoRoom('low');
      return [
        ...plotShapes(pen, plot, frame, area),
        framed(area),
        ...levelAxis(pen, x, area, bounds),
        ...uprightAxis(pen, y, area, -1, bounds, sides[0]),
      ];
    },
  };
}

/** Loses its middle, as like names tend to differ at their ends. */
function shortened(pen: Pen, name: string, room: number): string {
  const letters = Array.from(name);
  let text = name;
  for (let kept = letters.length >> 1; kept > 1 && widthOfText(pen, text) > room; kept--) {
    text = [...letters.slice(0, kept - 1), '…', ...letters.slice(-kept)].join('');
  }
  return text;
}
