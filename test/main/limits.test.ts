// The times are in bench/limits.ts, which also solves the largest input of each kind.
import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { CAN_CAP, cappedNode, runJob } from '../../bench/limits/capped.ts';
import { EXCESSES, LIMIT_CASES } from '../../bench/limits/cases.ts';
import { bundle } from '../../scripts/bundle.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { readValues } from '../../solver/sweep/axes.ts';

describe.runIf(CAN_CAP)('under a cap of 1 GB', () => {
  beforeAll(() => bundle(['cli']));

  test('a process cannot take more', () => {
    const [program, ...args] = cappedNode();
    const taking = (bytes) => spawnSync(program, [...args, '-e', `new ArrayBuffer(${bytes})`]).status;
    expect([taking(2 ** 28), taking(2 ** 30)]).toEqual([0, 1]);
  });

  test.each([
    ...LIMIT_CASES.map(({ name, most, job, refusal }) => [
      `one past the limit of ${name}`,
      () => job(most + 1),
      refusal,
    ]),
    ...EXCESSES,
  ])('%s is refused in one line', (_, job, refusal) => {
    const { status, stdout, stderr } = runJob(job());
    expect(stderr).toMatch(refusal);
    expect(stderr).toMatch(/^.{1,300}\n$/);
    expect([status, stdout]).toEqual([2, '']);
  });
});

test.each(LIMIT_CASES.filter(({ name }) => !/^(table|sweep)/.test(name)))(
  'the limit of $name itself is read',
  ({ most, job }) => {
    expect(readProblem({ text: job(most).files['p.toml'], files: {} }).right).toEqual({ kind: 'fixed', value: 0.5 });
  },
);

test('the limit of sweep runs itself is read', () => {
  expect(readValues('sweep.b', '0:1:10000')).toHaveLength(10_000);
});
