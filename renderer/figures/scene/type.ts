// Setting type: lines that fit their room.
import type { Text } from './shapes.ts';

/** The width of a text in type of size 1. */
export type Measure = (text: string, bold?: boolean) => number;

export interface Pen {
  /** The size of the type. Every other length follows from it. */
  em: number;
  measure: Measure;
  /** The colours of type and of axes. */
  ink: string;
  rule: string;
  /** The width of a line that is one pixel on screen. */
  hair: number;
}

type Font = Pick<Pen, 'em' | 'measure'>;

/** From one line to the next, in ems. */
export const LEADING = 1.25;

export const widthOfText = ({ em, measure }: Font, text: string, bold = false): number => em * measure(text, bold);

export const textAt = ({ em, ink }: Pen, text: string, at: Text['at'], look: Partial<Text> = {}): Text => ({
  kind: 'text',
  text,
  at,
  size: em,
  colour: ink,
  align: 'start',
  ...look,
});

/** Breaks between words, and inside only a word that is longer than a line. */
export function wrapped(pen: Font, text: string, room: number, bold = false): string[] {
  const fits = (line: string): boolean => widthOfText(pen, line, bold) <= room;
  const lines: string[] = [];
  for (const word of text.split(/[^\S\u00a0]+/).filter(Boolean)) {
    (fits(word) ? [word] : Array.from(word)).forEach((piece, i) => {
      const longer = lines.length > 0 && `${lines[lines.length - 1]}${i === 0 ? ' ' : ''}${piece}`;
      if (longer && fits(longer)) lines[lines.length - 1] = longer;
      else lines.push(piece);
    });
  }
  return lines;
}

/** At most so many lines, the last of which then trails off. */
export function abridged(pen: Font, text: string, room: number, most: number, bold = false): string[] {
  const lines = wrapped(pen, text, room, bold);
  if (lines.length <= most) return lines;
  const letters = Array.from(lines.slice(most - 1, most + 1).join(' '));
  while (letters.length > 0 && widthOfText(pen, `${letters.join('')}…`, bold) > room) letters.pop();
  return [...lines.slice(0, most - 1), `${letters.join('').trimEnd()}…`];
}

/** For an axis, whose name gives way to the offset, power of ten and unit after it: its ticks mean nothing without. */
export function titleLines(pen: Font, title: string, room: number, most: number): string[] {
  const [, name = title, scale = ''] =
    /^(.+?)((?: [−+] [\d.][\d.e+−]*)?(?: \((?:[^()]|\([^()]*\))+\))?)$/.exec(title) ?? [];
  const letters = Array.from(name);
  for (let text = title; letters.length > 0; text = `${letters.join('').trimEnd()}…${scale}`) {
    const lines = wrapped(pen, text, room);
    if (lines.length <= most) return lines;
    letters.pop();
  }
  return abridged(pen, title, room, most);
}
