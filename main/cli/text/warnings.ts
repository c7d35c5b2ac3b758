import type { Warning } from '../../../solver/result.ts';

/** Each on one line, however long, so that grep finds the whole of it. */
export const warningLines = (warnings: Warning[], doubts: string[] = []): string[] =>
  [
    ...doubts,
    ...warnings.map(({ kind, text }) => (kind === 'lower' ? `${text} Add --minimum 1 to get it.` : text)),
  ].map((text) => `Warning: ${text}`);
