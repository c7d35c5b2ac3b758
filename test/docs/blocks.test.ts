// Every fenced block of the manual is run, a page at a time and in order.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { program } from '../../main/cli/program.ts';
import { bundle } from '../../scripts/bundle.ts';
import { DIST, ROOT } from '../../scripts/folders.ts';
import { readAnyProblem, solveAny, tableFilesOf } from '../../solver/index.ts';
import { readTable } from '../../solver/table/read.ts';
import { ELSEWHERE, run, runCommand, withoutComment } from './commands.ts';
import { PAGES, SPANS } from './pages.ts';

const PYTHON = ['python3', 'python'].find((name) => spawnSync(name, ['-c', 'import sqlite3']).status === 0);
const NAMED = new Set(SPANS.flatMap((span) => span.match(/\w+/g) ?? []));

const keysOf = (value) =>
  Array.isArray(value)
    ? value.flatMap(keysOf)
    : Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) => [key, ...keysOf(inner)]);

/** The manual gives a numbered column by its first, and a varied parameter is named by its command. */
function expectNamed(names, { varied }) {
  const isNamed = (name) => NAMED.has(name.replace(/_\d+(?=_|$)/, '_1')) || varied.includes(name);
  expect(
    [...new Set(names)].filter((name) => !isNamed(name)),
    'the manual names all that it writes',
  ).toEqual([]);
}

async function follow(reader, line) {
  const command = withoutComment(line);
  const printed = await runCommand(reader.folder, command);
  reader.archive = /--archive (\S+)/.exec(command)?.[1] ?? reader.archive;
  for (const [, name] of command.matchAll(/--vary (\w+)/g)) reader.varied.push(name);
  if (command.includes('--json')) expectNamed(keysOf(JSON.parse(printed)), reader);
  for (const [, file] of command.matchAll(/(?:csv|--microstructure) (\S+\.csv)/g)) {
    const [header, first] = readFileSync(join(reader.folder, file), 'utf8').split(/\r?\n/);
    expect(first, `${file} has a row`).toBeTruthy();
    expectNamed(header.replace(/,twinwell=.*/, '').split(','), reader);
  }
  return printed;
}

const squeezed = (text) => text.trim().replace(/\s+/g, ' ');
const patternOf = (shown) => new RegExp(`^${squeezed(shown).split(/ ?… ?/).map(RegExp.escape).join('.*')}$`);

const CHECKS = {
  async sh(text, reader) {
    for (const line of text.split('\n')) await follow(reader, line);
  },
  async console(text, reader) {
    expect(text).toMatch(/^\$ /);
    for (const exchange of text.split(/^\$ /m).slice(1)) {
      const [line, ...shown] = exchange.split('\n');
      expect(squeezed(await follow(reader, line))).toMatch(patternOf(shown.join('\n')));
    }
  },
  toml(text, { folder }) {
    const files = Object.fromEntries(
      tableFilesOf(text).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
    const { status, warnings } = solveAny(readAnyProblem({ text, files }));
    expect([status, ...warnings.filter(({ kind }) => kind === 'input')]).toEqual(['converged']);
  },
  csv(text) {
    const table = readTable(text);
    expect([table.slopes.length, table.remarks]).toEqual([text.split('\n').length - 1, []]);
  },
  sql(text, { folder, archive }) {
    const db = new Database(join(folder, archive), { fileMustExist: true });
    try {
      for (const query of text.split(/;\s*/).filter(Boolean)) expect(db.prepare(query).all(), query).not.toEqual([]);
    } finally {
      db.close();
    }
  },
  /** The numbers in a last comment are those that it prints. */
  async js(text, { folder }) {
    const library = pathToFileURL(join(ROOT, 'solver/index.ts'));
    writeFileSync(join(folder, 'block.mjs'), text.replace("'twinwell'", `'${library}'`));
    const printed = await run(folder, [process.execPath, 'block.mjs']);
    const numbersIn = (words) => words.match(/-?\d[\d.e-]*/g).map(Number);
    expect(numbersIn(printed)).toEqual(numbersIn(/\/\/(.*)$/.exec(text)[1]).map((value) => expect.closeTo(value, 9)));
  },
  async python(text, { folder }) {
    expect(await run(folder, [PYTHON, '-c', text], { ...process.env, PYTHONUTF8: '1' })).toMatch(/\d/);
  },
};

beforeAll(() => bundle(['cli']));

describe.each(PAGES.filter(({ all }) => all('code').length > 0))('$path', ({ all }) => {
  const reader = { folder: '', archive: 'home/archive.sqlite', varied: [] };
  beforeAll(() => {
    reader.folder = mkdtempSync(join(tmpdir(), 'twinwell-docs-'));
    cpSync(join(ROOT, 'examples'), join(reader.folder, 'examples'), { recursive: true });
  });
  afterAll(() => rmSync(reader.folder, { recursive: true, force: true, maxRetries: 5 }));

  for (const { lang, text } of all('code')) {
    test.skipIf(lang === 'python' && !PYTHON)(`${lang}: ${text.split('\n')[0].slice(0, 70)}`, async () => {
      expect(Object.keys(CHECKS), 'a block is of a kind that can be checked').toContain(lang);
      await CHECKS[lang](text, reader);
    });
  }
});

test('the manual names every command and flag, and no flag that is not there', () => {
  const below = (command) => command.commands.flatMap((inner) => [inner, ...below(inner)]);
  const commands = below(program(DIST));
  const flags = commands.flatMap(({ options }) => options.map(({ long }) => long));
  const words = SPANS.flatMap((span) => span.split(' '));
  expect([...commands.map((command) => command.name()), ...flags].filter((word) => !words.includes(word))).toEqual([]);

  const ofOthers = ['--help', '--cpus-per-task', '--no-sandbox'];
  const named = SPANS.filter((span) => /^(--|twinwell )/.test(span)).flatMap((span) => span.match(/--[\w-]+/g) ?? []);
  expect(named.filter((flag) => ![...flags, ...ofOthers].includes(flag))).toEqual([]);
});

test('no command is excused that the manual lacks', () => {
  const lines = PAGES.flatMap(({ all }) => all('code').flatMap(({ text }) => text.split('\n').map(withoutComment)));
  expect(Object.keys(ELSEWHERE).filter((command) => !lines.includes(command))).toEqual([]);
});
