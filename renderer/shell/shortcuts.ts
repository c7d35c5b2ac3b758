// The keys of the native menus, for a host that has none.
import type { Command } from '../../main/api.ts';

type Keystroke = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** Each is pressed with Ctrl, or with ⌘ on a Mac. */
const SHORTCUTS: [string, Command][] = [
  ['O', 'open'],
  ['S', 'save'],
  ['Shift+S', 'save-as'],
  ['Z', 'undo'],
  ['Shift+Z', 'redo'],
  ['Y', 'redo'],
  ['Enter', 'solve'],
  ['Shift+Enter', 'refine'],
  ['.', 'stop'],
  ['E', 'export-solution'],
  ['Shift+E', 'export-figure'],
  ['I', 'import-table'],
  ['1', 'show-problem'],
  ['2', 'show-history'],
  ['3', 'show-sweep'],
  ['4', 'show-compare'],
  ['Shift+L', 'toggle-theme'],
];

/** Pressed alone. */
const MANUAL_KEY = 'F1';

export function commandOf(stroke: Keystroke, nativeMenus: boolean): Command | undefined {
  if (stroke.key === MANUAL_KEY && !nativeMenus) return 'show-manual';
  if (!(stroke.ctrlKey || stroke.metaKey) || stroke.altKey) return undefined;
  const pressed = `${stroke.shiftKey ? 'Shift+' : ''}${stroke.key}`.toLowerCase();
  const command = SHORTCUTS.find(([keys]) => keys.toLowerCase() === pressed)?.[1];
  // A text box would take these two for its own history before any menu saw them.
  return !nativeMenus || command === 'undo' || command === 'redo' ? command : undefined;
}

/** A tooltip that names the command's keys. */
export function withKeys(label: string, command: Command): string {
  if (command === 'show-manual') return `${label} (${MANUAL_KEY})`;
  const keys = SHORTCUTS.find(([, other]) => other === command)?.[0];
  return keys ? `${label} (${navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+'}${keys})` : label;
}
