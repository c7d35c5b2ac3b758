// Short messages about what just happened. News fades; an error stays until it is dismissed.
import { writable, type Readable } from 'svelte/store';

export interface Notice {
  text: string;
  isError?: boolean;
  /** It is said only once, so no later notice takes its place. */
  isLasting?: boolean;
  action?: { label: string; run: () => void };
}

const NEWS_MS = 7000;
const QUIET_MS = 400;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export class Notices implements Readable<Notice[]> {
  readonly #store = writable<Notice[]>([]);
  readonly subscribe = this.#store.subscribe;

  /** News does not fade while the pointer or the focus is on it. */
  isInUse = (): boolean => false;

  /** Takes the place of the last notice of its kind. */
  post(notice: Notice): void {
    this.#show(notice);
    if (!notice.isError) this.#fadeLater(notice);
  }

  dismiss(notice: Notice): void {
    this.#store.update((notices) => notices.filter((other) => other !== notice));
  }

  /** Says what is going on for as long as it does, unless it is over at once. */
  async during<T>(text: string, work: Promise<T>): Promise<T> {
    const notice = { text };
    const timer = setTimeout(() => this.#show(notice), QUIET_MS);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      this.dismiss(notice);
    }
  }

  #fadeLater(notice: Notice): void {
    setTimeout(() => (this.isInUse() ? this.#fadeLater(notice) : this.dismiss(notice)), NEWS_MS);
  }

  #show(notice: Notice): void {
    this.#store.update((notices) => [
      ...notices.filter((other) => other.isLasting || !other.isError !== !notice.isError),
      notice,
    ]);
  }

  /** Runs something that may fail, such as writing a file, and says so if it does. */
  async attempt(what: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.post({ text: `Could not ${what}. ${messageOf(error)}`, isError: true });
    }
  }
}
