// A small job array, and the local sweep that it must match.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { loadSweep } from '../../db/sweep-store.ts';
import { setUp } from '../main/command.ts';

const BAR = readFileSync(new URL('../../examples/bonded-bar.toml', import.meta.url), 'utf8');
/** Where TA = TM = 287, W divides by zero, so half of the points fail. */
const SWEEP = 'sweep bar.toml --cells 32 --vary misfit=0.002,0.02,0.03 --vary TA=287,313';

/** A shell would trip over this name if the script did not quote it. */
export const FOLDER = "bar's;$job";

export async function writeArray(flags = '') {
  const user = setUp({ 'bar.toml': BAR });
  const written = await user.json(`${SWEEP} --slurm ${FOLDER} --tasks 3${flags}`);
  expect(written).toMatchObject({ points: 6, tasks: 3 });

  /** Summaries are compared to the bit. */
  async function expectLocalAnswers() {
    expect((await user.run(`${SWEEP} --save --archive local.sqlite --threads 1`)).status).toBe(3);
    const [gathered, local] = [undefined, 'local.sqlite'].map((archive) =>
      user.stored((db) => loadSweep(db, 1), archive),
    );
    const content = ({ name, source, axes, points }) => ({
      name,
      source,
      axes,
      points: points.map(({ run, ...point }) => ({ ...point, hasRun: run !== null })),
    });
    expect(content(gathered)).toEqual(content(local));
    const solved = gathered.points.flatMap(({ summary }) => summary ?? []);
    expect(solved).toMatchObject([0, 1, 1].map((partCount) => ({ status: 'converged', partCount, endStress: [0] })));
  }
  return { ...user, written, expectLocalAnswers };
}
