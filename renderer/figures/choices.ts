// How a figure is to be made: the dialog's choices, which last from one figure to the next.

export interface Choices {
  format: 'png' | 'svg';
  unit: 'mm' | 'in';
  /** In millimetres, whatever the unit shown. With no height, the figure takes what its panels need. */
  width: number;
  height: number | null;
  dpi: number;
  /** In points, at the printed size. */
  typeSize: number;
  /** Of panels. By default, as many as suit the width. */
  columns: number | null;
  /** Whether the problem's name heads the figure, and whether each panel has its title. */
  heading: boolean;
  titles: boolean;
  /** Whether remarks and caveats are printed. They may belong in a caption, but that is decided anew each time. */
  notes: boolean;
}

export const MM_PER_INCH = 25.4;
export const POINTS_PER_MM = 72 / MM_PER_INCH;

export const PRESETS: [label: string, millimetres: number][] = [
  ['One column', 85],
  ['1½', 130],
  ['Two columns', 180],
];

export const RANGES = {
  width: [20, 1200],
  height: [20, 1200],
  dpi: [50, 2400],
  typeSize: [4, 48],
  columns: [1, 12],
} satisfies Partial<Record<keyof Choices, [number, number]>>;
export type Measured = keyof typeof RANGES;

/** One panel and a whole page are rarely wanted at one size, so each has its own choices. */
export type Extent = 'one' | 'all';

const DEFAULTS: Choices = {
  format: 'png',
  unit: 'mm',
  width: 85,
  height: null,
  dpi: 600,
  typeSize: 8,
  columns: null,
  heading: true,
  titles: true,
  notes: true,
};

const keyOf = (extent: Extent): string => `twinwell.figure.${extent}`;

export const admits = (key: Measured, value: number): boolean =>
  value >= RANGES[key][0] && value <= RANGES[key][1] && (key !== 'columns' || Number.isInteger(value));

function isSound(key: keyof Choices, value: unknown): boolean {
  if (key === 'notes') return false;
  if (key === 'format') return value === 'png' || value === 'svg';
  if (key === 'unit') return value === 'mm' || value === 'in';
  if (key === 'heading' || key === 'titles') return typeof value === 'boolean';
  return typeof value === 'number' && admits(key, value);
}

export function recall(storage: Pick<Storage, 'getItem'>, extent: Extent): Choices {
  const defaults = extent === 'one' ? DEFAULTS : { ...DEFAULTS, width: 180, typeSize: 7 };
  try {
    const kept = JSON.parse(storage.getItem(keyOf(extent)) ?? '{}') as Record<string, unknown>;
    const sound = (Object.keys(DEFAULTS) as (keyof Choices)[]).filter((key) => isSound(key, kept[key]));
    return { ...defaults, ...Object.fromEntries(sound.map((key) => [key, kept[key]])) };
  } catch {
    return defaults;
  }
}

export function remember(storage: Pick<Storage, 'setItem'>, extent: Extent, choices: Choices): void {
  try {
    storage.setItem(keyOf(extent), JSON.stringify(choices));
  } catch {
    // The storage is full of unsaved problems, which matter more.
  }
}
