// Which rows of a long list are drawn. Empty space stands for the rest.

export const ROW_HEIGHT = 48;
/** Rows drawn beyond each edge, so that scrolling shows no gap. */
const MARGIN = 6;

export interface Drawn {
  /** `gap` is the number of rows left out just above. */
  rows: { index: number; gap: number }[];
  /** Those left out below the last. */
  below: number;
  /** The row after the last in view. */
  end: number;
}

/** The row `kept` is drawn wherever it is, as it may have the focus. */
export function drawnRows(count: number, scrollTop: number, height: number, kept: number): Drawn {
  const end = Math.min(count, Math.ceil((scrollTop + height) / ROW_HEIGHT) + MARGIN);
  const first = Math.max(0, end - Math.ceil(height / ROW_HEIGHT) - 2 * MARGIN - 1);
  const indices = Array.from({ length: end - first }, (_, k) => first + k);
  if (kept >= 0 && kept < first) indices.unshift(kept);
  if (kept >= end && kept < count) indices.push(kept);
  return {
    rows: indices.map((index, k) => ({ index, gap: index - (indices[k - 1] ?? -1) - 1 })),
    below: count - 1 - (indices.at(-1) ?? -1),
    end,
  };
}
