import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../api.ts';

export interface MenuActions {
  command(command: Command): void;
  openRecent(path: string): void;
  clearRecent(): void;
  about(): void;
}

const COMMANDS: Record<Command, [label: string, accelerator?: string]> = {
  new: ['&New Problem', 'CmdOrCtrl+N'],
  open: ['&Open…', 'CmdOrCtrl+O'],
  save: ['&Save', 'CmdOrCtrl+S'],
  'save-as': ['Save &As…', 'CmdOrCtrl+Shift+S'],
  undo: ['&Undo', 'CmdOrCtrl+Z'],
  redo: ['&Redo', 'CmdOrCtrl+Shift+Z'],
  solve: ['&Solve', 'CmdOrCtrl+Enter'],
  refine: ['&Refinement Study', 'CmdOrCtrl+Shift+Enter'],
  stop: ['S&top', 'CmdOrCtrl+.'],
  'export-solution': ['&Solution and Measure…', 'CmdOrCtrl+E'],
  'export-intervals': ['&Intervals…'],
  'export-history': ['Iteration &History…'],
  'export-microstructure': ['&Microstructure…'],
  'export-refinement': ['&Refinement Study…'],
  'export-nodes': ['Values at the &Nodes…'],
  'export-figure': ['Export &Figure…', 'CmdOrCtrl+Shift+E'],
  'import-table': ['&Import Curve…', 'CmdOrCtrl+I'],
  'import-runs': ['Import R&uns…'],
  'back-up': ['&Back Up Archive…'],
  'show-problem': ['&Problem', 'CmdOrCtrl+1'],
  'show-history': ['&History', 'CmdOrCtrl+2'],
  'show-sweep': ['&Sweep', 'CmdOrCtrl+3'],
  'show-compare': ['&Compare', 'CmdOrCtrl+4'],
  'show-manual': ['&Manual', 'F1'],
  'show-tutorial': ['&Tutorial'],
  'show-shortcuts': ['&Keyboard Shortcuts'],
  'toggle-theme': ['Switch &Light and Dark', 'CmdOrCtrl+Shift+L'],
};

const LINE: Item = { type: 'separator' };

export function menuTemplate(actions: MenuActions, recent: readonly string[], mac: boolean): Item[] {
  const item = (label: string, click: () => void, more: Item = {}): Item => ({ label, click, ...more });
  const commands = (...ids: Command[]): Item[] =>
    ids.map((id) => item(COMMANDS[id][0], actions.command.bind(actions, id), { id, accelerator: COMMANDS[id][1] }));
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

  const openRecent = [
    // A lone & would mark a mnemonic.
    ...recent.map((path, i) =>
      item(path.replaceAll('&', '&&'), actions.openRecent.bind(actions, path), { id: `recent-${i}` }),
    ),
    LINE,
    item('Clear', actions.clearRecent.bind(actions), { id: 'clear-recent', enabled: recent.length > 0 }),
  ];
  const tables = commands(
    'export-solution',
    'export-nodes',
    'export-intervals',
    'export-history',
    'export-microstructure',
    'export-refinement',
  );
  const file = [
    ...commands('new', 'open'),
    { label: 'Open &Recent', submenu: openRecent },
    LINE,
    ...commands('save', 'save-as'),
    LINE,
    ...commands('import-table', 'import-runs'),
    { label: '&Export CSV', submenu: tables },
    ...commands('export-figure'),
    LINE,
    ...commands('back-up'),
    LINE,
    ...roles(mac ? 'close' : 'quit'),
  ];
  const view = [
    ...commands('show-problem', 'show-history', 'show-sweep', 'show-compare'),
    LINE,
    ...commands('toggle-theme'),
    ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
  ];
  const help = [
    ...commands('show-manual', 'show-tutorial', 'show-shortcuts'),
    LINE,
    item('&About Twinwell', actions.about.bind(actions), { id: 'about' }),
  ];
  return [
    ...(mac ? roles('appMenu') : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: [...commands('undo', 'redo'), LINE, ...roles('cut', 'copy', 'paste', 'selectAll')] },
    { label: '&Run', submenu: commands('solve', 'refine', 'stop') },
    { label: '&View', submenu: view },
    ...(mac ? roles('windowMenu') : []),
    { label: '&Help', role: 'help', submenu: help },
  ];
}
