// What a TOML text holds, found in one pass that builds nothing. A parser needs hundreds of bytes for each key or list,
// and one can be written in two.

export interface Outline {
  /** Each part of a dotted key or of a section's name counts, and so does each pair of braces. */
  keys: number;
  lists: number;
  commas: number;
  /** The outermost lists that are longer than LONG_LIST characters, each from its [ to just past its ]. */
  longLists: [from: number, to: number][];
}

export const LONG_LIST = 100_000;

/** The offset of the last quote of the string that starts here. */
function stringEnd(text: string, start: number): number {
  const mark = text[start];
  const closer = text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
  let at = start + closer.length;
  while (at < text.length && !text.startsWith(closer, at)) at += mark === '"' && text[at] === '\\' ? 2 : 1;
  at += closer.length - 1;
  // A string of many lines may end in quotes of its own.
  while (closer !== mark && text[at + 1] === mark) at++;
  return at;
}

/** Of a text that is not TOML, it is right as far as a parser would get. */
export function outlineOf(text: string): Outline {
  const outline: Outline = { keys: 0, lists: 0, commas: 0, longLists: [] };
  let [dots, openLists, openBraces, listStart, inValue] = [0, 0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"' || mark === "'") at = stringEnd(text, at);
    else if (mark === '#') at = (text.indexOf('\n', at) + 1 || text.length + 1) - 2;
    else if (mark === '.') dots++;
    else if (mark === ',' || mark === '\n') {
      dots = 0;
      if (mark === ',') outline.commas++;
      if (openLists + openBraces === 0) inValue = false;
    } else if (mark === '=' || (mark === ']' && !inValue)) {
      outline.keys += dots + 1;
      dots = 0;
      inValue = mark === '=';
    } else if (mark === '{') {
      outline.keys++;
      openBraces++;
    } else if (mark === '}') openBraces--;
    else if (mark === '[' && inValue) {
      outline.lists++;
      if (openLists++ === 0) listStart = at;
    } else if (mark === ']' && --openLists === 0 && at - listStart > LONG_LIST) {
      outline.longLists.push([listStart, at + 1]);
    }
  }
  return outline;
}
