// Renames a parameter together with its uses.
import { FUNCTIONS } from '../../solver/formula/functions.ts';
import { spellOut } from '../../solver/formula/greek.ts';
import { FormulaError, tokenise, type Token } from '../../solver/formula/tokens.ts';
import { isTable, readDocument, valueAt, type TomlTable, type TomlValue } from '../../solver/problem/document.ts';
import { setValue } from '../../solver/problem/edit.ts';
import { LABELLED, labelsOf } from '../../solver/problem/labels.ts';
import { Names } from '../../solver/problem/names.ts';
import { renameParameter } from '../../solver/problem/parameters.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { axesOf } from './axes.ts';
import { parameterNames } from './form.ts';
import { shapeOf } from './shape.ts';

const SECTIONS = ['parameters', 'domain', 'energy', 'boundary', 'solver', 'microstructure'];
/** Keys whose text is no formula. Directly under [parameters], any word is a parameter's name. */
const WORDS = ['file', 'sheet', 'columns', 'interpolation', 'along', 'fields', 'method'];
const CONSTANTS = ['e', 'pi', 'Inf', 'infinity', 'Infinity'];

/** Throws ProblemError for a name that no parameter of this problem may have. */
export function checkParameterName(document: TomlTable | null, name: string): void {
  const { kind, fields } = shapeOf(document);
  new Names(fields, new Map([[name, 0]]), kind === 'plate' ? ['x', 'y'] : ['x']);
}

/** A formula with a stray character in it still has its names. */
function tokensOf(formula: string): Token[] {
  try {
    return tokenise(formula);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return tokenise(formula.replace(/[^\p{Lu}\p{Ll}\p{Lo}\d_₀-₉]/gu, (stray) => ' '.repeat(stray.length)));
  }
}

function mapFormulas(value: TomlValue, change: (formula: string) => string, isParameters = false): TomlValue {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapFormulas(item, change));
  if (!isTable(value)) return value;
  const isFormula = (key: string): boolean => isParameters || !WORDS.includes(key);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, isFormula(key) ? mapFormulas(item, change) : item]),
  );
}

const isNamed =
  (name: string) =>
  (token: Token): boolean =>
    token.kind === 'name' && spellOut(token.text) === spellOut(name);

function withName(formula: string, name: string, newName: string): string {
  // In "2a-1" a new name e would become part of the number.
  const gap = (before: string): string => (/[\d.]$/.test(before) && /^e\d*$|^e\d/i.test(newName) ? ' ' : '');
  return tokensOf(formula)
    .filter(isNamed(name))
    .reduceRight((text, { from, to }) => {
      const [before, after] = [text.slice(0, from), text.slice(to)];
      // π ends a name by itself, as in 2πx.
      return before + gap(before) + newName + (/^\p{L}/u.test(after) ? ' ' : '') + after;
    }, formula);
}

/** Directly under [axes], the label of a parameter named `stress` would be the stress's own. */
function withLabelApart(text: string, name: string): string {
  const document = readDocument(text);
  const { path } = axesOf(document, labelsOf(text)).findLast(({ symbol }) => symbol === name) ?? { path: [] };
  const label = path.length === 2 ? valueAt(document, path) : undefined;
  return label === undefined ? text : setValue(setValue(text, path, undefined), ['axes', 'parameters', name], label);
}

/** Throws ProblemError for a name that is not allowed, is taken, or would change what a formula means. */
export function renameWithUses(text: string, name: string, newName: string): string {
  const document = readDocument(text);
  checkParameterName(document, newName);
  const spelled = spellOut(newName);
  const twin = parameterNames(document.parameters).find((other) => other !== name && spellOut(other) === spelled);
  if (twin !== undefined) throw new ProblemError('parameters', `Another parameter is named ${twin}.`);

  let [isUsed, isBuiltInUsed] = [false, false];
  const isBuiltIn = spelled !== spellOut(name) && (CONSTANTS.includes(spelled) || FUNCTIONS.has(spelled));
  function change(formula: string): string {
    const renamed = withName(formula, name, newName);
    isUsed ||= renamed !== formula;
    isBuiltInUsed ||= isBuiltIn && tokensOf(formula).some(isNamed(newName));
    return renamed;
  }
  const edited = SECTIONS.filter((section) => isTable(document[section])).reduce((sofar, section) => {
    const mapped = mapFormulas(document[section], change, section === 'parameters');
    return JSON.stringify(mapped) === JSON.stringify(document[section]) ? sofar : setValue(sofar, [section], mapped);
  }, text);
  if (isUsed && isBuiltInUsed) {
    throw new ProblemError(
      'parameters',
      `The formulas already use ${newName} in its usual meaning. Choose another name.`,
    );
  }
  return renameParameter(LABELLED.includes(newName) ? withLabelApart(edited, name) : edited, name, newName);
}
