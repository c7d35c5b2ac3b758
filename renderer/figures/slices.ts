// Long work in short turns, so that the window keeps answering.

const SLICE_MS = 12;

/** A timer would wait 4 ms, and a second in a window that is hidden. */
export function nextTurn(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

/** `work` yields wherever it may pause. Rejects if aborted. */
export async function inSlices<T>(work: Iterator<unknown, T>, signal?: AbortSignal): Promise<T> {
  for (let due = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < due) continue;
    await nextTurn();
    signal?.throwIfAborted();
    due = performance.now() + SLICE_MS;
  }
}

export function atOnce<T>(work: Iterator<unknown, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
