// The part of an axis in view. Null is all of it, so that the view follows a new answer's range.
import type { Range } from './plot.ts';

/** What the plots over one axis share. */
export interface View {
  zoom: Range | null;
  cursor: number | null;
}

export const WHOLE_VIEW: View = { zoom: null, cursor: null };

/** Moves a range inside the whole, and keeps it wide enough for doubles to tell its pixels apart. */
export function within(whole: Range, wanted: Range | null): Range | null {
  if (!wanted) return null;
  const narrowest = 1e-10 * Math.max(Math.abs(whole[0]), Math.abs(whole[1]));
  const width = Math.max(wanted[1] - wanted[0], narrowest);
  if (width >= (whole[1] - whole[0]) * (1 - 1e-9)) return null;
  const from = Math.min(Math.max(wanted[0], whole[0]), whole[1] - width);
  return [from, from + width];
}

/** A zoom kept from an earlier answer holds only if it still lies on this one's axis. */
export function shownRange(whole: Range, zoom: Range | null): Range {
  const isOnAxis = zoom && zoom[0] < whole[1] && zoom[1] > whole[0];
  return (isOnAxis && within(whole, zoom)) || whole;
}

export const atShare = ([from, to]: Range, share: number): number => from + share * (to - from);
export const shareOf = ([from, to]: Range, value: number): number => (value - from) / (to - from);

export function scaled([from, to]: Range, centre: number, factor: number): Range {
  return [centre + (from - centre) * factor, centre + (to - centre) * factor];
}

export const shifted = (range: Range, share: number): Range => [atShare(range, share), atShare(range, 1 + share)];

/** The view after a key is pressed on a plot; null if the key means nothing there. `step` gives the next sample. */
export function afterKey(
  key: string,
  shift: boolean,
  whole: Range,
  view: View,
  step?: (at: number, direction: number) => number,
): View | null {
  const shown = shownRange(whole, view.zoom);
  const cursor = Math.min(shown[1], Math.max(shown[0], view.cursor ?? atShare(shown, 0.5)));
  if (key === '+' || key === '=') return { cursor, zoom: within(whole, scaled(shown, cursor, 0.5)) };
  if (key === '-') return { cursor, zoom: within(whole, scaled(shown, cursor, 2)) };
  if (key === '0' || key === 'Escape') return WHOLE_VIEW;
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return null;
  const direction = key === 'ArrowLeft' ? -1 : 1;
  if (shift) return { cursor: null, zoom: within(whole, shifted(shown, direction / 5)) };
  if (step) {
    const next = step(cursor, view.cursor === null ? 0 : direction);
    return next >= shown[0] && next <= shown[1] ? { zoom: view.zoom, cursor: next } : view;
  }
  const share = shareOf(shown, cursor) + (view.cursor === null ? 0 : direction / 50);
  return { zoom: view.zoom, cursor: atShare(shown, Math.min(1, Math.max(0, share))) };
}
