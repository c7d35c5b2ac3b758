import type { History, Progress } from './result.ts';

const MOST_ENTRIES = 4096;

/** Keeps every iteration, or of a long run every second, fourth and so on, and always the last. */
export class HistoryRecorder {
  private entries: Progress[] = [];
  private interval = 1;

  record({ sketch: _sketch, ...progress }: Progress): void {
    const last = this.entries.at(-1);
    if (last && (last.iteration === progress.iteration || last.iteration % this.interval !== 0)) this.entries.pop();
    if (this.entries.length === MOST_ENTRIES) {
      this.interval *= 2;
      this.entries = this.entries.filter(({ iteration }) => iteration % this.interval === 0);
    }
    this.entries.push(progress);
  }

  finish(): History {
    const column = (key: keyof History): Float64Array => Float64Array.from(this.entries, (entry) => entry[key]);
    return {
      iteration: column('iteration'),
      cells: column('cells'),
      energy: column('energy'),
      constraint: column('constraint'),
      stationarity: column('stationarity'),
    };
  }
}
