// The npm package, installed in an empty folder. Run it as `npx playwright test -c test/shipped npm`.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/folders.ts';
import { withoutProgress } from '../main/progress.ts';

const scratch = mkdtempSync(join(tmpdir(), 'twinwell-npm-'));
test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** As in a user's shell, with nothing of the checkout in reach. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((path) => !path.startsWith(ROOT))
    .join(delimiter),
  TWINWELL_HOME: join(scratch, 'home'),
};
const npm = (cwd: string, ...args: string[]) =>
  execFileSync('npm', [...args, '--loglevel=error', '--no-audit', '--no-fund', '--prefer-offline'], { cwd, env });

function install(name: string) {
  const folder = mkdtempSync(join(scratch, 'user-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "allowScripts": { "node": true } }');
  npm(folder, 'install', name);
  return folder;
}

const NODE_24 = join(ROOT, 'node_modules/node/bin/node');
let node20: string;
test.beforeAll(() => {
  node20 = join(install('node@20'), 'node_modules/node/bin/node');
});

function checkCommandLine(folder: string) {
  const twinwell = (node: string, ...args: string[]) =>
    spawnSync(node, ['node_modules/.bin/twinwell', ...args], { cwd: folder, env, encoding: 'utf8' });
  const example = (name: string) => `node_modules/twinwell/examples/${name}.toml`;
  expect(twinwell(node20, 'examples', 'bolza', '--copy')).toMatchObject({ status: 0, stdout: 'bolza.toml\n' });
  for (const node of [node20, NODE_24]) {
    const line = twinwell(node, 'solve', example('example-2'), '--json', '--csv', 'u.csv');
    expect([line.status, JSON.parse(line.stdout).energy]).toEqual([0, expect.closeTo(1.0240785, 6)]);
    expect(existsSync(join(folder, 'u.csv'))).toBe(true);
    const plate = twinwell(node, 'solve', example('optimal-design'), '--json');
    expect([plate.status, JSON.parse(plate.stdout).energy]).toEqual([0, expect.closeTo(-0.01118, 5)]);
  }
  expect(twinwell(NODE_24, 'solve', example('example-2'), '--save').stderr).toMatch(/Stored as run/);
  expect(withoutProgress(twinwell(node20, 'solve', example('example-2'), '--save').stderr)).toMatch(
    /^The archive .* needs Node 22.*\nWhat the archive could not take is kept in .*\n$/,
  );
}

const PROGRAM = `
import { ProblemError, readProblem, resultJson, solve, type Result } from 'twinwell';
const text = '[domain]\\nx = [0, 1]\\n[energy]\\nW = "(ux^2 - 1)^2"\\n[boundary]\\nleft = 0\\nright = 0.5';
const result: Result = solve(readProblem({ text, files: {} }));
// @ts-expect-error The energy is a number.
export const wrong: string = result.energy;
export const report = [resultJson(result).status, result.intervals[0].fractions[1], ProblemError.name];
`;

test('from npm pack, it solves on Node 20 and 24, and is a typed library', () => {
  npm(ROOT, 'pack', '--pack-destination', scratch);
  const folder = install(
    join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
    ),
  );
  checkCommandLine(folder);

  writeFileSync(join(folder, 'use.ts'), PROGRAM);
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts'];
  expect(spawnSync(NODE_24, tsc, { cwd: folder, encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
  const show = 'import("./use.js").then(({ report }) => console.log(JSON.stringify(report)))';
  expect(JSON.parse(execFileSync(node20, ['-e', show], { cwd: folder, encoding: 'utf8' }))).toEqual([
    'converged',
    expect.closeTo(0.75, 9),
    'ProblemError',
  ]);
});

test('from a git URL, it builds itself and solves', () => {
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: ROOT, encoding: 'utf8' }).trim();
  checkCommandLine(install(`git+${pathToFileURL(ROOT)}#${commit}`));
});
