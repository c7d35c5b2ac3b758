// The figure that is being exported, and the way out for figures and tables.
import { get, writable, type Readable } from 'svelte/store';
import type { Bridge, ExportRequest } from '../../main/api.ts';
import type { Csv } from '../../solver/report/csv-text.ts';
import { recorded, type Provenance } from '../../solver/report/provenance.ts';
import type { Notices } from '../workspace/notices.ts';
import type { Choices } from './choices.ts';
import { piecesOf } from './csv-pieces.ts';
import { subjectOf, type Figure, type Origin, type Panel, type Table } from './figure.ts';
import { stemOf } from './file-stem.ts';
import { fileOf, sceneOf } from './render.ts';

export interface Offer extends Figure {
  /** The panel that was asked for, if not all of them. */
  only?: number;
}

interface Page {
  open: () => void;
  origin: () => Origin | null;
  tables: () => Table[];
}

const STALE = ', from the answer that is out of date';

export class Figures implements Readable<Offer | null> {
  readonly #bridge: Bridge;
  readonly #notices: Notices;
  readonly #pages = new Map<string, Page>();
  readonly #store = writable<Offer | null>(null);
  readonly subscribe = this.#store.subscribe;

  constructor(bridge: Bridge, notices: Notices) {
    this.#bridge = bridge;
    this.#notices = notices;
  }

  /** Gives the function that withdraws the page. */
  serve(page: string, served: Page): () => void {
    this.#pages.set(page, served);
    return () => this.#pages.get(page) === served && this.#pages.delete(page);
  }

  /** All of a page's plots and maps as one figure. */
  openPage(page: string): void {
    (this.#pages.get(page)?.open ?? (() => this.open(null, [])))();
  }

  tablesOf(page: string): Table[] {
    const served = this.#pages.get(page);
    return served?.origin() ? served.tables() : [];
  }

  /** By default, the page's first. */
  exportTable(page: string, table = this.tablesOf(page).at(0)): Promise<void> {
    const origin = this.#pages.get(page)?.origin();
    return origin && table
      ? this.exportCsv(origin, table.part, table.table)
      : this.refuse('There is no table on this page yet.');
  }

  open(origin: Origin | null, panels: Panel[], only?: number): void {
    if (origin && panels.length > 0) this.#store.set({ origin, panels, only });
    else
      this.#notices.post({ text: 'There is no plot here to export. Show an answer, a sweep or a comparison first.' });
  }

  close(): void {
    this.#store.set(null);
  }

  /** Closes the dialog, unless the user cancels. */
  async save(figure: Figure, choices: Choices): Promise<void> {
    const { origin, panels } = figure;
    const offer = get(this.#store);
    const bytes = new Uint8Array(await (await this.#fileOf(figure, choices)).arrayBuffer());
    if (get(this.#store) !== offer) return;
    const part = panels.length === 1 ? stemOf(subjectOf(panels[0]).id) : 'figure';
    if (await this.#write(origin, part, choices.format, bytes)) this.close();
  }

  /** Always a PNG, which every program takes. The picture is promised, as the leave to copy lapses soon after the click. */
  copy(figure: Figure, choices: Choices): Promise<void> {
    const picture = this.#fileOf(figure, { ...choices, format: 'png' });
    return Promise.all([picture, navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })])]).then(
      () => undefined,
    );
  }

  /** Writes NAME-PART.csv, with its origin recorded. A failure, also of `table`, becomes a notice. */
  exportCsv(origin: Origin, part: string, table: () => Csv): Promise<void> {
    const write = async (): Promise<boolean> =>
      this.#write(origin, part, 'csv', piecesOf(recorded(table(), await this.#provenanceOf(origin))));
    return this.#notices.attempt('export', () => this.#notices.during('Exporting…', write()));
  }

  refuse(reason: string): Promise<void> {
    return this.#notices.attempt('export', () => Promise.reject(new Error(reason)));
  }

  async #fileOf(figure: Figure, choices: Choices): Promise<Blob> {
    return fileOf(sceneOf(figure, choices), choices, figure.origin.name, await this.#provenanceOf(figure.origin));
  }

  async #write(
    { name, stale }: Origin,
    part: string,
    kind: ExportRequest['kind'],
    bytes: ExportRequest['bytes'],
  ): Promise<boolean> {
    const written = await this.#bridge.exportFile({ suggestedName: `${stemOf(name)}-${part}.${kind}`, kind, bytes });
    if (written) this.#notices.post({ text: `Exported ${written}${stale ? STALE : ''}.` });
    return written !== null;
  }

  async #provenanceOf({ problems, caveat }: Origin): Promise<Provenance> {
    return { version: (await this.#bridge.about()).version, problems, caveat };
  }
}
