// The window's side of keeping work safe: unsaved edits, results that wait for the archive, and backups.
import { get } from 'svelte/store';
import type { ArchiveNews, SolveOutcome } from '../../main/api.ts';
import type { AnyResult } from '../../solver/vector/result.ts';
import { ArchiveWatch } from './archive-watch.ts';
import type { Draft } from './drafts.ts';
import type { Notice } from './notices.ts';
import { handOverShelvedEdits } from './shelved-edits.ts';
import { Unsaved } from './unsaved.ts';
import type { Workspace } from './workspace.ts';

type Host = Pick<Workspace, 'bridge' | 'drafts' | 'notices' | 'page' | 'solving' | 'stored' | 'sweeps'>;

export class Safekeeping {
  readonly #host: Host;
  readonly #unsaved: Unsaved;
  readonly #watch: ArchiveWatch;
  /** The results that the host holds for the archive, by their runs' uuids. */
  readonly #held = new Map<string, WeakRef<AnyResult>>();
  #editsWarning: Notice | undefined;

  /** `offerBack` hears of the edits that were on screen when the last window closed. */
  constructor(host: Host, offerBack: (draft: Draft) => void) {
    this.#host = host;
    const { bridge, drafts, notices, stored } = host;
    this.#unsaved = new Unsaved(bridge, (reason) => this.#warnOfEdits(reason));
    this.#watch = new ArchiveWatch(
      bridge,
      () => stored.update((count) => count + 1),
      (news) => this.#hear(news),
    );
    void notices.attempt('bring back your unsaved edits', async () => {
      await handOverShelvedEdits(localStorage, bridge);
      const id = await this.#unsaved.follow(drafts);
      const draft = get(drafts).setAside.find((each) => each.id === id);
      if (draft) offerBack(draft);
    });
  }

  /** Call with the outcome of each solve. */
  note(outcome: SolveOutcome): SolveOutcome {
    if (outcome.kind === 'solved' && outcome.heldAs) this.#held.set(outcome.heldAs, new WeakRef(outcome.result));
    return outcome;
  }

  /** Sends the last edits on their way. A browser may drop a request when its page closes, and Electron never does. */
  wouldLoseWork(): boolean {
    const edits = this.#unsaved.flush();
    return edits === 'failing' || (edits === 'sent' && !this.#host.bridge.nativeMenus) || this.#watch.waiting > 0;
  }

  backUp(): Promise<void> {
    const { bridge, notices } = this.#host;
    return notices.attempt('back up the archive', async () => {
      const path = await notices.during('Backing up the archive…', bridge.backUp());
      if (path) notices.post({ text: `Backed up the archive to ${path}` });
    });
  }

  #warnOfEdits(reason: string | null): void {
    const { notices } = this.#host;
    if (this.#editsWarning) notices.dismiss(this.#editsWarning);
    if (reason === null) return;
    this.#editsWarning = { text: `Your edits would not outlast this window, so save them. ${reason}`, isError: true };
    notices.post(this.#editsWarning);
  }

  #hear(news: ArchiveNews): void {
    const { notices, page, solving, sweeps } = this.#host;
    const action = { label: 'Show history', run: () => page.set('history') };
    if (news.kind === 'damage') {
      notices.post({ text: news.text, isError: true, isLasting: true });
    } else if (news.kind === 'run') {
      const result = this.#held.get(news.run.uuid)?.deref();
      if (result) solving.markStored(result, news.run);
      notices.post({ text: `The archive can be used again. Stored as run ${news.run.id}.`, action });
    } else {
      void notices.attempt(`open sweep ${news.id}`, () => sweeps.storedLate(news.id));
      notices.post({ text: `The archive can be used again. Stored as sweep ${news.id}.`, action });
    }
  }
}
