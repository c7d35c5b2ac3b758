// Where the user is, for the commands that depend on it.
import type { Page } from './pages.ts';

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

export const focusAnswer = (): void => document.querySelector<HTMLElement>('[aria-label=Answer]')?.focus();

/** In a text box that is no part of the problem, and so has its own undo. */
export function isTypingAside(page: Page): boolean {
  const isText = document.activeElement?.matches(':read-write') ?? false;
  return isText && (page !== 'problem' || isDialogOpen());
}
