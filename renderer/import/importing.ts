// Importing a table: where it comes from, and what becomes of it. Nothing changes until the dialog is accepted.
import { get, writable } from 'svelte/store';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readFile } from '../bridge/file-text.ts';
import { readDrop } from '../workspace/drop.ts';
import { messageOf } from '../workspace/notices.ts';
import { withOwnTables, type TextFile } from '../workspace/tables.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { PASTED } from './adopt.ts';
import type { Target } from './plan.ts';

/** What the dialog offers first. */
export interface Aim {
  target: Target;
  parameter?: string;
}

export interface Offer extends Aim {
  file?: TextFile;
  /** Why the last file could not be had. */
  failure?: string;
}

type Surroundings = Pick<Workspace, 'bridge' | 'drafts' | 'notices' | 'page' | 'tab' | 'open'>;

export class Importing {
  /** Null while the dialog is closed. */
  readonly offered = writable<Offer | null>(null);
  readonly #workspace: Surroundings;

  constructor(workspace: Surroundings) {
    this.#workspace = workspace;
  }

  start(aim: Aim = { target: 'problem' }): void {
    this.offered.update((offer) => offer ?? aim);
  }

  /** Asks for a file, and previews it. */
  choose(aim?: Aim): Promise<void> {
    return this.#receive(this.#workspace.bridge.chooseTable(), aim);
  }

  /** Previews a table, unless it is one that the problem names and lacks. */
  offer(file: TextFile, aim: Aim = { target: 'problem' }): void {
    const open = get(this.offered);
    if (open || !this.#supply(file)) this.offered.set({ ...(open ?? aim), file, failure: undefined });
  }

  /** Files dropped on the open dialog, where a notice would not be seen. */
  drop(files: File[]): Promise<void> {
    const tableAmong = async (): Promise<TextFile> => {
      const dropped = await readDrop(files);
      if (dropped.kind === 'problem') throw new Error('That is a problem, not a table. Close this dialog to open it.');
      return dropped.table;
    };
    return this.#receive(tableAmong());
  }

  /** Cells from a spreadsheet, or a copied file. False if the clipboard holds nothing like a table. */
  paste(clipboard: Pick<DataTransfer, 'getData' | 'files'>): boolean {
    // A spreadsheet also puts a picture of its cells on the clipboard.
    const file = [...clipboard.files].find(({ type }) => !type.startsWith('image/'));
    const text = clipboard.getData('text/plain');
    if (file) void this.#receive(readFile(file, 'table'));
    else if (/\d/.test(text) && /[\r\n]/.test(text.trim())) this.type(text);
    else return false;
    return true;
  }

  type(text: string): void {
    this.offered.update((offer) => ({ target: 'problem', ...offer, file: { name: PASTED, text }, failure: undefined }));
  }

  cancel(): void {
    this.offered.set(null);
  }

  /** One step of the undo history. */
  accept(source: ProblemSource, { target, parameter }: Aim): void {
    const workspace = this.#workspace;
    const name = get(this.offered)?.file?.name;
    this.cancel();
    workspace.tab.set('solution');
    if (target === 'problem') return workspace.open(source);
    const origin = name === PASTED ? 'the pasted table' : `the table in ${name}`;
    this.#edit(source, `${target === 'energy' ? 'W' : parameter} is now ${origin}.`);
  }

  #edit(source: ProblemSource, news: string): void {
    const { drafts, notices, page } = this.#workspace;
    page.set('problem');
    drafts.edit(source);
    notices.post({ text: news });
  }

  #supply(file: TextFile): boolean {
    const { source } = get(this.#workspace.drafts);
    const name = Object.keys(withOwnTables(source.text, [file]).files).at(0);
    if (name === undefined || Object.hasOwn(source.files, name)) return false;
    this.#edit({ ...source, files: { ...source.files, [name]: file.text } }, `The problem now has ${file.name}.`);
    return true;
  }

  async #receive(coming: Promise<TextFile | null>, aim?: Aim): Promise<void> {
    try {
      const file = await coming;
      if (file) this.offer(file, aim);
    } catch (error) {
      this.offered.update((offer) => ({ target: 'problem', ...aim, ...offer, failure: messageOf(error) }));
    }
  }
}
