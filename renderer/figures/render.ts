// A figure as a file, or as a picture on screen.
import type { Provenance } from '../../solver/report/provenance.ts';
import type { Choices } from './choices.ts';
import { compose } from './compose.ts';
import type { Figure } from './figure.ts';
import { pngOf, type Picture } from './png.ts';
import { NoRoom } from './print-panel.ts';
import { canvasOf, measurerOf, NO_MEMORY, ownMeasure, paint, sampled, type Pictures } from './scene/canvas.ts';
import type { Scene } from './scene/shapes.ts';
import { COMMON_FONT, svgOf } from './svg.ts';

const POINTS_PER_INCH = 72;
/** Past these a canvas comes out blank, or takes gigabytes. */
const [MOST_SIDE, MOST_PIXELS] = [16_384, 100e6];

export const pixelsOf = ({ width, height }: Scene, dpi: number): number[] =>
  [width, height].map((points) => Math.round((points * dpi) / POINTS_PER_INCH));

/** Throws `NoRoom` for choices that cannot be met. */
export function sceneOf(figure: Figure, choices: Choices): Scene {
  const scene = compose(figure, choices, choices.format === 'svg' ? measurerOf(COMMON_FONT) : ownMeasure);
  const [width, height] = pixelsOf(scene, choices.dpi);
  const hasPixels = choices.format === 'png' || scene.shapes.some(({ kind }) => kind === 'raster');
  if (hasPixels && (Math.max(width, height) > MOST_SIDE || width * height > MOST_PIXELS)) {
    const limit = `${MOST_SIDE.toLocaleString('en-US')} a side and ${MOST_PIXELS / 1e6} million in all`;
    throw new NoRoom(
      `That is ${width} × ${height} pixels, and the limit is ${limit}. Lower the resolution or the size.`,
    );
  }
  return scene;
}

function pictureOf(scene: Scene, dpi: number, pictures: Pictures): Picture {
  const [width, height] = pixelsOf(scene, dpi);
  // In memory, as a graphics card may not hold so large a picture.
  const ctx = canvasOf(width, height, { willReadFrequently: true });
  Object.assign(ctx, { fillStyle: '#ffffff' }).fillRect(0, 0, width, height);
  ctx.scale(width / scene.width, height / scene.height);
  paint(ctx, scene.shapes, pictures);
  // A canvas that could not be given its memory stays clear, and says nothing.
  if (ctx.getImageData(0, 0, 1, 1).data[3] === 0) throw new Error(NO_MEMORY);
  return { width, height, rows: (top, count) => ctx.getImageData(0, top, width, count).data };
}

export async function fileOf(
  scene: Scene,
  { format, dpi }: Pick<Choices, 'format' | 'dpi'>,
  title: string,
  provenance: Provenance,
  signal?: AbortSignal,
): Promise<Blob> {
  const pictures = await sampled(scene.shapes, dpi / POINTS_PER_INCH, signal);
  if (format === 'png')
    return new Blob([await pngOf(pictureOf(scene, dpi, pictures), dpi, title, provenance, signal)], {
      type: 'image/png',
    });
  const text = svgOf(scene, (raster) => pictures.get(raster)?.toDataURL() ?? '', title, provenance);
  return new Blob([text], { type: 'image/svg+xml' });
}

/** The same file, at no more resolution than `room` pixels across and down can show. */
export function previewOf(scene: Scene, { format, dpi }: Choices, room: number[], signal: AbortSignal): Promise<Blob> {
  const fitting = POINTS_PER_INCH * Math.min(room[0] / scene.width, room[1] / scene.height);
  return fileOf(scene, { format, dpi: Math.min(dpi, fitting) }, '', { version: '', problems: [] }, signal);
}
