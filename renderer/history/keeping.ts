// What the user does to stored runs and sweeps. Each change is announced, so that a list of them reloads.
import { derived, get, writable } from 'svelte/store';
import type { Bridge, EntryRef, ImportReport, LabelChange } from '../../main/api.ts';
import { importRunFile, RUN_FILE_EXTENSION } from '../bridge/run-files.ts';
import { stemOf } from '../figures/file-stem.ts';
import { messageOf, type Notices } from '../workspace/notices.ts';
import { importText, itemsText, keyOf, refOf, titleOf } from './entries.ts';

export class Keeping {
  readonly #bridge: Bridge;
  readonly #notices: Notices;
  readonly #onchange: () => void;
  /** Oldest first. */
  readonly #deletions = writable<EntryRef[][]>([]);
  readonly canUndo = derived(this.#deletions, ({ length }) => length > 0);
  /** What the last import held, for the list to show. */
  readonly imported = writable<EntryRef[] | null>(null);

  constructor(bridge: Bridge, notices: Notices, onchange: () => void) {
    this.#bridge = bridge;
    this.#notices = notices;
    this.#onchange = onchange;
  }

  label(items: EntryRef[], change: LabelChange): Promise<void> {
    return this.#change(`change ${itemsText(items)}`, () =>
      this.#bridge.labelEntries({ items: items.map(refOf), change }),
    );
  }

  delete(items: EntryRef[]): Promise<void> {
    return this.#change(`delete ${itemsText(items)}`, async () => {
      await this.#bridge.deleteEntries(items.map(refOf));
      this.#deletions.update((deletions) => [...deletions, items]);
      const action = { label: 'Undo', run: () => void this.restore(items) };
      this.#notices.post({ text: `Deleted ${itemsText(items)}.`, action });
    });
  }

  restore(items: EntryRef[]): Promise<void> {
    this.#forget(items);
    return this.#change(`restore ${itemsText(items)}`, async () => {
      await this.#bridge.restoreEntries(items.map(refOf));
      this.#notices.post({ text: `Restored ${itemsText(items)}.` });
    });
  }

  /** Takes back the last deletion. */
  async undo(): Promise<void> {
    const last = get(this.#deletions).at(-1);
    if (last) await this.restore(last);
  }

  purge(items: EntryRef[]): Promise<void> {
    this.#forget(items);
    return this.#change(`remove ${itemsText(items)}`, async () => {
      await this.#notices.during('Removing…', this.#bridge.purgeEntries(items.map(refOf)));
      this.#notices.post({ text: `Removed ${itemsText(items)} for good.` });
    });
  }

  export(items: EntryRef[]): Promise<void> {
    return this.#notices.attempt('export', async () => {
      const [only] = items.length === 1 ? await this.#bridge.loadEntries(items.map(refOf)) : [];
      const suggestedName = `${stemOf(only ? titleOf(only) : itemsText(items))}.${RUN_FILE_EXTENSION}`;
      const written = this.#bridge.exportRuns({ items: items.map(refOf), suggestedName });
      const name = await this.#notices.during('Exporting…', written);
      if (name) this.#notices.post({ text: `Exported ${itemsText(items)} to ${name}.` });
    });
  }

  /** Asks for files if it is given none. True if any was imported. */
  async import(files?: File[]): Promise<boolean> {
    let isImported = false;
    await this.#change('import', async () => {
      const reports = await this.#notices.during('Importing…', files ? this.#send(files) : this.#bridge.importRuns());
      const read = (reports ?? []).filter(({ error }) => error === null);
      isImported = read.length > 0;
      if (isImported) {
        this.imported.set(read.flatMap(({ items }) => items));
        this.#notices.post({ text: importText(read) });
      }
      const errors = (reports ?? []).flatMap(({ error }) => error ?? []);
      if (errors.length > 0) throw new Error(errors.join(' '));
    });
    return isImported;
  }

  async #send(files: File[]): Promise<ImportReport[]> {
    const reports: ImportReport[] = [];
    for (const file of files) {
      const failed = (error: unknown): ImportReport => ({
        fileName: file.name,
        error: `${file.name}: ${messageOf(error)}`,
        added: { runs: 0, sweeps: 0, points: 0 },
        present: 0,
        restored: 0,
        items: [],
      });
      reports.push(await importRunFile(this.#bridge, file).catch(failed));
    }
    return reports;
  }

  #forget(items: EntryRef[]): void {
    const gone = new Set(items.map(keyOf));
    this.#deletions.update((deletions) =>
      deletions.map((some) => some.filter((item) => !gone.has(keyOf(item)))).filter(({ length }) => length > 0),
    );
  }

  async #change(what: string, action: () => Promise<unknown>): Promise<void> {
    await this.#notices.attempt(what, action);
    this.#onchange();
  }
}
