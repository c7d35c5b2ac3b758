// A sweep as a whole: its axes checked against its problem, and the problem at each of its points.
import { spellOut } from '../formula/greek.ts';
import { FormulaError, tokenise } from '../formula/tokens.ts';
import { isTable, readDocument, type TomlValue } from '../problem/document.ts';
import { numberText } from '../problem/edit.ts';
import { entriesOf } from '../problem/locate.ts';
import { parameterNamed, setParameter } from '../problem/parameters.ts';
import { ProblemError } from '../problem/problem-error.ts';
import type { ProblemSource } from '../problem/problem.ts';
import { readAnyProblem } from '../problem/read.ts';
import type { ReadyAxis } from '../problem/ready-sweep.ts';
import type { AnyProblem } from '../problem/vector-problem.ts';
import { list } from '../problem/wording.ts';
import { formatNumber } from '../report/number.ts';
import { countOf, MOST_AXES, MOST_POINTS, readValues, tooMany, valuesAt, type SweepAxis } from './axes.ts';

export interface SweepDefinition {
  source: ProblemSource;
  axes: SweepAxis[];
}

/** The place of a fault in the sweep's own definition, rather than in its problem. */
export const placeOf = (name: string): string => `sweep.${name}`;

/** From `values` as `--vary` takes them. Throws ProblemError. */
export const readAxis = ({ name, values }: ReadyAxis): SweepAxis => ({
  name,
  values: readValues(placeOf(name), values),
});

function parametersOf(text: string): Record<string, TomlValue> {
  const { parameters } = readDocument(text);
  return isTable(parameters) ? parameters : {};
}

function checkAxis(text: string, { name, values }: SweepAxis): SweepAxis {
  const refuse = (cause: string): never => {
    throw new ProblemError(placeOf(name), cause);
  };
  const key = parameterNamed(readDocument(text), name, placeOf(name));
  if (isTable(parametersOf(text)[key]))
    refuse(`${key} is a table, which a sweep cannot vary. Vary a factor in front of it.`);
  if (values.length === 0) refuse('Give at least one value.');
  const seen = new Set<number>();
  for (const value of values) {
    if (!Number.isFinite(value)) refuse('Every value must be a finite number.');
    if (seen.has(value)) refuse(`The value ${value} comes twice.`);
    seen.add(value);
  }
  return { name: key, values };
}

/** Gives the axes with their names as the problem spells them. Throws ProblemError. */
export function checkAxes(text: string, given: SweepAxis[]): SweepAxis[] {
  if (given.length === 0 || given.length > MOST_AXES) {
    throw new ProblemError('sweep', `A sweep varies one or two parameters, not ${given.length}.`);
  }
  if (countOf(given) > MOST_POINTS) throw new ProblemError('sweep', tooMany(countOf(given)));
  const axes = given.map((axis) => checkAxis(text, axis));
  if (axes[0].name === axes.at(1)?.name) throw new ProblemError('sweep', `${axes[0].name} is varied twice.`);
  return axes;
}

/** The problem's text at each position: what `setParameter` would give, with the text parsed only once. */
export function textsOf(text: string, axes: SweepAxis[]): (position: number) => string {
  const plain = axes.reduce((edited, { name }) => setParameter(edited, name, '0.5'), text);
  const entries = entriesOf(plain);
  const holes = axes.map(({ name }, axis) => {
    const node = entries.find(({ path }) => path.length === 2 && path[0] === 'parameters' && path[1] === name)?.node;
    if (node?.type !== 'TOMLKeyValue') throw new ProblemError(placeOf(name), 'This parameter cannot be varied.');
    return { axis, range: node.value.range };
  });
  holes.sort((a, b) => b.range[0] - a.range[0]);
  return (position) => {
    const values = valuesAt(axes, position);
    return holes.reduce(
      (edited, { axis, range }) => edited.slice(0, range[0]) + numberText(values[axis]) + edited.slice(range[1]),
      plain,
    );
  };
}

/**
 * The problem at one of the sweep's points. A point may be bad on its own, so it throws ProblemError only if the
 * problem is bad as it is written and at the first, middle and last points too.
 */
export function sampleProblem({ source, axes }: SweepDefinition): AnyProblem {
  const [textAt, count] = [textsOf(source.text, axes), countOf(axes)];
  for (const position of [count - 1, count >> 1, 0]) {
    try {
      return readAnyProblem({ ...source, text: textAt(position) });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  return readAnyProblem(source);
}

/** The names in all the formulas under a key, spelled out. */
export function namesIn(value: TomlValue | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(namesIn);
  if (isTable(value)) return Object.values(value).flatMap(namesIn);
  try {
    return typeof value === 'string'
      ? tokenise(value).flatMap(({ kind, text }) => (kind === 'name' ? spellOut(text) : []))
      : [];
  } catch (error) {
    if (error instanceof FormulaError) return [];
    throw error;
  }
}

/** The parameters that no formula uses, even through other parameters. Those that are `varied` become plain numbers. */
export function unusedParameters(text: string, varied: string[] = []): string[] {
  const { domain, energy, boundary, solver, microstructure } = readDocument(text);
  const parameters = Object.entries(parametersOf(text));
  const formulas = new Map(
    parameters.flatMap(([name, value]) => (varied.includes(name) ? [] : [[spellOut(name), value]])),
  );
  const used = new Set([domain, energy, boundary, solver, microstructure].flatMap(namesIn));
  for (const name of used) for (const other of namesIn(formulas.get(name))) used.add(other);
  return parameters.map(([name]) => name).filter((name) => !used.has(spellOut(name)));
}

/** What to tell the user of axes along which nothing can change. */
export function idleWarning(text: string, axes: SweepAxis[]): string | null {
  const varied = axes.map(({ name }) => name);
  const idle = unusedParameters(text, varied).filter((name) => varied.includes(name));
  if (idle.length === 0) return null;
  return `The problem does not use ${list(idle, 'or')}, so varying ${idle.length > 1 ? 'them' : 'it'} changes nothing.`;
}

/** "T = 300, strain = 0.02", to as many digits as a person reads. */
export const settingText = (axes: SweepAxis[], position: number): string =>
  valuesAt(axes, position)
    .map((value, k) => `${axes[k].name} = ${shortText(value, axes[k].values)}`)
    .join(', ');

/** A point's run is named "Bar (T = 300, strain = 0.02)". This drops the settings of `varied`, which no longer hold. */
export function withoutSettings(name: string, varied: string[]): string {
  const [, stem = name, listed = ''] = /^(.*) \(([^()]+ = [^()]+)\)$/s.exec(name) ?? [];
  const kept = listed.split(', ').filter((setting) => setting !== '' && !varied.includes(setting.split(' = ')[0]));
  return kept.length > 0 ? `${stem} (${kept.join(', ')})` : stem;
}

/** With enough digits to tell it from the axis's other values, if they are evenly spaced. */
export function shortText(value: number, values: number[]): string {
  const step = Math.abs(values[values.length - 1] - values[0]) / values.length;
  const digits = Math.ceil(Math.log10(Math.abs(value) / step)) + 2;
  return formatNumber(value, Number.isFinite(digits) ? Math.max(6, digits) : 6);
}
