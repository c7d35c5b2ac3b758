// Nothing here needs SQLite, as a Slurm task has none.
import { randomUUID } from 'node:crypto';

/** What tells a run or a sweep from all others, in any archive. */
export const newIdentity = (): { uuid: string; createdAt: string } => ({
  uuid: randomUUID(),
  createdAt: new Date().toISOString(),
});
