// Earlier versions kept unsaved edits in the browser's storage, which writes too late to outlast a crash.
import type { SafekeepingApi } from '../../main/api.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';

const KEY = 'twinwell.unsaved';

/** Never rejects: what cannot be handed over stays on the shelf. */
export async function handOverShelvedEdits(
  shelf: Pick<Storage, 'getItem' | 'removeItem'>,
  host: Pick<SafekeepingApi, 'keepEdits'>,
): Promise<void> {
  try {
    const { sources, wasOpen } = JSON.parse(shelf.getItem(KEY) ?? '') as { sources: ProblemSource[]; wasOpen: boolean };
    const now = Date.now();
    await host.keepEdits(
      sources.map((source, i) => ({
        key: crypto.randomUUID(),
        ...source,
        isOpen: wasOpen && i === 0,
        editedAt: now - i,
      })),
    );
    shelf.removeItem(KEY);
  } catch {
    // Nearly always, there are none.
  }
}
