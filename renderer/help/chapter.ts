// One Markdown page, read into sections that links can name.
import { Lexer, type MarkedToken, type Token } from 'marked';
import type { Place } from './visits.ts';

export interface Section {
  heading: string;
  /** 1 for the page's title. */
  depth: number;
  anchor: string;
  /** The heading, and all up to the next one. */
  tokens: MarkedToken[];
}

export interface Chapter {
  file: string;
  title: string;
  sections: Section[];
}

/** marked's type allows for extensions, and there are none. */
export const known = (tokens: Token[] = []): MarkedToken[] => tokens as MarkedToken[];

export function childrenOf(token: MarkedToken): MarkedToken[] {
  if (token.type === 'list') return token.items;
  if (token.type === 'table') return [token.header, ...token.rows].flat().flatMap(({ tokens }) => known(tokens));
  return 'tokens' in token ? known(token.tokens) : [];
}

/** The words that a reader sees. */
export function wordsOf(token: MarkedToken): string {
  const children = childrenOf(token);
  if (children.length > 0)
    return children.map(wordsOf).join(token.type === 'table' || token.type === 'list' ? ' ' : '');
  return 'text' in token ? token.text : '';
}

/** Anchors are made as GitHub makes them, so that one link serves in both places. */
export function chapterOf(file: string, markdown: string): Chapter {
  const sections: Section[] = [];
  const uses = new Map<string, number>();
  for (const token of known(Lexer.lex(markdown))) {
    if (token.type === 'heading') {
      const heading = wordsOf(token);
      const stem = heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-');
      const earlier = uses.get(stem) ?? 0;
      uses.set(stem, earlier + 1);
      sections.push({ heading, depth: token.depth, anchor: earlier > 0 ? `${stem}-${earlier}` : stem, tokens: [] });
    }
    sections.at(-1)?.tokens.push(token);
  }
  return { file, title: sections.at(0)?.heading ?? file, sections };
}

/** Where a link on the page `from` leads. */
export function placeOf(href: string, from: string): Place {
  const [file, anchor] = href.split('#');
  return { file: file || from, anchor };
}

/** The sections that hold every word, those that have them in a heading first. */
export function search(chapters: Chapter[], query: string): { chapter: Chapter; section: Section }[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const count = (text: string): number => words.filter((word) => text.toLowerCase().includes(word)).length;
  return chapters
    .flatMap((chapter) => chapter.sections.map((section) => ({ chapter, section })))
    .filter(({ chapter, section }) => count([chapter.title, ...section.tokens.map(wordsOf)].join(' ')) === words.length)
    .sort((a, b) => count(b.section.heading) - count(a.section.heading));
}
