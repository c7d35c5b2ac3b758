// The window's pages, in the order of their tabs and their keys.
export const PAGES = { problem: 'Problem', history: 'History', sweep: 'Sweep', compare: 'Compare' };

/** The manual has a button in place of a tab. */
export type Page = keyof typeof PAGES | 'manual';
