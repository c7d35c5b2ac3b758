// The part of the API that keeps work from being lost. Types only.
import type { RunSummary } from '../../db/summary.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';

export type ArchiveNews =
  /** A damaged archive has been set aside. The text says where, and what the new one has. */
  | { kind: 'damage'; text: string }
  /** What the archive could not take at first, it now has. */
  | { kind: 'run'; run: RunSummary }
  | { kind: 'sweep'; id: number };

export interface ArchiveState {
  /** Changes when another process has changed the archive. */
  revision: string;
  /** The runs and sweeps that wait for the archive to take them. */
  waiting: number;
  news: ArchiveNews[];
}

/** A problem that has been edited and not saved. */
export interface Edits {
  key: string;
  source: ProblemSource;
  /** Of the file that it was opened from or last saved to. */
  fileName?: string;
  /** It is on screen, or was when its window closed. */
  isOpen: boolean;
  /** In milliseconds since 1970. */
  editedAt: number;
}

/** Without `files`, its tables are those last sent. With no more than a key, it has been saved or undone. */
export type EditsChange =
  (Omit<Edits, 'source'> & { text: string; files?: ProblemSource['files'] }) | Pick<Edits, 'key'>;

export interface SafekeepingApi {
  /** Gives the news but for the first `heard`. It is cheap, and a window asks every second or two. */
  archiveState(heard: number): Promise<ArchiveState>;
  /** Gives the copy's path, or null if the user cancels. Electron asks where; the browser host puts it beside the archive. */
  backUp(): Promise<string | null>;
  /** Settles when the changes are on the disk. */
  keepEdits(changes: EditsChange[]): Promise<void>;
  /** Newest first. */
  keptEdits(): Promise<Edits[]>;
}
