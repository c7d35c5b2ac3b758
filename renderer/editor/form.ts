// What the form's parts share: the problem that they show, and where its fault belongs.
import { createContext } from 'svelte';
import { isTable, valueAt, type TomlTable, type TomlValue } from '../../solver/problem/document.ts';
import type { Labels } from '../../solver/problem/labels.ts';
import type { Fault } from '../../solver/problem/problem-error.ts';
import { shapeOf, type Shape } from './shape.ts';

export interface Form {
  shape(): Shape;
  labels(): Labels;
  get(path: string[]): TomlValue | undefined;
  set(path: string[], value: TomlValue | undefined): void;
  /** The problem's fault, if it belongs at this place. */
  faultAt(place: string): Fault | null;
}

export const [getForm, setForm] = createContext<Form>();

export const INTERPOLATIONS = { linear: 'Linear', smooth: 'Smooth' };

export interface Setting {
  key: string;
  label: string;
  help: string;
}

const SETTINGS: Setting[] = [
  { key: 'tolerance', label: 'Tolerance', help: 'The run has converged when both relative residuals are below this' },
  { key: 'max_iterations', label: 'Max iterations', help: 'The run stops after this many iterations' },
  { key: 'max_seconds', label: 'Max seconds', help: 'The run stops after this long' },
];

const PAPER_SETTINGS: Setting[] = [
  { key: 'gamma', label: 'Penalty γ', help: 'The weight of the constraint d = u′' },
  { key: 'step', label: 'Step h', help: 'The time step of the gradient flow' },
  { key: 'bregman_iterations', label: 'Bregman K', help: 'Bregman iterations in each step' },
  { key: 'sweeps', label: 'Sweeps', help: 'Gauss–Seidel sweeps in each Bregman iteration' },
  { key: 'splitting', label: 'Splitting a', help: 'The constant that splits V into a convex and a concave part' },
];

/** A method's own settings are shown, and also any that the file sets, so that it can be cleared. */
export function settingsShown(solver: TomlValue | undefined): Setting[] {
  const method = valueAt(solver, ['method']);
  const all = [...SETTINGS, ...PAPER_SETTINGS];
  const own = method === 'paper' ? all : SETTINGS.filter(({ key }) => method !== 'pontryagin' || key === 'max_seconds');
  return all.filter((setting) => own.includes(setting) || valueAt(solver, [setting.key]) !== undefined);
}

export const parameterNames = (parameters: TomlValue | undefined): string[] =>
  isTable(parameters) ? Object.keys(parameters) : [];

/** A name for a new parameter. It passes over e, which is a constant. */
export function freshName(taken: string[], usual = ['a', 'b', 'c', 'd', 'k']): string {
  const numbered = Array.from({ length: taken.length + 1 }, (_, i) => `p${i + 1}`);
  return [...usual, ...numbered].filter((name) => !taken.includes(name))[0];
}

const TABLE_KEYS: Record<string, string[]> = {
  energy: ['sheet', 'columns', 'interpolation', 'end_slopes'],
  parameters: ['sheet', 'columns', 'interpolation', 'along'],
};

function placesIn(document: TomlTable): string[] {
  const under = (section: string, keys: string[]): string[] => [section, ...keys.map((key) => `${section}.${key}`)];
  // A table's keys have rows of their own once they are given.
  const ofTable = (...path: string[]): string[] => {
    const table = valueAt(document, path);
    return table === undefined
      ? []
      : under(
          path.join('.'),
          TABLE_KEYS[path[0]].filter((key) => valueAt(table, [key]) !== undefined),
        );
  };
  const { kind, sides } = shapeOf(document);
  return [
    'parameters',
    ...parameterNames(document.parameters).flatMap((name) => ofTable('parameters', name)),
    ...under('energy', ['W', 'V', 'slopes', ...(kind === 'rod' ? ['fields'] : [])]),
    ...ofTable('energy', 'table'),
    'axes',
    ...under('domain', ['x', 'cells', ...(kind === 'plate' ? ['y'] : [])]),
    ...under('boundary', sides),
    ...under('solver', [
      'method',
      'initial',
      'search',
      'minimum',
      ...settingsShown(document.solver).map(({ key }) => key),
    ]),
  ];
}

/** The form's nearest place to a fault's: its field, else its section, else '' for the top of the form. */
export function anchorOf(place: string, document: TomlTable): string {
  const holders = placesIn(document).filter((each) => `${place}.`.startsWith(`${each}.`));
  return holders.reduce((nearest, each) => (each.length > nearest.length ? each : nearest), '');
}
