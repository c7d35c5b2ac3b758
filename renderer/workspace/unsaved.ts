// Edits that were never saved outlast the window, so that closing it needs no dialog and loses nothing.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { DraftsState } from './drafts.ts';
import { isBulky } from './precheck.ts';

export interface Unsaved {
  /** Newest first. */
  sources: ProblemSource[];
  /** The first was on screen when the window closed. */
  wasOpen: boolean;
}

type Shelf = Pick<Storage, 'getItem' | 'setItem'>;

const KEY = 'twinwell.unsaved';
export const MOST_UNSAVED = 6;

function isSource(value: unknown): value is ProblemSource {
  const { text, files } = Object(value) as Record<string, unknown>;
  const isRecord = typeof files === 'object' && files !== null;
  return typeof text === 'string' && isRecord && Object.values(files).every((table) => typeof table === 'string');
}

export function readUnsaved(shelf: Shelf): Unsaved {
  try {
    const { sources, wasOpen } = JSON.parse(shelf.getItem(KEY) ?? '') as { sources: unknown[]; wasOpen: unknown };
    if (sources.every(isSource)) return { sources, wasOpen: wasOpen === true && sources.length > 0 };
  } catch {
    // Nothing was kept, or nothing that this version can read.
  }
  return { sources: [], wasOpen: false };
}

/** A table too large for the browser's storage is left out. It came from a file, which the problem still names. */
const light = (source: ProblemSource): ProblemSource => (isBulky(source) ? { ...source, files: {} } : source);

/** False if some edits, other than those too old, could not be kept. */
export function keepUnsaved(shelf: Shelf, { source, edited, setAside }: DraftsState): boolean {
  const all = [...(edited ? [source] : []), ...setAside.map((draft) => draft.source)].map(light);
  const sources = all.filter((each) => !isBulky(each)).slice(0, MOST_UNSAVED);
  try {
    shelf.setItem(KEY, JSON.stringify({ sources, wasOpen: edited && sources[0] === all[0] } satisfies Unsaved));
    return !all.some(isBulky);
  } catch {
    return false;
  }
}
