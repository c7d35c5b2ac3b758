// Where the reader is in the manual, and the way back. This alone of the manual loads at launch.
import { tick } from 'svelte';
import { get, writable, type Readable, type Writable } from 'svelte/store';
import type { Page } from '../shell/pages.ts';

export interface Place {
  /** In docs/. */
  file: string;
  anchor?: string;
}

export interface Visit extends Place {
  /** Where the reader left off. */
  scrollTop?: number;
}

export const TUTORIAL: Place = { file: 'tutorial.md' };
export const SHORTCUTS: Place = { file: 'window.md', anchor: 'shortcuts' };

/** Its value is the places visited, the present one last. */
export class Visits implements Readable<Visit[]> {
  readonly #trail = writable<Visit[]>([{ ...TUTORIAL }]);
  readonly subscribe = this.#trail.subscribe;
  readonly #page: Writable<Page>;
  #left: Page = 'problem';
  #hadFocus: Element | null = null;

  constructor(page: Writable<Page>) {
    this.#page = page;
    page.subscribe((shown) => {
      if (shown === 'manual') this.#hadFocus = document.activeElement;
      else this.#left = shown;
    });
  }

  go({ file, anchor }: Place): void {
    const isElsewhere = (visit: Visit, k: number, trail: Visit[]): boolean =>
      k < trail.length - 1 || visit.file !== file || visit.anchor !== anchor;
    this.#trail.update((trail) => [...trail.filter(isElsewhere), { file, anchor }]);
    this.#page.set('manual');
  }

  back(): void {
    if (get(this.#trail).length > 1) this.#trail.update((trail) => trail.slice(0, -1));
  }

  /** Between the manual and the page that was left for it. */
  toggle(): void {
    if (get(this.#page) !== 'manual') return this.#page.set('manual');
    this.#page.set(this.#left);
    void tick().then(() => this.#hadFocus instanceof HTMLElement && this.#hadFocus.focus());
  }
}
