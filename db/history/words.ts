// Text as it is searched and sorted.

/** Enough to tell words apart. Each further one costs a look-up, and the search checks what the index gives anyway. */
const GRAMS_A_WORD = 3;
const GRAMS_A_SEARCH = 30;
const LETTERS_SORTED = 200;

/** Without case or accents, and with one kind of dash, so that "fe-cr" finds "Fe–Cr", and "batio3" finds "BaTiO₃". */
export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replaceAll('ς', 'σ')
    .replaceAll('ß', 'ss')
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ');

export const wordsIn = (text: string): string[] => [...new Set(fold(text).split(' '))].filter((word) => word !== '');

/** Puts "run 2" before "run 10": a whole number comes after the count of its digits. */
export const sortKey = (text: string): string =>
  fold(text.slice(0, LETTERS_SORTED))
    .trim()
    .replace(/(?<![\d.])\d+/g, (digits) => `${String(digits.length).padStart(3, '0')}${digits}`);

export const tagKey = (tag: string): string => tag.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();

/** As tokens of letters and digits, so that nothing that the user types means anything to FTS5. */
function gramsIn(word: string, size: number): string[] {
  const codes = Array.from(word, (letter) => (letter.codePointAt(0) ?? 0).toString(35));
  return codes.slice(size - 1).map((_, i) => codes.slice(i, i + size).join('z'));
}

/** Every run of one to three letters. FTS5's own trigrams would leave "Fe" and "α" to a pass over the whole archive. */
export const gramsOf = (words: string[]): string =>
  [...new Set(words.flatMap((word) => [1, 2, 3].flatMap((size) => gramsIn(word, size))))].join(' ');

/** An FTS5 query for all that has these words, and perhaps a little more. */
export function gramQuery(words: string[]): string {
  const chosen = words.flatMap((word) => {
    const grams = gramsIn(word, Math.min(3, Array.from(word).length));
    const count = Math.min(grams.length, GRAMS_A_WORD);
    return Array.from({ length: count }, (_, k) => grams[Math.round((k * (grams.length - 1)) / (count - 1 || 1))]);
  });
  return [...new Set(chosen)].slice(0, GRAMS_A_SEARCH).join(' ');
}
