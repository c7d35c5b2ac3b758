// Edits that were never saved go to the host's disk as they are made, so that neither a quit nor a crash loses them.
import type { Edits, EditsChange, SafekeepingApi } from '../../main/api.ts';
import type { Drafts, DraftsState } from './drafts.ts';
import { messageOf } from './notices.ts';
import { sameFiles, sameSource } from './source.ts';
import { trimmed } from './tables.ts';

type Host = Pick<SafekeepingApi, 'keepEdits' | 'keptEdits'>;

/** Between writes while the user types or drags, and between tries while they fail. */
export const PAUSE_MS = 150;
const RETRY_MS = 3000;

export class Unsaved {
  readonly #host: Host;
  readonly #onFailure: (reason: string | null) => void;
  /** By the draft's id. */
  #wanted = new Map<number, Edits>();
  readonly #keys = new Map<number, string>();
  /** What the host has, by key. Null where a write has failed, and it may have anything. */
  readonly #kept = new Map<string, Edits | null>();
  #isWriting = false;
  #hasFailed = false;

  /** `onFailure` hears when edits can no longer be kept, and null when they can again. */
  constructor(host: Host, onFailure: (reason: string | null) => void) {
    this.#host = host;
    this.#onFailure = onFailure;
  }

  /** Keeps the edits from now on, and sets those of earlier windows aside. Gives the one that was last on screen. */
  async follow(drafts: Drafts): Promise<number | undefined> {
    drafts.subscribe((state) => this.#take(state, drafts));
    const own = (key: string): boolean => [...this.#keys.values()].includes(key);
    const earlier = (await this.#host.keptEdits()).filter(({ key }) => !own(key));
    const ids = drafts.adopt(earlier, (id, i) => {
      this.#keys.set(id, earlier[i].key);
      this.#wanted.set(id, earlier[i]);
      this.#kept.set(earlier[i].key, earlier[i]);
    });
    return ids.find((_, i) => earlier[i].isOpen);
  }

  /** For a page that is closing: sends at once what is not yet on the disk, and says how things stand. */
  flush(): 'kept' | 'sent' | 'failing' {
    const changes = this.#changes();
    if (changes.length === 0) return 'kept';
    this.#host.keepEdits(changes).catch(() => undefined);
    return this.#hasFailed ? 'failing' : 'sent';
  }

  #take({ id: shown, source: onScreen, edited, setAside }: DraftsState, drafts: Drafts): void {
    const unsaved = edited ? [{ id: shown, source: onScreen }, ...setAside] : setAside;
    this.#wanted = new Map(
      unsaved.map(({ id, source }) => {
        const [key, old] = [this.#keys.get(id) ?? crypto.randomUUID(), this.#wanted.get(id)];
        this.#keys.set(id, key);
        const editedAt = old && sameSource(old.source, source) ? old.editedAt : Date.now();
        return [id, { key, source, fileName: drafts.fileNameOf(id), isOpen: id === shown, editedAt }];
      }),
    );
    if (!this.#isWriting) void this.#write();
  }

  #changes(): EditsChange[] {
    const wanted = [...this.#wanted.values()];
    const gone = [...this.#kept.keys()].filter((key) => !wanted.some((edits) => edits.key === key));
    const changed = wanted.flatMap(({ source, ...rest }): EditsChange[] => {
      const kept = this.#kept.get(rest.key);
      const isAlike = kept?.isOpen === rest.isOpen && kept.fileName === rest.fileName;
      if (isAlike && sameSource(kept.source, source)) return [];
      const named = trimmed(source);
      const hasTables = kept && sameFiles(trimmed(kept.source), named);
      return [{ ...rest, text: source.text, ...(!hasTables && { files: named.files }) }];
    });
    return [...gone.map((key) => ({ key })), ...changed];
  }

  async #write(): Promise<void> {
    this.#isWriting = true;
    for (let changes = this.#changes(); changes.length > 0; changes = this.#changes()) {
      const sent = [...this.#wanted.values()];
      for (const { key } of changes) this.#kept.set(key, null);
      const failure = await this.#host.keepEdits(changes).then(() => null, messageOf);
      if (failure === null) {
        this.#kept.clear();
        for (const edits of sent) this.#kept.set(edits.key, edits);
      }
      if (this.#hasFailed !== (failure !== null)) this.#onFailure(failure);
      this.#hasFailed = failure !== null;
      await new Promise((resolve) => setTimeout(resolve, this.#hasFailed ? RETRY_MS : PAUSE_MS));
    }
    this.#isWriting = false;
  }
}
