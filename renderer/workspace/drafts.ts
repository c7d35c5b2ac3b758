// The problem being edited, with one undo history for the form, the sliders and the text, and for switching problems.
import { writable, type Readable } from 'svelte/store';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { sameSource } from './source.ts';

export interface ProblemFile {
  name: string;
  handle: string | null;
}

export interface Draft {
  /** The same through every edit of one opened problem. */
  id: number;
  source: ProblemSource;
}

export interface DraftsState extends Draft {
  file: ProblemFile | null;
  edited: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** Other problems that were left with edits, newest first. */
  setAside: Draft[];
}

interface Opened {
  file: ProblemFile | null;
  /** As opened or last saved. Null for edits left from an earlier window. */
  pristine: ProblemSource | null;
  latest: ProblemSource;
}

/** Edits to one field with no longer pause between them are undone together. */
const PAUSE_MS = 1000;
const MOST_STEPS = 500;

export class Drafts implements Readable<DraftsState> {
  readonly #opened: Opened[] = [];
  readonly #store = writable<DraftsState>();
  readonly subscribe = this.#store.subscribe;
  #past: Draft[] = [];
  #future: Draft[] = [];
  #present: Draft;
  #lastEdit: { field: string; at: number } | null = null;

  constructor(source: ProblemSource) {
    this.#present = this.#register(source, null);
    this.#publish();
  }

  /** Sets aside the edits of earlier windows, given newest first. `onAdopted` hears each one's id before anyone else. */
  adopt(
    edits: { source: ProblemSource; fileName?: string }[],
    onAdopted: (id: number, index: number) => void,
  ): number[] {
    const ids = edits.toReversed().map(({ source, fileName }) => {
      // A handle does not outlast its window, so Save asks where, and suggests the name.
      const file = fileName === undefined ? null : { name: fileName, handle: null };
      return this.#opened.push({ file, pristine: null, latest: source }) - 1;
    });
    ids.reverse().forEach(onAdopted);
    if (ids.length > 0) this.#publish();
    return ids;
  }

  fileNameOf(id: number): string | undefined {
    return this.#opened[id].file?.name;
  }

  open(source: ProblemSource, file: ProblemFile | null = null): void {
    this.#advance(this.#register(source, file));
  }

  /** Goes back to a problem opened earlier, as it was left. */
  resume(id: number): void {
    this.#advance({ id, source: this.#opened[id].latest });
  }

  /** Without a `field`, the edit is an undo step of its own. */
  edit(source: ProblemSource, field?: string): void {
    if (sameSource(source, this.#present.source)) return;
    const draft = { id: this.#present.id, source };
    const last = this.#lastEdit;
    if (last && last.field === field && Date.now() - last.at < PAUSE_MS) this.#moveTo(draft);
    else this.#advance(draft);
    if (field !== undefined) this.#lastEdit = { field, at: Date.now() };
  }

  markSaved({ id, source }: Draft, file: ProblemFile): void {
    Object.assign(this.#opened[id], { file, pristine: source });
    this.#lastEdit = null;
    this.#publish();
  }

  undo(): void {
    this.#step(this.#past, this.#future);
  }

  redo(): void {
    this.#step(this.#future, this.#past);
  }

  #register(source: ProblemSource, file: ProblemFile | null): Draft {
    return { id: this.#opened.push({ file, pristine: source, latest: source }) - 1, source };
  }

  #step(from: Draft[], to: Draft[]): void {
    const draft = from.pop();
    if (!draft) return;
    to.push(this.#present);
    this.#moveTo(draft);
  }

  #advance(draft: Draft): void {
    this.#past = [...this.#past, this.#present].slice(-MOST_STEPS);
    this.#future = [];
    this.#moveTo(draft);
  }

  #moveTo(draft: Draft): void {
    this.#present = draft;
    this.#opened[draft.id].latest = draft.source;
    this.#lastEdit = null;
    this.#publish();
  }

  #publish(): void {
    const isEdited = ({ pristine, latest }: Opened): boolean => !pristine || !sameSource(pristine, latest);
    const current = this.#opened[this.#present.id];
    this.#store.set({
      ...this.#present,
      file: current.file,
      edited: isEdited(current),
      canUndo: this.#past.length > 0,
      canRedo: this.#future.length > 0,
      setAside: this.#opened
        .flatMap((opened, id) => (opened !== current && isEdited(opened) ? [{ id, source: opened.latest }] : []))
        .reverse(),
    });
  }
}
