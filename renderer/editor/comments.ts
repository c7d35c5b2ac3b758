// The comment on a parameter's line, which is where a problem file says what it means and in what unit.
import { entriesOf } from '../../solver/problem/locate.ts';
import { unlessBad } from '../workspace/source.ts';

/** Finding positions in a longer text would slow each keystroke. */
const LONGEST_TEXT = 20_000;

export function parameterComments(text: string): Map<string, string> {
  const entries = text.length <= LONGEST_TEXT ? unlessBad(() => entriesOf(text)) : null;
  return new Map(
    (entries ?? [])
      .filter(({ path }) => path.length === 2 && path[0] === 'parameters')
      .map(({ path, node }) => [path[1], /^[ \t]*#(.*)/.exec(text.slice(node.range[1]))?.[1].trim() ?? '']),
  );
}
