// A map as a PNG that stands alone: on white, with its title and legend, at a size of its own.
import type { Key } from '../plots/legend.ts';
import { PALETTES } from '../plots/palette.ts';
import { drawMap, fontOf } from './draw.ts';
import type { Box, FieldMap } from './field-map.ts';
import { layoutOf, stretchText } from './layout.ts';
import { legendOf } from './ramp.ts';

const WIDTH = 800;
const MOST_HEIGHT = 560;
const MARGIN = 16;
const PIXEL_RATIO = 3;
const EM = 14;
const LINE = 20;
const SWATCH = 12;

function drawLegend(ctx: CanvasRenderingContext2D, keys: Key[], y: number): void {
  Object.assign(ctx, { font: fontOf(EM), textAlign: 'left', textBaseline: 'middle' });
  const widths = keys.map(({ label }) => ctx.measureText(label).width + 3 * SWATCH);
  let x = (WIDTH + SWATCH - widths.reduce((sum, width) => sum + width, 0)) / 2;
  keys.forEach(({ label, colour, shape }, i) => {
    const height = shape === 'line' ? 2 : SWATCH;
    ctx.fillStyle = colour;
    ctx.beginPath();
    ctx.roundRect(x, y - height / 2, SWATCH, height, shape === 'dot' ? SWATCH : 0);
    ctx.fill();
    ctx.fillStyle = PALETTES.light.text;
    ctx.fillText(label, x + 1.5 * SWATCH, y);
    x += widths[i];
  });
}

export async function mapPicture(map: FieldMap, shown: Box, caption: string): Promise<Blob> {
  const lines = [caption, map.caveat, stretchText(map)].filter((line) => line !== undefined);
  const keys = legendOf(map, 'light');
  const head = MARGIN + LINE * (lines.length + 1.5);
  const { area, height: body } = layoutOf(map, WIDTH - 2 * MARGIN, MOST_HEIGHT, EM);
  const height = head + body + (keys.length > 0 ? 1.5 * LINE : 0) + MARGIN;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: WIDTH * PIXEL_RATIO,
    height: height * PIXEL_RATIO,
  });
  const ctx = canvas.getContext('2d');
  if (ctx) {
    ctx.scale(PIXEL_RATIO, PIXEL_RATIO);
    Object.assign(ctx, { fillStyle: '#fff' }).fillRect(0, 0, WIDTH, height);
    Object.assign(ctx, { fillStyle: '#000', font: fontOf(EM + 3, 700), textAlign: 'center', textBaseline: 'top' });
    ctx.fillText(map.title, WIDTH / 2, MARGIN, WIDTH - 2 * MARGIN);
    Object.assign(ctx, { fillStyle: PALETTES.light.text, font: fontOf(EM - 1) });
    lines.forEach((line, i) => ctx.fillText(line, WIDTH / 2, MARGIN + LINE * (i + 1.2), WIDTH - 2 * MARGIN));
    drawMap({ ctx, theme: 'light', em: EM }, map, shown, { ...area, left: area.left + MARGIN, top: area.top + head });
    drawLegend(ctx, keys, head + body + LINE);
  }
  const picture = ctx && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png')));
  if (!picture) throw new Error('The picture could not be drawn.');
  return picture;
}
