// All that the user can do, joined to the host. Components draw its stores and call its methods.
import { createContext } from 'svelte';
import { get, writable } from 'svelte/store';
import type { Bridge, Command, EntryRef, HistoryEntry, ImportReport, OpenedProblem } from '../../main/api.ts';
import { setValue, type TomlValue } from '../../solver/problem/edit.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { isRunFile } from '../bridge/run-files.ts';
import { Comparing } from '../compare/comparing.ts';
import { BLANK_PROBLEM } from '../editor/gallery.ts';
import { withoutStaleMinimum } from '../editor/minimum.ts';
import { shapeOf } from '../editor/shape.ts';
import { Figures } from '../figures/figures.ts';
import { SHORTCUTS, TUTORIAL, Visits } from '../help/visits.ts';
import { copyOf } from '../history/copy.ts';
import { importText } from '../history/entries.ts';
import { Keeping } from '../history/keeping.ts';
import { Importing } from '../import/importing.ts';
import { isDialogOpen, isTypingAside } from '../shell/focus.ts';
import type { Page } from '../shell/pages.ts';
import { toggleTheme } from '../shell/theme.ts';
import { Sweeps } from '../sweep/sweeps.ts';
import { Drafts, type Draft, type ProblemFile } from './drafts.ts';
import { readDrop } from './drop.ts';
import { exportAnswer, type CsvKind } from './exports.ts';
import { Notices } from './notices.ts';
import { Safekeeping } from './safekeeping.ts';
import { Solving, type Answer } from './solving.ts';
import { documentOf, fileStemOf, lookUp, named, nameOf } from './source.ts';
import { trimmed } from './tables.ts';

/** The parts of the answer, under its summary. */
export type Tab = 'solution' | 'microstructure' | 'quality';

export class Workspace {
  readonly bridge: Bridge;
  readonly drafts: Drafts;
  readonly solving: Solving;
  readonly figures: Figures;
  readonly keeping: Keeping;
  readonly comparing: Comparing;
  readonly importing: Importing;
  readonly sweeps: Sweeps;
  readonly notices = new Notices();
  readonly page = writable<Page>('problem');
  readonly visits = new Visits(this.page);
  readonly tab = writable<Tab>('solution');
  /** Counts the changes to the archive since the window opened, so that the history knows when to reload. */
  readonly stored = writable(0);
  /** Counts the stored runs opened, so that the answer knows when to take the focus. */
  readonly opened = writable(0);
  readonly #safekeeping: Safekeeping;

  constructor(bridge: Bridge, first: ProblemSource) {
    this.bridge = bridge;
    this.figures = new Figures(bridge, this.notices);
    this.keeping = new Keeping(bridge, this.notices, () => this.stored.update((count) => count + 1));
    this.comparing = new Comparing(bridge, this.notices, () => this.page.set('compare'));
    this.drafts = new Drafts(first);
    this.solving = new Solving(
      {
        solve: async (request) => {
          const outcome = await bridge.solve({ ...request, source: trimmed(request.source) });
          return this.#safekeeping.note(outcome);
        },
        stop: (job) => bridge.stop(job),
      },
      (answer) => this.#announce(answer),
    );
    this.importing = new Importing(this);
    this.sweeps = new Sweeps(this);
    bridge.listen((event) => {
      if (event.kind === 'progress') this.solving.hear(event.job, event.progress, event.sketch);
      else if (event.kind === 'command') this.press(event.command);
      else if (event.kind === 'opened') this.#openFile(event.problem);
      else if (event.kind === 'table') this.importing.offer(event.table);
      else if (event.kind === 'imported') this.#showImport(event.report);
    });
    this.drafts.subscribe(({ source }) => this.solving.follow(source));
    this.#safekeeping = new Safekeeping(this, (draft) => this.#offerBack(draft));
  }

  readonly #commands: Record<Command, () => unknown> = {
    new: () => {
      this.tab.set('solution');
      this.open(BLANK_PROBLEM);
    },
    open: () => this.notices.attempt('open the file', async () => this.#openFile(await this.bridge.openProblem())),
    save: () => this.#save(get(this.drafts).file?.handle ?? null),
    'save-as': () => this.#save(null),
    undo: () => (this.#isOn('history') ? this.keeping.undo() : this.#onProblemPage(() => this.drafts.undo())),
    redo: () => this.#isOn('history') || this.#onProblemPage(() => this.drafts.redo()),
    solve: () => (this.#isOn('sweep') ? this.sweeps.start() : this.#onProblemPage(() => this.solving.solve())),
    refine: () => this.#onProblemPage(() => this.#refine()),
    stop: () => (this.#isOn('sweep') ? this.sweeps.stop() : this.solving.stop()),
    'export-solution': () =>
      this.#isOn('sweep', 'compare') ? this.figures.exportTable(get(this.page)) : this.#exportCsv('solution'),
    'export-intervals': () => this.#exportCsv('intervals'),
    'export-history': () => this.#exportCsv('history'),
    'export-microstructure': () => this.#exportCsv('microstructure'),
    'export-refinement': () => this.#exportCsv('refinement'),
    'export-nodes': () => this.#exportCsv('nodes'),
    'export-figure': () => this.figures.openPage(get(this.page)),
    'import-table': () => this.importing.start(),
    'import-runs': () => this.#importRuns(),
    'back-up': () => this.#safekeeping.backUp(),
    'show-problem': () => this.page.set('problem'),
    'show-history': () => this.page.set('history'),
    'show-sweep': () => this.page.set('sweep'),
    'show-compare': () => this.page.set('compare'),
    'show-manual': () => this.visits.toggle(),
    'show-tutorial': () => this.visits.go(TUTORIAL),
    'show-shortcuts': () => this.visits.go(SHORTCUTS),
    'toggle-theme': toggleTheme,
  };

  run(command: Command): void {
    this.#commands[command]();
  }

  /** A command from a key or a native menu, which reach the page even behind a dialog. */
  press(command: Command): void {
    if ((command === 'undo' || command === 'redo') && isTypingAside(get(this.page))) document.execCommand(command);
    else if (!isDialogOpen() || command === 'stop' || command === 'toggle-theme') this.run(command);
  }

  wouldLoseWorkOnClose(): boolean {
    const { running, answer } = get(this.solving);
    return (
      this.#safekeeping.wouldLoseWork() || this.sweeps.wouldLoseWork || running !== null || Boolean(answer?.saveError)
    );
  }

  /** Changes the draft's text. Edits in quick succession to one `field` are undone together. */
  rewrite(change: (text: string) => string, field?: string): void {
    const { source } = get(this.drafts);
    void this.notices.attempt('make that change', () =>
      this.drafts.edit({ ...source, text: withoutStaleMinimum(source, change(source.text)) }, field),
    );
  }

  /** Sets one key of the draft, or removes it for `undefined`. */
  set(path: string[], value: TomlValue | undefined): void {
    this.rewrite((text) => setValue(text, path, value), path.join('.'));
  }

  /** Finishes the search's minimum of this rank. For `undefined`, goes back to the problem's own start. */
  chooseMinimum(rank: number | undefined): void {
    const isDefault = rank === 1 && lookUp(get(this.drafts).source, ['solver', 'initial']) === undefined;
    this.rewrite((text) => setValue(text, ['solver', 'minimum'], isDefault ? undefined : rank));
  }

  open(source: ProblemSource, file: ProblemFile | null = null): void {
    const left = get(this.drafts);
    this.#onProblemPage(() => this.drafts.open(source, file));
    if (left.edited) this.#offerBack(left);
  }

  openRun(id: number): Promise<void> {
    return this.notices.attempt(`open run ${id}`, async () => {
      const run = await this.notices.during(`Opening run ${id}…`, this.bridge.loadRun(id));
      const source = named(run.source, run.name);
      this.solving.show({ ...run, source });
      this.open(source);
      this.opened.update((count) => count + 1);
    });
  }

  async openEntry({ type, id }: EntryRef): Promise<void> {
    await (type === 'run' ? this.openRun(id) : this.sweeps.open(id));
  }

  /** Opens a stored problem under a new name, to edit and solve again. */
  duplicate(entry: HistoryEntry): Promise<void> {
    return this.notices.attempt(`duplicate ${entry.type} ${entry.id}`, async () => {
      this.open(await copyOf(this.bridge, entry));
      this.opened.update((count) => count + 1);
    });
  }

  /** Adds the answer on the Problem page to the comparison. */
  async compareAnswer(): Promise<void> {
    const { answer } = get(this.solving);
    const added = answer && (await this.comparing.addAnswer(answer));
    if (!added || this.#isOn('compare')) return;
    const action = { label: 'Show Compare', run: () => this.page.set('compare') };
    this.notices.post({ text: `${added} is in the comparison.`, action });
  }

  drop(files: File[]): Promise<void> {
    if (get(this.importing.offered)) return this.importing.drop(files);
    return this.notices.attempt('use what was dropped', async () => {
      const [runs, rest] = [files.filter(isRunFile), files.filter((file) => !isRunFile(file))];
      if (runs.length > 0) await this.#importRuns(runs);
      if (runs.length > 0 && rest.length === 0) return;
      const dropped = await readDrop(rest);
      if (dropped.kind === 'table') this.importing.offer(dropped.table);
      else this.open(dropped.source, { name: dropped.fileName, handle: null });
    });
  }

  #isOn(...pages: Page[]): boolean {
    return pages.includes(get(this.page));
  }

  async #importRuns(files?: File[]): Promise<void> {
    if (await this.keeping.import(files)) this.page.set('history');
  }

  #showImport(report: ImportReport): void {
    if (report.error !== null) return this.notices.post({ text: `Could not import. ${report.error}`, isError: true });
    this.keeping.imported.set(report.items);
    this.stored.update((count) => count + 1);
    this.notices.post({ text: importText([report]) });
    this.page.set('history');
  }

  #onProblemPage(action: () => void): void {
    this.page.set('problem');
    action();
  }

  #refine(): void {
    if (shapeOf(documentOf(get(this.drafts).source)).kind) {
      this.notices.post({ text: 'The refinement study is for one field on a line. Change Cells and compare instead.' });
      return;
    }
    this.tab.set('quality');
    this.solving.solve({ refine: true });
  }

  #offerBack({ id, source }: Draft): void {
    this.notices.post({
      text: `Your edits to “${nameOf(source)}” are set aside, under Examples.`,
      action: { label: 'Go back', run: () => this.#onProblemPage(() => this.drafts.resume(id)) },
    });
  }

  #openFile(problem: OpenedProblem | null): void {
    if (problem) this.open(problem.source, { name: problem.fileName, handle: problem.handle });
  }

  #save(handle: string | null): Promise<void> {
    const draft = get(this.drafts);
    return this.notices.attempt('save the problem', async () => {
      const suggestedName = draft.file?.name ?? `${fileStemOf(draft.source)}.toml`;
      const saved = await this.bridge.saveProblem({ source: trimmed(draft.source), suggestedName, handle });
      if (!saved) return;
      // The host may have had to give the table another name beside the problem.
      const isRewritten = saved.source.text !== draft.source.text;
      if (isRewritten && get(this.drafts).source === draft.source) this.drafts.edit(saved.source);
      const source = isRewritten ? saved.source : draft.source;
      this.drafts.markSaved({ id: draft.id, source }, { name: saved.fileName, handle: saved.handle });
      this.notices.post({ text: `Saved ${saved.fileName}.` });
    });
  }

  #exportCsv(kind: CsvKind): Promise<void> {
    return exportAnswer(this.figures, get(this.solving), get(this.drafts).source, kind);
  }

  #announce({ saved }: Answer): void {
    if (!saved) return;
    this.stored.update((count) => count + 1);
    this.notices.post({
      text: `Stored as run ${saved.id}.`,
      action: { label: 'Show history', run: () => this.page.set('history') },
    });
  }
}

export const [getWorkspace, setWorkspace] = createContext<Workspace>();
