// The API itself. Each host only carries calls to it.
import { Archive } from '../db/archive.ts';
import { listRuns, loadRun, saveRun } from '../db/runs.ts';
import type { Api, HostEvent, SolveOutcome, SolveRequest } from './api.ts';
import { messageOf } from './error-message.ts';
import { HistoryService } from './history/service.ts';
import { JobQueue, type Job, type StartSolver } from './jobs/queue.ts';
import { SweepService } from './sweeps/service.ts';
import { VERSION } from './version.ts';

export class Service {
  readonly history: HistoryService;
  readonly #archive: Archive;
  readonly #queue: JobQueue;
  readonly #sweeps: SweepService;
  readonly #jobs = new Set<{ client: string; id: number; job: Job }>();

  /** Starts the solver's process at once, so that it has loaded by the first solve. */
  constructor(archivePath: string, startSolver: StartSolver) {
    this.#archive = new Archive(archivePath);
    this.history = new HistoryService(this.#archive);
    this.#sweeps = new SweepService(this.#archive, startSolver);
    this.#queue = new JobQueue(startSolver);
  }

  /** The API as one client sees it. Clients number their own jobs, and cannot stop each other's. */
  api(client: string, emit: (event: HostEvent) => void): Api {
    const archive = this.#archive;
    const later = <T>(work: () => T): Promise<T> => Promise.resolve().then(work);
    return {
      about: () => later(() => ({ version: VERSION, archivePath: archive.path, archiveError: this.#archiveError() })),
      solve: (request) => this.#solve(client, request, emit),
      stop: (id) =>
        later(() => {
          this.stopJobs(client, id);
        }),
      listRuns: () => later(() => archive.use(listRuns)),
      loadRun: (id) => later(() => archive.use((db) => loadRun(db, id))),
      ...this.history.api,
      ...this.#sweeps.api(client, emit),
    };
  }

  /** Stops one of a client's jobs, or all of them and its sweep when it has gone. */
  stopJobs(client: string, id?: number): void {
    if (id === undefined) this.#sweeps.stop(client);
    for (const entry of this.#jobs) {
      if (entry.client === client && (id === undefined || entry.id === id)) entry.job.stop();
    }
  }

  /** Stops every job first, so that a run that was to be saved is saved as far as it got. */
  async close(): Promise<void> {
    this.#sweeps.close();
    const jobs = [...this.#jobs].map(({ job }) => job);
    for (const job of jobs) job.stop();
    await Promise.all(jobs.map((job) => job.outcome));
    this.#queue.close();
    await this.history.close();
    this.#archive.close();
  }

  #archiveError(): string | null {
    try {
      return this.#archive.use(() => null);
    } catch (error) {
      return messageOf(error);
    }
  }

  async #solve(client: string, request: SolveRequest, emit: (event: HostEvent) => void): Promise<SolveOutcome> {
    const { job: id, source, save, refine, threads } = request;
    const job = this.#queue.add({ source, refine, threads }, (progress, sketch) => {
      emit({ kind: 'progress', job: id, progress, ...(sketch && { sketch }) });
    });
    const entry = { client, id, job };
    this.#jobs.add(entry);
    const outcome = await job.outcome;
    this.#jobs.delete(entry);
    if (outcome.kind !== 'solved') return outcome;

    const { name, result } = outcome;
    try {
      const saved = save ? this.#archive.use((db) => saveRun(db, { name, appVersion: VERSION, source, result })) : null;
      return { kind: 'solved', result, saved, saveError: null };
    } catch (error) {
      return { kind: 'solved', result, saved: null, saveError: messageOf(error) };
    }
  }
}
