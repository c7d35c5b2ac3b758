// The window's pages, in the order of their tabs and their keys.
export const PAGES = { problem: 'Problem', history: 'History', sweep: 'Sweep', compare: 'Compare' };

export type Page = keyof typeof PAGES;
