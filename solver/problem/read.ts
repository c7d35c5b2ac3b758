// From a problem file's text to a checked problem.
import type { Formula } from '../formula/parse.ts';
import { readCondition, type Condition } from './boundary.ts';
import { documentOrEmpty, readDocument, valueAt } from './document.ts';
import { withLines } from './locate.ts';
import { checkNumber, Names, type Quantity } from './names.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, ProblemSource } from './problem.ts';
import { checkKeys, checkQuantity, type ProblemFile } from './schema.ts';
import { readCells, readMicrostructure, readSettings } from './settings.ts';
import { readTableEnergy } from './table-energy.ts';

/** A problem's statement, with its formulas still as the user wrote them. Its table is not yet read. */
export interface Statement {
  file: ProblemFile;
  names: Names;
  domain: Problem['domain'];
  /** Null for a table. */
  W: Formula | null;
  V: Formula;
  slopes: [number, number];
  left: Condition;
  right: Condition;
}

function readInterval(place: string, given: Quantity[], names: Names, allowInfinite: boolean): [number, number] {
  const [from, to] = given.map((end) => names.number(place, end, allowInfinite));
  const shown = `[${from}, ${to}]`.replaceAll('Infinity', 'inf');
  if (from > to) throw new ProblemError(place, `The interval ${shown} is reversed. Put the lower end first.`);
  if (from === to) throw new ProblemError(place, `The interval ${shown} has no length.`);
  return [from, to];
}

function readDomain(section: ProblemFile['domain'], names: Names): Problem['domain'] {
  const [from, to] = readInterval('domain.x', section.x, names, false);
  const cells = readCells(section.cells, names);
  if (to - from === Infinity) throw new ProblemError('domain.x', 'The length of the interval is too large a number.');
  if ((to - from) / cells <= 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to), 1e-290)) {
    throw new ProblemError('domain.x', `The interval is too short for rounding to tell its ${cells} cells apart.`);
  }
  return { from, to, cells };
}

function readEnergy(key: 'W' | 'V', given: Quantity, names: Names): Formula {
  const formula = names.formula(`energy.${key}`, given, key, key === 'W' ? ['slope'] : ['coordinate', 'field']);
  if (formula.expression.op === 'number') checkNumber(`energy.${key}`, formula.expression.value, given);
  return formula;
}

/** Throws ProblemError with a place but no line. */
export function readStatement(text: string): Statement {
  const file = checkKeys(readDocument(text));
  const { energy, boundary } = file;
  const parameters = Object.entries(file.parameters ?? {}).map(
    ([name, given]) => [name, checkQuantity(given, ['parameters', name])] as const,
  );
  const names = new Names(energy.fields?.[0] ?? 'u', new Map(parameters));
  const domain = readDomain(file.domain, names);
  if (energy.W !== undefined && energy.table) throw new ProblemError('energy.W', 'Give W or a table, not both.');
  if (energy.W === undefined && !energy.table) {
    throw new ProblemError('energy.W', 'The energy needs W, a formula of the slope, or a table in its place.');
  }
  return {
    file,
    names,
    domain,
    W: energy.W === undefined ? null : readEnergy('W', energy.W, names),
    V: readEnergy('V', energy.V ?? 0, names),
    slopes: readInterval('energy.slopes', energy.slopes ?? [-Infinity, Infinity], names, true),
    left: readCondition(boundary, 'left', domain.from, names),
    right: readCondition(boundary, 'right', domain.to, names),
  };
}

/** Throws ProblemError, with the place and the line. */
export function readProblem({ text, files }: ProblemSource): Problem {
  return withLines(text, () => {
    const { file, names, domain, W, V, slopes, left, right } = readStatement(text);
    return {
      name: file.name ?? '',
      notes: file.notes ?? '',
      domain,
      W: W ? { kind: 'formula', expression: W.expression } : readTableEnergy(file.energy.table ?? {}, files, names),
      slopes,
      V: V.expression,
      left: left.end,
      right: right.end,
      settings: readSettings(file.solver ?? {}, names),
      microstructure: readMicrostructure(file.microstructure, names),
      remarks: [...names.remarks],
    };
  });
}

/** The table file that a problem names. Null if it names none, or is not TOML. */
export function tableFileOf(text: string): string | null {
  const file = valueAt(documentOrEmpty(text), ['energy', 'table', 'file']);
  return typeof file === 'string' && file !== '' ? file : null;
}
