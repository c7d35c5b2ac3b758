// The figure that is being exported, and the way out for figures and tables.
import { writable, type Readable } from 'svelte/store';
import type { Bridge } from '../../main/api.ts';
import type { Csv } from '../../solver/report/csv-text.ts';
import { recorded, type Provenance } from '../../solver/report/provenance.ts';
import type { Notices } from '../workspace/notices.ts';
import { bytesOf } from './csv-bytes.ts';
import type { Figure, Origin, Panel } from './figure.ts';

export interface Offer extends Figure {
  /** The panel that was asked for, if not all of them. */
  only?: number;
}

const STALE = ', from the answer that is out of date';

/** Fit to begin a file's name on any system. */
function stemOf(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['problem'];
  return [...words.join('-')].slice(0, 60).join('').replace(/-$/, '');
}

export class Figures implements Readable<Offer | null> {
  readonly #bridge: Bridge;
  readonly #notices: Notices;
  readonly #pages = new Map<string, () => void>();
  readonly #store = writable<Offer | null>(null);
  readonly subscribe = this.#store.subscribe;

  constructor(bridge: Bridge, notices: Notices) {
    this.#bridge = bridge;
    this.#notices = notices;
  }

  /** Gives the function that withdraws the page. */
  serve(page: string, open: () => void): () => void {
    this.#pages.set(page, open);
    return () => this.#pages.get(page) === open && this.#pages.delete(page);
  }

  /** All of a page's plots and maps as one figure. */
  openPage(page: string): void {
    (this.#pages.get(page) ?? (() => this.open(null, [])))();
  }

  open(origin: Origin | null, panels: Panel[], only?: number): void {
    if (origin && panels.length > 0) this.#store.set({ origin, panels, only });
    else
      this.#notices.post({ text: 'There is no plot here to export. Show an answer, a sweep or a comparison first.' });
  }

  close(): void {
    this.#store.set(null);
  }

  /** Writes NAME-PART.csv, with its origin recorded. A failure, also of `table`, becomes a notice. */
  exportCsv(origin: Origin, part: string, table: () => Csv): Promise<void> {
    const write = async (): Promise<string | null> => {
      const bytes = await bytesOf(recorded(table(), await this.#provenanceOf(origin)));
      return this.#bridge.exportFile({ suggestedName: `${stemOf(origin.name)}-${part}.csv`, kind: 'csv', bytes });
    };
    return this.#notices.attempt('export', async () => {
      const name = await this.#notices.during('Exporting…', write());
      if (name) this.#notices.post({ text: `Exported ${name}${origin.stale ? STALE : ''}.` });
    });
  }

  refuse(reason: string): Promise<void> {
    return this.#notices.attempt('export', () => Promise.reject(new Error(reason)));
  }

  async #provenanceOf({ problems, caveat }: Origin): Promise<Provenance> {
    return { version: (await this.#bridge.about()).version, problems, caveat };
  }
}
