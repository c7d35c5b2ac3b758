// The history's own keys. Those that move among the rows are the table's.

const PLAIN = {
  '/': 'search',
  escape: 'clear',
  f2: 'rename',
  n: 'annotate',
  d: 'duplicate',
  t: 'tag',
  s: 'star',
  c: 'compare',
  e: 'export',
  r: 'restore',
  delete: 'delete',
  backspace: 'delete',
} as const;

export type Action = (typeof PLAIN)[keyof typeof PLAIN] | 'select all';

export const KEYS_HINT = {
  kept: 'Enter opens · Space ticks · C compares · S stars · T tags · N notes · F2 renames · D duplicates · Delete deletes · / searches',
  deleted: 'Space ticks · R restores · Delete removes for good · / searches',
};

/** A letter acts only among the rows, so that one meant for a box or a list of choices does no harm. */
export function actionOf({
  key,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  repeat,
  target,
}: KeyboardEvent): Action | undefined {
  const pressed = key.toLowerCase();
  const isAmongRows = target instanceof Element && target.closest('tbody') !== null;
  if (altKey || repeat) return undefined;
  if (ctrlKey || metaKey) {
    if (shiftKey) return undefined;
    return pressed === 'f' ? 'search' : pressed === 'a' && isAmongRows ? 'select all' : undefined;
  }
  return isAmongRows && Object.hasOwn(PLAIN, pressed) ? PLAIN[pressed as keyof typeof PLAIN] : undefined;
}
