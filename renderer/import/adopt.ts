// Makes an imported table part of a problem: a new one, or the one at hand as its W or as a parameter.
import { spellOut } from '../../solver/formula/greek.ts';
import { isTable, type TomlTable, type TomlValue } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import { LABELLED, type Label } from '../../solver/problem/labels.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readAnyProblem, tableFilesOf } from '../../solver/problem/read.ts';
import { readStatement } from '../../solver/problem/statement.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { freeName } from '../../solver/table/files.ts';
import type { Heading } from '../../solver/table/header.ts';
import type { Table } from '../../solver/table/points.ts';
import { withoutStaleMinimum } from '../editor/minimum.ts';
import { ends } from '../plots/extent.ts';
import type { Range } from '../plots/plot.ts';
import { lookUp, unlessBad } from '../workspace/source.ts';
import type { TextFile } from '../workspace/tables.ts';
import { roundNear } from './curve.ts';
import type { Reading } from './reading.ts';

/** The name of a table that came from no file. */
export const PASTED = 'pasted.txt';

const MOST_INLINE_POINTS = 200;
const LONGEST_LABEL = 70;
const SWEEP_POINTS = 101;

export interface Imported {
  file: TextFile;
  reading: Reading & { table: Table };
  smooth: boolean;
}

export interface ImportedEnergy extends Imported {
  endSlopes: Range;
  /** A mean slope that shows the mixture, if there is one. */
  mean: number;
}

export interface Adoption {
  source: ProblemSource;
  /** What else had to change for the problem to solve. */
  changes: string[];
}

type Change = [path: string[], value: TomlValue | undefined];

const changed = (text: string, changes: Change[]): string =>
  changes.reduce((sofar, [path, value]) => setValue(sofar, path, value), text);

const rangeText = ([from, to]: Range): string => `${formatNumber(from)} to ${formatNumber(to)}`;

const headingsOf = ({ reading }: Imported): Heading[] =>
  reading.columns.map((column) => reading.headings[column - 1] ?? { name: '', unit: '' });

/** Of a table that is to be W. Empty where its header gives none. */
export function unitsOf(imported: Imported): { slope: string; stress: string } {
  const [slope, W] = headingsOf(imported).map(({ unit }) => unit);
  const per = /^\p{L}+$|^%$/u.test(slope) ? slope : `(${slope})`;
  return { slope, stress: W && (slope ? `${W} per ${per}` : W) };
}

function labelOf({ name, unit }: Label): TomlTable | undefined {
  const parts = Object.entries({ name, unit }).flatMap(([key, text]) =>
    text ? [[key, text.slice(0, LONGEST_LABEL)]] : [],
  );
  return parts.length > 0 ? (Object.fromEntries(parts) as TomlTable) : undefined;
}

/** Sets the table at `path`. A short paste goes into the text, unless that would lose what was remarked on it. */
function withTable(source: ProblemSource, path: string[], imported: Imported, more: TomlTable = {}): ProblemSource {
  const { file, reading, smooth } = imported;
  const { slopes, energies } = reading.table;
  const keys = { ...(smooth && { interpolation: 'smooth' }), ...more };
  const set = (table: TomlTable): string => setValue(source.text, path, { ...table, ...keys });
  if (file.name === PASTED && slopes.length <= MOST_INLINE_POINTS && reading.remarks.length === 0) {
    return { ...source, text: set({ points: Array.from(slopes, (slope, k) => [slope, energies[k]]) }) };
  }
  const others = tableFilesOf(setValue(source.text, path, undefined));
  const name = freeName(file.name, (each) => others.includes(each) && source.files[each] !== file.text);
  const text = set({
    file: name,
    ...(reading.sheet !== undefined && { sheet: reading.sheet }),
    ...(reading.namesColumns && { columns: reading.columns }),
  });
  return { text, files: { ...source.files, [name]: file.text } };
}

/** The old W's names and units would mislabel the new one, so they go even where the table has none. */
function withEnergy(source: ProblemSource, imported: ImportedEnergy): ProblemSource {
  const { endSlopes } = imported;
  const more: TomlTable = endSlopes.some(Number.isFinite) ? { end_slopes: endSlopes } : {};
  const next = withTable(source, ['energy', 'table'], imported, more);
  const [slope, W] = headingsOf(imported);
  const text = changed(next.text, [
    [['energy', 'W'], undefined],
    [['axes', 'slope'], labelOf(slope)],
    [['axes', 'W'], labelOf(W)],
    [['axes', 'stress'], labelOf({ unit: unitsOf(imported).stress })],
    [['axes', 'energy'], undefined],
  ]);
  return { ...next, text };
}

const NEW_PROBLEM = `format = 1
name = ""
notes = "A sample of unit length, held at a mean slope. Under a common tangent it splits into the two phases at the tangent’s ends, in shares that follow the lever rule."

[parameters]
mean = 0

[domain]
x = [0, 1]
cells = 1024

[energy]
W = ""

[boundary]
left = "mean*x"
right = "mean*x"
`;

/** A bar with the curve as its W and no potential, whose answer is the lever rule. Its sweep gives the stress curve. */
export function newProblem(imported: ImportedEnergy): Adoption {
  const { file, reading, mean } = imported;
  const source = withEnergy({ text: NEW_PROBLEM, files: {} }, imported);
  const [slope, W] = headingsOf(imported);
  const [low, high] = ends(reading.table.slopes);
  const inset = (high - low) / 200;
  const text = changed(source.text, [
    [['name'], file.name === PASTED ? 'Pasted curve' : file.name.replace(/(?<=.)\.\w+$/, '')],
    [['parameters', 'mean'], mean],
    [['axes', 'energy'], labelOf({ unit: W.unit })],
    [
      ['axes', 'mean'],
      labelOf({
        name: `Mean ${slope.name.replace(/^\p{Lu}(?=\p{Ll}{2})/u, (first) => first.toLowerCase()) || 'slope'}`,
        unit: slope.unit,
      }),
    ],
    [
      ['sweep', 'mean'],
      `${roundNear(low + inset, inset * 0.99)}:${roundNear(high - inset, inset * 0.99)}:${SWEEP_POINTS}`,
    ],
  ]);
  return { source: { ...source, text }, changes: [] };
}

/** The edits without which the problem's limits or ends would lie off the table. */
function fitsToTable(source: ProblemSource, { reading, endSlopes, mean }: ImportedEnergy): [Change, string][] {
  // Only the limits and the ends matter here, and the table may be long.
  const text = changed(source.text, [
    [['energy', 'table'], undefined],
    [['energy', 'W'], 0],
  ]);
  const problem = unlessBad(() => readAnyProblem({ ...source, text }));
  if (!problem || problem.kind) return [];
  const { left, right, domain, slopes } = problem;
  const range = ends(reading.table.slopes);
  const isWithin = (slope: number, [low, high]: Range): boolean => slope >= low && slope <= high;
  const keepsLimits = mean > slopes[0] && mean < slopes[1];
  const fits: [Change, string][] = [];
  if (!keepsLimits) {
    fits.push([
      [['energy', 'slopes'], undefined],
      `The limits on the slope, ${rangeText(slopes)}, are removed, as they would cut the curve off.`,
    ]);
  }
  if (left.kind !== 'fixed' || right.kind !== 'fixed') return fits;
  const length = domain.to - domain.from;
  const needed = (right.value - left.value) / length;
  const walls = range.map((end, side) =>
    Number.isFinite(endSlopes[side]) ? [-Infinity, Infinity][side] : end,
  ) as Range;
  if (isWithin(needed, walls) && (!keepsLimits || isWithin(needed, slopes))) return fits;
  const value = roundNear(left.value + mean * length, 1e-6 * length * (range[1] - range[0]));
  const why = `The ends need a mean slope of ${formatNumber(needed)}, but the table runs from ${rangeText(range)}.`;
  return [
    ...fits,
    [
      [['boundary', 'right'], value],
      `${why} The right end becomes ${formatNumber(value)}, for a mean slope of ${formatNumber(mean)}.`,
    ],
  ];
}

function fitted(before: ProblemSource, source: ProblemSource, fits: [Change, string][]): Adoption {
  const text = changed(
    source.text,
    fits.map(([change]) => change),
  );
  return {
    source: { ...source, text: withoutStaleMinimum(before, text, source.files) },
    changes: fits.map(([, words]) => words),
  };
}

/** Throws ProblemError if the problem's text is not TOML. */
export const asEnergy = (source: ProblemSource, imported: ImportedEnergy): Adoption =>
  fitted(source, withEnergy(source, imported), fitsToTable(source, imported));

/** The key that a parameter has in the problem, however its name was typed. */
export function parameterKey(source: ProblemSource, name: string): string | undefined {
  const parameters = lookUp(source, ['parameters']);
  return Object.keys(isTable(parameters) ? parameters : {}).find((key) => spellOut(key) === spellOut(name));
}

/** Throws ProblemError if the problem's text is not TOML. */
export function asParameter(source: ProblemSource, imported: Imported, name: string): Adoption {
  const key = parameterKey(source, name) ?? name;
  const along = lookUp(source, ['parameters', key, 'along']) === 'y' ? 'y' : 'x';
  const next = withTable(source, ['parameters', key], imported, along === 'y' ? { along } : {});
  const label = labelOf(headingsOf(imported)[1]);
  const text = changed(next.text, [
    [['axes', ...(LABELLED.includes(key) ? ['parameters'] : []), key], label],
    [['sweep', key], undefined],
  ]);
  const fits: [Change, string][] = [];
  const range = ends(imported.reading.table.slopes);
  const domain = unlessBad(() => readStatement(source.text))?.axes[Number(along === 'y')];
  if (domain && (domain.from < range[0] || domain.to > range[1])) {
    const shared: Range = [Math.max(domain.from, range[0]), Math.min(domain.to, range[1])];
    const covered = shared[0] < shared[1] ? shared : range;
    const why = `The table does not cover the domain, ${rangeText([domain.from, domain.to])}, and is never extrapolated.`;
    fits.push([[['domain', along], covered], `${why} The domain becomes ${rangeText(covered)}.`]);
  }
  return fitted(source, { ...next, text }, fits);
}
