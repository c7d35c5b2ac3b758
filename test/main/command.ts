// The built command line, run as a user runs it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import Papa from 'papaparse';
import { expect, onTestFinished } from 'vitest';
import { Archive } from '../../db/archive.ts';
import { DIST } from '../../scripts/folders.ts';
import { bolza, MIRRORED, TABLE_PROBLEM, TILTED, WELLS } from './problems.ts';
import { withoutProgress } from './progress.ts';
import { scratch } from './scratch.ts';

const FILES = {
  'p.toml': bolza(),
  'mirrored.toml': MIRRORED,
  'tilted.toml': TILTED,
  'table.toml': TABLE_PROBLEM,
  'data/wells.csv': WELLS,
};

/** In a folder with these files and a data folder of its own. `runIn` may stand in for starting a process. */
export function setUp(files = {}, runIn = undefined) {
  const at = scratch({ ...FILES, ...files });
  /** `under` is a program, with its arguments, that limits what the command may do. */
  function start(command, under = []) {
    const env = { ...process.env, TWINWELL_HOME: at('home'), TMPDIR: at() };
    const [program, ...args] = [...under, process.execPath, join(DIST, 'twinwell.cjs'), ...command.split(' ')];
    const child = spawn(program, args, { cwd: at(), env });
    onTestFinished(() => void child.kill());
    return child;
  }
  async function spawned(command, under) {
    const child = start(command, under);
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    return { stdout, stderr, status };
  }
  async function run(command, under = []) {
    const { stdout, stderr, status } = await (runIn ? runIn(at, command) : spawned(command, under));
    return { stdout, stderr: withoutProgress(stderr), status };
  }
  async function json(command, expectedStatus = 0) {
    const { stdout, stderr, status } = await run(`${command} --json`);
    expect(status, stderr).toBe(expectedStatus);
    return JSON.parse(stdout);
  }
  function stored(query, name = 'home/archive.sqlite') {
    const archive = new Archive(at(name));
    onTestFinished(() => archive.close());
    return archive.use(query);
  }
  const rows = (name) =>
    Papa.parse(readFileSync(at(name), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  return { at, start, run, json, stored, rows };
}

export const near = (value) => expect.closeTo(value, 7);
