// Turns a frame into Chart.js's configuration.
import {
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ChartDataset,
  type ChartOptions,
  type ScaleOptions,
} from 'chart.js';
import annotation, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import { OWN_FONT, ownMeasure } from '../figures/scene/canvas.ts';
import { titleLines } from '../figures/scene/type.ts';
import type { Axis } from './axis.ts';
import type { Point } from './decimate.ts';
import type { Frame } from './frame.ts';
import { dashOf, markOf, radiusOf, widthOf } from './legend.ts';
import { PALETTES, type Theme } from './palette.ts';
import type { Plot, Series, Strip } from './plot.ts';
import { stripPixels } from './strip.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, Filler, annotation);
Chart.defaults.font.family = OWN_FONT;

export { Chart };

export interface Drawing {
  data: { datasets: ChartDataset<'line', Point[]>[] };
  options: ChartOptions<'line'>;
}

/** The same on every plot, so that plots over x line up down the page. In ems. */
const Y_AXIS_WIDTH = 5.4;
/** In ems: what the other axis takes from the length of a title. */
const OTHER_AXIS = { x: Y_AXIS_WIDTH, y: 3.6 };
const MOST_TITLE_LINES = 3;
/** Chart.js snaps a line with no dashes to whole pixels, which shows as a wobble on fine screens. */
const ENDLESS_DASH = [1e6, 0];

function scaleOf(
  axis: Axis,
  theme: Theme,
  fontSize: number,
  room: number,
): ScaleOptions<'linear'> & { type: 'linear' } {
  const { text, grid, axis: line } = PALETTES[theme];
  const lines = titleLines({ em: fontSize + 1, measure: ownMeasure }, axis.title, room, MOST_TITLE_LINES);
  return {
    type: 'linear',
    min: axis.range[0],
    max: axis.range[1],
    afterBuildTicks: (scale) => void (scale.ticks = axis.ticks.map(({ value }) => ({ value }))),
    title: { display: axis.title !== '', text: lines, color: text, font: { size: fontSize + 1 }, padding: 2 },
    ticks: {
      callback: (_, index) => axis.ticks[index].label,
      autoSkip: false,
      maxRotation: 0,
      color: text,
      font: { size: fontSize },
    },
    grid: { color: grid, tickColor: line, tickLength: 4 },
    border: { color: line },
  };
}

function datasetOf(series: Series, data: Point[], radius: number, theme: Theme): ChartDataset<'line', Point[]> {
  const colour = PALETTES[theme][series.colour];
  const { style, label } = series;
  const [mark, dash] = [markOf(series), dashOf(series)];
  return {
    label,
    data,
    borderColor: colour,
    backgroundColor: style === 'filled' ? `${colour}22` : mark === 'ring' ? 'transparent' : colour,
    borderWidth: widthOf(series),
    borderDash: dash.length > 0 ? dash : ENDLESS_DASH,
    borderJoinStyle: 'round',
    fill: style === 'filled' && 'origin',
    showLine: !mark,
    pointStyle: mark === 'cross' ? 'crossRot' : 'circle',
    pointRadius: radius,
  };
}

/** Painted in the screen's own pixels, as any rescaling would blur or alias the stripes. */
function stripOf(strip: Strip, frame: Frame, theme: Theme): AnnotationOptions {
  return {
    type: 'box',
    borderWidth: 0,
    afterDraw: ({ chart: { ctx, chartArea, currentDevicePixelRatio } }) => {
      const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as const).map((side) =>
        Math.round(chartArea[side] * currentDevicePixelRatio),
      );
      if (right <= left || bottom <= top) return;
      const row = stripPixels(strip, frame.x.range, right - left, frame.finest, PALETTES[theme].unmixed);
      const image = new ImageData(right - left, bottom - top);
      for (let line = 0; line < image.height; line++) image.data.set(row, line * row.length);
      ctx.putImageData(image, left, top);
    },
  };
}

export function drawingOf(
  plot: Plot,
  frame: Frame,
  theme: Theme,
  fontSize: number,
  [width, height]: number[],
): Drawing {
  const datasets = plot.series.map((series, i) => {
    const points = frame.points[i];
    // Chart.js draws the lowest `order` last.
    return { ...datasetOf(series, points, radiusOf(plot, series, points.length), theme), order: -i };
  });
  const bands = frame.bands.map(([xMin, xMax]): AnnotationOptions => ({
    type: 'box',
    xMin,
    xMax,
    adjustScaleRange: false,
    backgroundColor: PALETTES[theme].band,
    borderWidth: 0,
    drawTime: 'beforeDatasetsDraw',
  }));
  return {
    data: { datasets },
    options: {
      animation: false,
      responsive: false,
      maintainAspectRatio: false,
      // Points that it does not parse, Chart.js takes to be in order of x.
      parsing: plot.series.some(({ path }) => path) && { xAxisKey: 'x', yAxisKey: 'y' },
      events: [],
      layout: { autoPadding: false, padding: { top: 4 } },
      scales: {
        x: {
          ...scaleOf(frame.x, theme, fontSize, width - OTHER_AXIS.x * fontSize),
          afterFit: (scale) => void (scale.paddingRight = 2 * fontSize),
        },
        y: {
          ...scaleOf(
            plot.strip ? { ...frame.y, title: '', ticks: [] } : frame.y,
            theme,
            fontSize,
            height - OTHER_AXIS.y * fontSize,
          ),
          afterFit: (scale) => void (scale.width = Math.max(scale.width, Y_AXIS_WIDTH * fontSize)),
        },
      },
      plugins: {
        annotation: { annotations: plot.strip ? [stripOf(plot.strip, frame, theme)] : bands },
      },
    },
  };
}
