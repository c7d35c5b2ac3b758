// What the manual points at exists, and the app can draw it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chapterOf, search } from '../../renderer/help/chapter.ts';
import { CONTENTS } from '../../renderer/help/contents.ts';
import { SHORTCUTS, TUTORIAL } from '../../renderer/help/visits.ts';
import { ROOT } from '../../scripts/folders.ts';
import { FILES, PAGES, SCRIPTS } from './pages.ts';

const DRAWN = 'heading paragraph text strong em codespan code link image list list_item table space escape'.split(' ');
const MOST_IMAGE_BYTES = 150_000;

function exists(path, anchor) {
  if (anchor === undefined) return existsSync(join(ROOT, path));
  return PAGES.some((page) => page.path === path && page.chapter.sections.some((it) => it.anchor === anchor));
}

describe.each(PAGES)('$path', ({ path, tokens, all }) => {
  test('links and pictures lead somewhere', () => {
    const broken = all('link', 'image').filter(({ href }) => {
      const [file, anchor] = href.split('#');
      return !href.startsWith('https://') && !exists(file ? posix.join(posix.dirname(path), file) : path, anchor);
    });
    expect(broken.map(({ href }) => href)).toEqual([]);
    expect(all('image').filter(({ text }) => !text)).toEqual([]);
  });

  test('the paths and npm scripts that it names exist', () => {
    const spans = all('codespan').map(({ text }) => text);
    const isPath = (text) => /^(\.ci|bench|db|docs|examples|main|renderer|scripts|solver|test)\/[\w./-]*$/.test(text);
    // The security page names tests from test/, without their endings.
    const isThere = (text) => [text, `test/${text}.test.ts`].some((name) => exists(name));
    expect(spans.filter((text) => isPath(text) && !isThere(text))).toEqual([]);
    const scripts = spans.flatMap((text) => [...text.matchAll(/npm run (?:--silent )?(\w+)/g)].map(([, name]) => name));
    expect(scripts.filter((name) => !SCRIPTS.includes(name))).toEqual([]);
  });

  test('it starts with its title, and has nothing that the app cannot draw', () => {
    expect(tokens[0]).toMatchObject({ type: 'heading', depth: 1 });
    const isLost = ({ type, raw }) => !DRAWN.includes(type) || (type === 'text' && /&#?\w+;|\$\$/.test(raw));
    expect(tokens.filter(isLost).map(({ raw }) => raw)).toEqual([]);
  });
});

test('the app lists every page, and its menu leads to two of them', () => {
  expect(Object.values(CONTENTS).flat().sort()).toEqual([...FILES].sort());
  for (const { file, anchor } of [TUTORIAL, SHORTCUTS]) expect(exists(`docs/${file}`, anchor)).toBe(true);
});

test('every picture is used, and is small', () => {
  const used = PAGES.flatMap(({ all }) => all('image').map(({ href }) => posix.basename(href)));
  const isAmiss = (name) => !used.includes(name) || statSync(join(ROOT, 'docs/images', name)).size > MOST_IMAGE_BYTES;
  expect(readdirSync(join(ROOT, 'docs/images')).filter(isAmiss)).toEqual([]);
});

test("anchors are GitHub's, and a search puts headings first", () => {
  const chapter = chapterOf(
    'a.md',
    '# Fe–Cr\n\nA **well**.\n\n## `auto`: is it?\n\n## Well\n\n## Well\n\n| x |\n|-|\n| deep |',
  );
  expect(chapter.sections.map(({ anchor }) => anchor)).toEqual(['fecr', 'auto-is-it', 'well', 'well-1']);
  const found = (query) => search([chapter], query).map(({ section }) => section.anchor);
  expect([found('WELL'), found('deep well'), found('shallow')]).toEqual([['well', 'well-1', 'fecr'], ['well-1'], []]);
});
