// `twinwell examples`
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { closest } from 'fastest-levenshtein';
import { readDocument } from '../../solver/problem/document.ts';
import { messageOf } from '../error-message.ts';
import { isFolder } from '../paths.ts';
import { writeAtomically } from '../write-file.ts';
import { BadInput } from './exit.ts';
import { note, print, printJson } from './terminal.ts';

export interface ExamplesOptions {
  json?: boolean;
  /** True for the current folder. */
  copy?: string | true;
}

interface Example {
  id: string;
  name: string;
  path: string;
  text: string;
}

function examplesIn(folder: string): Example[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.toml'))
    .sort()
    .map((file) => {
      const path = join(folder, file);
      const text = readFileSync(path, 'utf8');
      const { name } = readDocument(text);
      return { id: parse(file).name, name: typeof name === 'string' ? name : '', path, text };
    });
}

function find(all: Example[], wanted: string): Example {
  const id = wanted.replace(/\.toml$/i, '');
  const example = all.find((each) => each.id === id);
  if (example) return example;
  const nearest = closest(
    id,
    all.map((each) => each.id),
  );
  throw new BadInput(`There is no example ${id}. Did you mean ${nearest}? \`twinwell examples\` lists them.`);
}

/** Never over a file, which may be an earlier copy that the user has edited. */
async function copy(chosen: Example[], destination: string): Promise<void> {
  const intoFolder = isFolder(destination);
  if (!intoFolder && chosen.length > 1) throw new BadInput(`--copy: There is no folder ${destination}.`);
  const targets = chosen.map(({ id }) => (intoFolder ? join(destination, `${id}.toml`) : destination));
  const taken = targets.find((target) => existsSync(target));
  if (taken) throw new BadInput(`--copy: ${taken} is there already, and would be overwritten.`);
  for (const [i, target] of targets.entries()) {
    await writeAtomically(target, chosen[i].text).catch((error: unknown) => {
      throw new BadInput(`--copy: ${messageOf(error)}`);
    });
    print(target);
  }
}

export async function examples(folder: string, wanted: string | undefined, options: ExamplesOptions): Promise<void> {
  const all = examplesIn(folder);
  const chosen = wanted === undefined ? all : [find(all, wanted)];
  if (options.copy !== undefined) await copy(chosen, options.copy === true ? '.' : options.copy);
  else if (options.json) printJson(chosen.map(({ id, name, path }) => ({ id, name, path })));
  else if (wanted !== undefined) print(chosen[0].text.trimEnd());
  else {
    const width = Math.max(...all.map(({ id }) => id.length));
    print(all.map(({ id, name }) => `${id.padEnd(width)}  ${name}`).join('\n'));
    note('`twinwell examples ID` prints one, and `twinwell examples ID --copy` puts it in this folder.');
  }
}
