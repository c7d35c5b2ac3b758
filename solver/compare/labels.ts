// Short names that tell runs apart.
import type { Input } from './inputs.ts';
import type { ComparedRun } from './run.ts';

const LONGEST_NAME = 28;
const LONGEST_VALUE = 14;
const MOST_INPUTS = 2;
/** A sweep's point has its values after its name, and the inputs say the same. */
const POINT_VALUES = / \([^()=]+ = [^()]+\)$/;

/** Cut between words, unless that would lose most of it. */
function shortened(name: string): string {
  const letters = [...name.replace(/\s+/g, ' ')];
  if (letters.length <= LONGEST_NAME) return letters.join('');
  const space = letters.lastIndexOf(' ', LONGEST_NAME - 1);
  return `${letters.slice(0, space > LONGEST_NAME / 2 ? space : LONGEST_NAME - 1).join('')}…`;
}

function phraseOf({ key, label, entries }: Input, run: number): string {
  const { text } = entries[run];
  if (key === 'domain.cells') return `${text} cells`;
  if (key === 'solver.method') return text;
  return text ? `${label} = ${text}` : `no ${label}`;
}

/**
 * "Run 12: T = 300 · Fe–Cr". Inputs tell apart the runs that share a name, and come first, as a legend may cut the end
 * off. The name is left out if all have it.
 */
export function labelsFor(runs: ComparedRun[], inputs: Input[]): string[] {
  const names = runs.map(({ name }) => shortened(name.replace(POINT_VALUES, '')));
  return runs.map(({ handle }, k) => {
    const namesakes = names.flatMap((name, other) => (name === names[k] ? [other] : []));
    const chosen: Input[] = [];
    const kinds = (among: Input[]): number =>
      new Set(namesakes.map((run) => among.map(({ entries }) => entries[run].sameAs).join())).size;
    for (const input of inputs) {
      const isShort = namesakes.every((run) => input.entries[run].text.length <= LONGEST_VALUE);
      if (isShort && chosen.length < MOST_INPUTS && kinds([...chosen, input]) > kinds(chosen)) chosen.push(input);
    }
    const isNamed = namesakes.length < runs.length || runs.length === 1;
    const words = [chosen.map((input) => phraseOf(input, k)).join(', '), isNamed && names[k]].filter(Boolean);
    return words.length > 0 ? `${handle}: ${words.join(' · ')}` : handle;
  });
}
