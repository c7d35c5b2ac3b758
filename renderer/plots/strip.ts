// A strip as a row of pixels. Each pixel has the colours of its phases in their true shares.
import { countUpTo } from './decimate.ts';
import { PHASE_COLOURS, rgbOf } from './palette.ts';
import type { Range, Strip } from './plot.ts';

/** The segments in view, and those beside them whose teeth may reach into it. */
function segmentsIn({ x, phase }: Strip, [from, to]: Range): Range {
  return [Math.max(0, countUpTo(x, from) - 2), Math.min(phase.length, countUpTo(x, to) + 1)];
}

/** The tooth round the high segment `k`. It has half of a low segment that it shares. */
function toothAt({ x, phase }: Strip, k: number): Range {
  return [
    phase[k - 1] !== -1 ? x[k] : phase[k - 2] === 1 ? x[k - 1] / 2 + x[k] / 2 : x[k - 1],
    phase[k + 1] !== -1 ? x[k + 1] : phase[k + 2] === 1 ? x[k + 1] / 2 + x[k + 2] / 2 : x[k + 2],
  ];
}

/** Whether any tooth in view is shorter than `finest`. */
export function hasBlend(strip: Strip, shown: Range, finest: number): boolean {
  const [first, end] = segmentsIn(strip, shown);
  for (let k = first; k < end; k++) {
    if (strip.phase[k] !== 1) continue;
    const [from, to] = toothAt(strip, k);
    if (to - from < finest && to > shown[0] && from < shown[1]) return true;
  }
  return false;
}

/** RGBA. A tooth shorter than `finest` is one even blend of its two phases. */
export function stripPixels(
  strip: Strip,
  shown: Range,
  pixels: number,
  finest: number,
  unmixed: string,
): Uint8ClampedArray {
  const { x, phase, key } = strip;
  const ground = rgbOf(unmixed);
  const colours = PHASE_COLOURS.map(rgbOf);
  const row = Float64Array.from({ length: 4 * pixels }, (_, i) => ground[i % 4] ?? 255);
  const pixelAt = (at: number): number =>
    Math.min(pixels, Math.max(0, (pixels * (at - shown[0])) / (shown[1] - shown[0])));

  function cover(from: number, to: number, segment: number, share: number): void {
    const [left, right] = [pixelAt(from), pixelAt(to)];
    if (left === right) return;
    const colour = colours[key[segment]];
    for (let pixel = Math.floor(left); pixel < right; pixel++) {
      const weight = share * (Math.min(right, pixel + 1) - Math.max(left, pixel));
      for (let c = 0; c < 3; c++) row[4 * pixel + c] += weight * (colour[c] - ground[c]);
    }
  }

  const [first, end] = segmentsIn(strip, shown);
  for (let k = first; k < end; k++) {
    if (phase[k] !== 1) continue;
    const [from, to] = toothAt(strip, k);
    if (to - from >= finest) {
      cover(from, x[k], k - 1, 1);
      cover(x[k], x[k + 1], k, 1);
      cover(x[k + 1], to, k + 1, 1);
    } else if (to > from) {
      const high = (x[k + 1] - x[k]) / (to - from);
      cover(from, to, phase[k - 1] === -1 ? k - 1 : k + 1, 1 - high);
      cover(from, to, k, high);
    }
  }
  return Uint8ClampedArray.from(row);
}

export function stripLegend(strip: Strip | undefined, unmixed: string): { label: string; colour: string }[] {
  if (!strip) return [];
  const phases = strip.keys.map((label, i) => ({ label, colour: PHASE_COLOURS[i] }));
  return strip.phase.includes(0) ? [...phases, { label: 'not mixed', colour: unmixed }] : phases;
}
