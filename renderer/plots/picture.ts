// A plot as a PNG that stands alone: on white, with its title and legend, at a size of its own.
import type { LegendItem } from 'chart.js';
import { Chart, drawingOf } from './chart.ts';
import { frameOf } from './frame.ts';
import { PALETTES } from './palette.ts';
import type { Plot, Range } from './plot.ts';
import { stripLegend } from './strip.ts';

const WIDTH = 800;
const HEIGHT = 500;
const STRIP_HEIGHT = 300;
const PIXEL_RATIO = 3;
const FONT_SIZE = 14;
const PALETTE = PALETTES.light;

function legendOf(plot: Plot): LegendItem[] {
  const items: LegendItem[] = plot.series
    .filter(({ label }) => label)
    .map(({ label, colour, style }) => ({
      text: label,
      pointStyle: style === 'points' ? 'circle' : 'line',
      strokeStyle: PALETTE[colour],
      fillStyle: PALETTE[colour],
      lineWidth: 2,
      lineDash: [],
    }));
  if (plot.bands?.ranges.length) {
    items.push({ text: plot.bands.label, pointStyle: 'rect', fillStyle: PALETTE.band, lineWidth: 0 });
  }
  for (const { label, colour } of stripLegend(plot.strip, PALETTE.unmixed)) {
    items.push({ text: label, pointStyle: 'rect', fillStyle: colour, lineWidth: 0 });
  }
  return items.map((item) => ({ ...item, fontColor: PALETTE.text }));
}

export async function pictureOf(plot: Plot, shown: Range, caption: string): Promise<Blob> {
  const height = plot.strip ? STRIP_HEIGHT : HEIGHT;
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height });
  const frame = frameOf(plot, shown, WIDTH, 0.7 * height);
  const { data, options } = drawingOf(plot, frame, 'light', FONT_SIZE);
  const chart = new Chart(canvas, {
    type: 'line',
    data,
    options: {
      ...options,
      devicePixelRatio: PIXEL_RATIO,
      layout: { padding: 16 },
      plugins: {
        ...options.plugins,
        title: { display: true, text: plot.title, color: '#000', font: { size: FONT_SIZE + 3 }, padding: 2 },
        subtitle: {
          display: true,
          text: [caption, ...(plot.captions ?? []), plot.note, frame.caveat].filter((line) => line !== undefined),
          color: PALETTE.text,
          font: { size: FONT_SIZE - 1 },
          padding: { bottom: 10 },
        },
        legend: {
          position: 'bottom',
          labels: {
            usePointStyle: true,
            // Chart.js would stretch a dot to this width too.
            pointStyleWidth: plot.series.some(({ style }) => style === 'points') ? undefined : 28,
            boxHeight: 10,
            padding: 18,
            font: { size: FONT_SIZE },
            generateLabels: () => legendOf(plot),
          },
        },
      },
    },
    plugins: [
      {
        id: 'paper',
        beforeDraw: ({ ctx }) => {
          ctx.save();
          ctx.fillStyle = '#fff';
          ctx.fillRect(0, 0, WIDTH, height);
          ctx.restore();
        },
      },
    ],
  });
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  chart.destroy();
  if (!picture) throw new Error('The picture could not be drawn.');
  return picture;
}
