// A plot's first drawing costs several of its later ones, so new plots take turns, one a frame.
const waiting = new Set<() => void>();
let isFrameSpent = false;

function nextTurn(): void {
  const [draw] = waiting;
  isFrameSpent = draw !== undefined;
  if (!draw) return;
  waiting.delete(draw);
  requestAnimationFrame(() => setTimeout(nextTurn));
  draw();
}

/** Gives a function that gives up the turn. */
export function inTurn(draw: () => void): () => void {
  waiting.add(draw);
  if (!isFrameSpent) nextTurn();
  return () => void waiting.delete(draw);
}
