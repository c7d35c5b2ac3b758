// Light or dark: the system's, unless the user has chosen the other.
import { get, readonly, writable } from 'svelte/store';
import type { Theme } from '../plots/palette.ts';

const KEY = 'twinwell.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

function chosenTheme(): Theme {
  const stored = localStorage.getItem(KEY);
  return stored === 'light' || stored === 'dark' ? stored : systemTheme();
}

const current = writable(chosenTheme());
current.subscribe((value) => (document.documentElement.dataset.theme = value));
prefersDark.addEventListener('change', () => current.set(chosenTheme()));

export const theme = readonly(current);

/** Toggling back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const next = get(current) === 'dark' ? 'light' : 'dark';
  if (next === systemTheme()) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, next);
  current.set(next);
}
