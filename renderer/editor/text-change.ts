export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

/** The shortest one replacement that turns a text into another, so that an undo leaves the caret and the scroll alone. */
export function changeBetween(before: string, after: string): TextChange | null {
  if (before === after) return null;
  const shared = Math.min(before.length, after.length);
  let head = 0;
  while (head < shared && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shared && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
