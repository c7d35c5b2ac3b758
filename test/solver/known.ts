// Problems with known answers.
import { readFileSync } from 'node:fs';
import { readProblem } from '../../solver/problem/read.ts';

const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

export const EXPECTED = JSON.parse(textOf('known/expected.json'));

/** `example-5` is the gallery's, whose table is our own. */
export function known(name, { cells = undefined, ...settings } = {}) {
  const text = textOf(name === 'example-5' ? '../../examples/example-5.toml' : `known/${name}.toml`);
  const problem = readProblem({ text, files: {} });
  return {
    ...problem,
    domain: { ...problem.domain, cells: cells ?? problem.domain.cells },
    settings: { ...problem.settings, ...settings },
  };
}
