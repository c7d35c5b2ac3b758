// The one API between the window and `main`. Types only: the renderer imports this file.
import type { RunSummary } from '../db/summary.ts';
import type { Fault } from '../solver/problem/problem-error.ts';
import type { ProblemSource } from '../solver/problem/problem.ts';
import type { Progress, Sketch } from '../solver/result.ts';
import type { AnyResult } from '../solver/vector/result.ts';
import type { HistoryApi, ImportReport, RunFiles } from './history/api.ts';
import type { SafekeepingApi } from './safekeeping/api.ts';
import type { SweepApi, SweepEvent } from './sweeps/api.ts';

export type * from './sweeps/api.ts';
export type * from './history/api.ts';
export type * from './safekeeping/api.ts';
export type { RunSummary };

export interface Run extends RunSummary {
  source: ProblemSource;
  result: AnyResult;
}

export interface SolveRequest {
  /** Chosen by the caller, to match progress and to stop the job. */
  job: number;
  source: ProblemSource;
  save: boolean;
  /** Goes on to the refinement study once the run has converged. A stop then keeps the answer and the grids done. */
  refine?: boolean;
  /** The most that a plate may use. By default, as many as pay. */
  threads?: number;
}

export type SolveOutcome =
  /** A result that could not be archived is still handed over, with the reason. It is stored later, with the uuid `heldAs`. */
  | { kind: 'solved'; result: AnyResult; saved: RunSummary | null; saveError: string | null; heldAs?: string }
  | { kind: 'bad-input'; fault: Fault }
  /** The solver's process died, or the job was stopped with nothing to keep. The next solve works. */
  | { kind: 'failed'; message: string };

export interface About {
  version: string;
  archivePath: string;
  /** Why the archive cannot be used, if it cannot. Solving and exporting still work. */
  archiveError: string | null;
}

/** Both hosts carry these. A call that fails rejects with a message fit to show. */
export interface Api extends HistoryApi, SafekeepingApi, SweepApi {
  about(): Promise<About>;
  /** Jobs run one at a time, in order. */
  solve(request: SolveRequest): Promise<SolveOutcome>;
  /** The job's `solve` then settles, with what it has as a `stopped` result. */
  stop(job: number): Promise<void>;
  /** Newest first. */
  listRuns(): Promise<RunSummary[]>;
  loadRun(id: number): Promise<Run>;
}

export interface OpenedProblem {
  source: ProblemSource;
  fileName: string;
  /** Stands for the file in `saveProblem`, as the window never names a path. Null where it cannot be written back. */
  handle: string | null;
}

export interface ExportRequest {
  suggestedName: string;
  kind: 'csv' | 'png' | 'svg';
  bytes: Uint8Array | AsyncIterable<Uint8Array>;
}

/** The user's files: native dialogs in Electron, uploads and downloads in a browser. Null means cancelled. */
export interface Files extends RunFiles {
  openProblem(): Promise<OpenedProblem | null>;
  /** With no handle it asks where. Table files are written beside the problem if they are not there. */
  saveProblem(request: {
    source: ProblemSource;
    suggestedName: string;
    handle: string | null;
  }): Promise<OpenedProblem | null>;
  chooseTable(): Promise<{ name: string; text: string; encoding?: string } | null>;
  /** Gives the name of the file written. */
  exportFile(request: ExportRequest): Promise<string | null>;
}

export type Command =
  | 'new'
  | 'open'
  | 'save'
  | 'save-as'
  | 'undo'
  | 'redo'
  | 'solve'
  | 'refine'
  | 'stop'
  | 'export-solution'
  | 'export-intervals'
  | 'export-history'
  | 'export-microstructure'
  | 'export-refinement'
  | 'export-nodes'
  | 'export-figure'
  | 'import-table'
  | 'import-runs'
  | 'back-up'
  | 'show-problem'
  | 'show-sweep'
  | 'show-history'
  | 'show-compare'
  | 'show-manual'
  | 'show-tutorial'
  | 'show-shortcuts'
  | 'toggle-theme';

export type HostEvent =
  /** A plate's comes with a sketch of u a few times a second. */
  | { kind: 'progress'; job: number; progress: Omit<Progress, 'sketch'>; sketch?: Sketch }
  | SweepEvent
  /** From the native menu or its shortcut. */
  | { kind: 'command'; command: Command }
  /** From Open Recent, or from a file given to a launch, as are the next two. */
  | { kind: 'opened'; problem: OpenedProblem }
  | { kind: 'table'; table: { name: string; text: string; encoding?: string } }
  | { kind: 'imported'; report: ImportReport };

/** All that the window can ask of its host. */
export interface Bridge extends Api, Files {
  /** With native menus the host owns the shortcuts; without, the page does. */
  nativeMenus: boolean;
  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
}

/** How a call comes back over either transport, neither of which carries an exception well. */
export type Reply = { value: unknown } | { error: string };
