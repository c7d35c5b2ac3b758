// From a problem file's text to a checked problem.
import { endsOf } from './boundary.ts';
import { documentOrEmpty, isTable, valueAt } from './document.ts';
import { withLines } from './locate.ts';
import { ProblemError } from './problem-error.ts';
import type { Problem, ProblemSource } from './problem.ts';
import { readInitial, readMicrostructure, readSettings } from './settings.ts';
import { plateSides } from './sides.ts';
import { readStatement, type Statement } from './statement.ts';
import { readTableEnergy } from './table-energy.ts';
import type { AnyProblem, PlateProblem, RodProblem } from './vector-problem.ts';

function settingsOfOneField({ file: { solver = {} }, names }: Statement): Problem['settings'] {
  const [initial] = readInitial(solver, names) ?? [];
  return { ...readSettings(solver, names), ...(initial && { initial }) };
}

/** Comes last, when every formula has had its say. */
const wordsOf = ({ file, names }: Statement): Pick<Problem, 'name' | 'notes' | 'remarks'> => ({
  name: file.name ?? '',
  notes: file.notes ?? '',
  remarks: [...names.remarks],
});

function lineProblem(statement: Statement, files: ProblemSource['files']): Problem {
  const {
    file,
    names,
    axes: [domain],
    W,
    V,
    slopes,
    sides,
  } = statement;
  return {
    domain,
    W: W ? { kind: 'formula', expression: W.expression } : readTableEnergy(file.energy.table ?? {}, files, names),
    slopes,
    V: V.expression,
    left: endsOf(sides[0], domain.from, names)[0],
    right: endsOf(sides[1], domain.to, names)[0],
    settings: settingsOfOneField(statement),
    microstructure: readMicrostructure(file.microstructure, names),
    ...wordsOf(statement),
  };
}

function plateProblem(statement: Statement, W: PlateProblem['W']): PlateProblem {
  const {
    names,
    axes: [x, y],
    V,
  } = statement;
  return {
    kind: 'plate',
    x,
    y,
    field: names.fields[0],
    W,
    V: V.expression,
    sides: plateSides(statement),
    settings: settingsOfOneField(statement),
    ...wordsOf(statement),
  };
}

function rodProblem(statement: Statement, W: RodProblem['W']): RodProblem {
  const {
    file: { solver = {} },
    names,
    axes: [domain],
    V,
    sides,
  } = statement;
  const initial = readInitial(solver, names);
  return {
    kind: 'rod',
    domain,
    fields: names.fields,
    W,
    V: V.expression,
    left: endsOf(sides[0], domain.from, names),
    right: endsOf(sides[1], domain.to, names),
    settings: { ...readSettings(solver, names), ...(initial && { initial }) },
    ...wordsOf(statement),
  };
}

/** Throws ProblemError, with the place and the line. */
export function readAnyProblem({ text, files }: ProblemSource): AnyProblem {
  return withLines(text, () => {
    const statement = readStatement(text, files);
    const { kind, W } = statement;
    return kind && W
      ? (kind === 'plate' ? plateProblem : rodProblem)(statement, W.expression)
      : lineProblem(statement, files);
  });
}

/** For work that takes only one field on a line; `work` names it in the refusal of any other problem. */
export function readProblem(source: ProblemSource, work = 'This'): Problem {
  return withLines(source.text, () => {
    const problem = readAnyProblem(source);
    if (!problem.kind) return problem;
    const [place, what] =
      problem.kind === 'plate' ? ['domain.y', 'two dimensions'] : ['energy.fields', 'several fields'];
    throw new ProblemError(place, `${work} does not support ${what}, only one field on a line.`);
  });
}

/** Each file that a problem names, once: W's table, then those of the parameters. None if the text is not TOML. */
export function tableFilesOf(text: string): string[] {
  const document = documentOrEmpty(text);
  const { parameters } = document;
  const tables = [valueAt(document, ['energy', 'table']), ...Object.values(isTable(parameters) ? parameters : {})];
  const files = tables.map((table) => valueAt(table, ['file']));
  return [...new Set(files.filter((file) => typeof file === 'string').filter(Boolean))];
}
