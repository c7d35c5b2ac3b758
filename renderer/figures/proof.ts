// What the dialog's choices come to: a scene and its size in words, or why there is none.
import { MM_PER_INCH, POINTS_PER_MM, type Choices } from './choices.ts';
import type { Figure } from './figure.ts';
import { NoRoom } from './print-panel.ts';
import { pixelsOf, sceneOf } from './render.ts';
import type { Scene } from './scene/shapes.ts';

export interface Proof {
  scene: Scene | null;
  size?: string;
  lack?: string;
}

function sizeOf(scene: Scene, { format, unit, dpi }: Choices): string {
  const lengths = [scene.width, scene.height].map((points) => points / POINTS_PER_MM);
  const printed = lengths.map((mm) => Number(unit === 'mm' ? mm.toFixed(1) : (mm / MM_PER_INCH).toFixed(2)));
  const hasPixels = scene.shapes.some(({ kind }) => kind === 'raster');
  const detail =
    format === 'png'
      ? `${pixelsOf(scene, dpi).join(' × ')} pixels`
      : hasPixels
        ? `vector lines and type, with colour fields at ${dpi} dpi`
        : 'all vector';
  return `${printed.join(' × ')} ${unit}, ${detail}`;
}

export function proofOf(figure: Figure, choices: Choices): Proof {
  const used = figure.panels.length > 1 ? choices : { ...choices, columns: null };
  if (figure.panels.length === 0) return { scene: null, lack: 'Choose at least one panel.' };
  if (Object.values(used).some(Number.isNaN))
    return { scene: null, lack: 'Give the marked field a number in its range.' };
  try {
    const scene = sceneOf(figure, choices);
    return { scene, size: sizeOf(scene, used) };
  } catch (error) {
    if (error instanceof NoRoom) return { scene: null, lack: error.message };
    throw error;
  }
}
