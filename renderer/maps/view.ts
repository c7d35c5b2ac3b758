// The part of a map in view, and the cursor on it. Zoom keeps the aspect.
import { atShare, scaled, shareOf, shifted, within } from '../plots/zoom.ts';
import { lengthOf, type Box, type Place } from './field-map.ts';

export interface MapView {
  zoom: Box | null;
  cursor: Place | null;
}

export const WHOLE_MAP: MapView = { zoom: null, cursor: null };

const MOST_ZOOM = 1024;
const STEP = 1 / 40;
const ARROWS: Record<string, Place | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

const both = <T>(of: (axis: number) => T): [T, T] => [of(0), of(1)];

export const placeAt = (box: Box, shares: Place): Place => both((k) => atShare(box[k], shares[k]));
export const sharesOf = (box: Box, place: Place): Place => both((k) => shareOf(box[k], place[k]));

function inside(whole: Box, wanted: Box): Box | null {
  const [x, y] = both((k) => within(whole[k], wanted[k]));
  return x && y && [x, y];
}

/** A zoom kept from an earlier answer holds only if it still fits this one's shape. */
export function shownBox(whole: Box, zoom: Box | null): Box {
  if (!zoom) return whole;
  const [x, y] = both((k) => lengthOf(zoom[k]) / lengthOf(whole[k]));
  return (Math.abs(x / y - 1) < 1e-6 && inside(whole, zoom)) || whole;
}

export function zoomed(whole: Box, shown: Box, centre: Place, factor: number): Box | null {
  const least = lengthOf(whole[0]) / MOST_ZOOM / lengthOf(shown[0]);
  return inside(
    whole,
    both((k) => scaled(shown[k], centre[k], Math.max(least, factor))),
  );
}

export const panned = (whole: Box, shown: Box, shares: Place): Box | null =>
  inside(
    whole,
    both((k) => shifted(shown[k], shares[k])),
  );

/** The view after a key is pressed on a map; null if the key means nothing there. On a grid the cursor moves by cells. */
export function afterMapKey(key: string, shift: boolean, whole: Box, view: MapView, isGrid = false): MapView | null {
  const shown = shownBox(whole, view.zoom);
  const cursor = view.cursor ?? placeAt(shown, [0.5, 0.5]);
  if (['+', '=', '-'].includes(key)) return { cursor, zoom: zoomed(whole, shown, cursor, key === '-' ? 2 : 0.5) };
  if (key === '0' || key === 'Escape') return WHOLE_MAP;
  const arrow = ARROWS[key];
  if (!arrow) return null;
  if (shift)
    return {
      cursor: null,
      zoom: panned(
        whole,
        shown,
        both((k) => arrow[k] / 5),
      ),
    };
  const shares = sharesOf(shown, cursor);
  const moved = both((k) =>
    Math.min(1, Math.max(0, shares[k] + (view.cursor ? arrow[k] * (isGrid ? 1 / lengthOf(shown[k]) : STEP) : 0))),
  );
  return { zoom: view.zoom, cursor: placeAt(shown, moved) };
}
