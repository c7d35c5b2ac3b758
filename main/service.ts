// The API itself. Each host only carries calls to it.
import { listRuns, loadRun } from '../db/runs.ts';
import type { Api, HostEvent, SolveOutcome, SolveRequest } from './api.ts';
import { messageOf } from './error-message.ts';
import { HistoryService } from './history/service.ts';
import { JobQueue, type Job, type StartSolver } from './jobs/queue.ts';
import { Safekeeping, type SafekeepingOptions } from './safekeeping/service.ts';
import { SweepService } from './sweeps/service.ts';
import { VERSION } from './version.ts';

export class Service {
  readonly history: HistoryService;
  readonly safekeeping: Safekeeping;
  readonly #queue: JobQueue;
  readonly #sweeps: SweepService;
  /** Those that are waiting, running or being stored. */
  readonly #jobs = new Set<{ client: string; id: number; job: Job; outcome: Promise<SolveOutcome> }>();

  /** Starts the solver's process at once, so that it has loaded by the first solve. */
  constructor(archivePath: string, startSolver: StartSolver, options: SafekeepingOptions = {}) {
    this.safekeeping = new Safekeeping(archivePath, options);
    const { archive, backlog } = this.safekeeping;
    this.history = new HistoryService(archive);
    this.#sweeps = new SweepService(archive, startSolver, backlog);
    this.#queue = new JobQueue(startSolver);
  }

  /** The API as one client sees it. Clients number their own jobs, and cannot stop each other's. */
  api(client: string, emit: (event: HostEvent) => void): Api {
    const { archive } = this.safekeeping;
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
      ...this.safekeeping.api,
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

  /**
   * Stops every job first, so that a run that was to be saved is saved as far as it got. Says what has become of any
   * results that the archive could not take.
   */
  async close(): Promise<string | null> {
    const jobs = [...this.#jobs];
    for (const { job } of jobs) job.stop();
    await Promise.allSettled([this.#sweeps.close(), ...jobs.map(({ outcome }) => outcome)]);
    this.#queue.close();
    await this.history.close();
    return this.safekeeping.close();
  }

  #archiveError(): string | null {
    try {
      return this.safekeeping.archive.use(() => null);
    } catch (error) {
      return messageOf(error);
    }
  }

  #solve(client: string, request: SolveRequest, emit: (event: HostEvent) => void): Promise<SolveOutcome> {
    const { job: id, source, refine, threads } = request;
    const job = this.#queue.add({ source, refine, threads }, (progress, sketch) => {
      emit({ kind: 'progress', job: id, progress, ...(sketch && { sketch }) });
    });
    const entry = { client, id, job, outcome: this.#settle(job, request) };
    this.#jobs.add(entry);
    return entry.outcome.finally(() => this.#jobs.delete(entry));
  }

  async #settle(job: Job, { source, save }: SolveRequest): Promise<SolveOutcome> {
    const outcome = await job.outcome;
    if (outcome.kind !== 'solved') return outcome;
    const { name, result } = outcome;
    const stored = save && (await this.safekeeping.store({ name, appVersion: VERSION, source, result }));
    return { kind: 'solved', result, saved: null, saveError: null, ...stored };
  }
}
