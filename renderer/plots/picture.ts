// A plot as a PNG that stands alone: on white, with its title and legend, at a size of its own.
import type { LegendItem } from 'chart.js';
import { Chart, drawingOf } from './chart.ts';
import { frameOf } from './frame.ts';
import { PALETTES } from './palette.ts';
import type { Plot, Range } from './plot.ts';

const WIDTH = 800;
const HEIGHT = 500;
const PIXEL_RATIO = 3;
const FONT_SIZE = 14;
const PALETTE = PALETTES.light;

function legendOf(plot: Plot): LegendItem[] {
  // Marked points belong to a line that the legend names.
  const lines = plot.series.filter(({ style }) => style !== 'points');
  const items: LegendItem[] = lines.map(({ label, colour, style }) => ({
    text: label,
    pointStyle: 'line',
    strokeStyle: PALETTE[colour],
    fillStyle: PALETTE[colour],
    lineWidth: 2,
    lineDash: style === 'dashed' ? [4, 3] : [],
  }));
  if (plot.bands?.ranges.length) {
    items.push({ text: plot.bands.label, pointStyle: 'rect', fillStyle: PALETTE.band, lineWidth: 0 });
  }
  return items.map((item) => ({ ...item, fontColor: PALETTE.text }));
}

export async function pictureOf(plot: Plot, shown: Range, caption: string): Promise<Blob> {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const frame = frameOf(plot, shown, WIDTH, 0.7 * HEIGHT);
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
          text: plot.note ? [caption, plot.note] : caption,
          color: PALETTE.text,
          font: { size: FONT_SIZE - 1 },
          padding: { bottom: 10 },
        },
        legend: {
          position: 'bottom',
          labels: {
            usePointStyle: true,
            pointStyleWidth: 28,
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
          ctx.fillRect(0, 0, WIDTH, HEIGHT);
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
