// The README and the pages of docs/, read as the app reads them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Lexer } from 'marked';
import { chapterOf, childrenOf } from '../../renderer/help/chapter.ts';
import { ROOT } from '../../scripts/folders.ts';

export const FILES = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

const flatten = (tokens) => tokens.flatMap((token) => [token, ...flatten(childrenOf(token))]);

export const PAGES = ['README.md', ...FILES.map((name) => `docs/${name}`)].map((path) => {
  const markdown = readFileSync(join(ROOT, path), 'utf8');
  const tokens = flatten(Lexer.lex(markdown));
  const all = (...types) => tokens.filter(({ type }) => types.includes(type));
  return { path, markdown, tokens, all, chapter: chapterOf(path, markdown) };
});

/** What the manual sets as code outside its blocks. */
export const SPANS = PAGES.flatMap(({ all }) => all('codespan').map(({ text }) => text));

export const SCRIPTS = Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts);
