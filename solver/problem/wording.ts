// Pieces of the messages about bad input.
import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 40;
const LONGEST_LIST = 12;

/** The user's own text for a message: short, on one line, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '�')}"`;
}

/** East Asian keyboards give １．５ for 1.5. Offsets stay as they were. */
export const halfWidth = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));

/** "a, b and c" */
export function list(items: string[], joint = 'and'): string {
  if (items.length > LONGEST_LIST) {
    return `${items.slice(0, LONGEST_LIST - 1).join(', ')} ${joint} ${count(items.length - LONGEST_LIST + 1)} more`;
  }
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${joint} ${items.at(-1)}` : items.join('');
}

/** 4,194,304 */
export const count = (whole: number): string => String(whole).replace(/\B(?=(\d{3})+$)/g, ',');

/** The known word that `word` most likely stands for, if any is close. */
export function nearest(word: string, known: string[]): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  const typed = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  let best: string | undefined;
  // One slip in a short word and two or three in a long one, but never a whole word's worth.
  let bound = Math.min(typed.length - 1, Math.max(1, Math.floor(typed.length / 3))) + 0.75;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    let slips = distance(typed, lower);
    if (slips === 2 && letters(typed) === letters(lower)) slips = 0.9;
    if (slips > 1 && typed.length > 2 && lower.includes(typed)) slips = 1.5;
    if (slips < bound) [best, bound] = [candidate, slips];
  }
  return best;
}
