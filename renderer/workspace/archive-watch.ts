// Hears what has happened to the archive behind the window's back. It asks, as the browser host cannot call the page.
import type { ArchiveNews, SafekeepingApi } from '../../main/api.ts';

const WATCH_MS = 1000;

export class ArchiveWatch {
  /** The runs and sweeps that the host holds for the archive. */
  waiting = 0;
  readonly #api: Pick<SafekeepingApi, 'archiveState'>;
  readonly #onChange: () => void;
  readonly #onNews: (news: ArchiveNews) => void;
  #revision: string | null = null;
  #heard = 0;

  constructor(api: Pick<SafekeepingApi, 'archiveState'>, onChange: () => void, onNews: (news: ArchiveNews) => void) {
    this.#api = api;
    this.#onChange = onChange;
    this.#onNews = onNews;
    void this.#ask();
  }

  async #ask(): Promise<void> {
    // If the host cannot be reached, whatever the user does next says so.
    const state = await this.#api.archiveState(this.#heard).catch(() => null);
    setTimeout(() => void this.#ask(), WATCH_MS);
    if (!state) return;
    const { revision, waiting, news } = state;
    const last = this.#revision;
    [this.#revision, this.waiting] = [revision, waiting];
    this.#heard += news.length;
    // What was stored before this page opened was another's.
    for (const item of news) if (last !== null || item.kind === 'damage') this.#onNews(item);
    if (last !== null && (revision !== last || news.length > 0)) this.#onChange();
  }
}
