// What the names in a problem's formulas stand for, and which of them each formula may use.
import { constant, mentions, variable } from '../formula/expression.ts';
import { spellOut } from '../formula/greek.ts';
import { parseFormula, type Formula } from '../formula/parse.ts';
import { tooDeep } from '../formula/rewrite.ts';
import type { Meaning } from '../formula/syntax.ts';
import { FormulaError, isName } from '../formula/tokens.ts';
import { LIMITS, megabytes } from './limits.ts';
import { ProblemError } from './problem-error.ts';
import type { ProblemSource } from './problem.ts';
import { readProfile, type Profile } from './profile.ts';
import type { ProfileSection } from './schema.ts';
import { adviseOnName } from './unknown-name.ts';
import { fieldName, slopeName } from './vector-problem.ts';
import { count, list, quote } from './wording.ts';

/** A number, or a formula. */
export type Quantity = number | string;

type Parameters = Map<string, Quantity | ProfileSection>;

type Variable = 'coordinate' | 'field' | 'slope';

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E, inf: Infinity }));
const OTHER_SPELLINGS = /^(Inf|[Ii]nfinity)$/;
const RESERVED = ['x', 'and', 'or', 'inf', 'natural'];

const ruleFor = (name: string): string =>
  name.length > LIMITS.nameLength
    ? `The limit of a name is ${LIMITS.nameLength} characters.`
    : 'A name starts with a letter, and holds only letters, digits and underscores.';

/** Refuses NaN, and infinity too unless it is allowed. */
export function checkNumber(place: string, value: number, given: Quantity, allowInfinite = false): number {
  if (Number.isFinite(value) || (allowInfinite && !Number.isNaN(value))) return value;
  const subject = typeof given === 'string' ? quote(given) : 'The value';
  const fault = Number.isNaN(value) ? 'is not a number (NaN)' : 'is infinite';
  throw new ProblemError(place, `${subject} ${fault}, and a${allowInfinite ? '' : ' finite'} number is needed.`);
}

/** Each parameter is read and kept, so the limits of one formula and of one table alone would bound nothing. */
function checkBulk(parameters: Parameters, files: ProblemSource['files'] = {}): void {
  let [formulas, tables] = [0, 0];
  for (const given of parameters.values()) {
    // One that is too long by itself is refused by name.
    if (typeof given === 'string') formulas += Math.min(given.length, LIMITS.formulaLength);
    else if (typeof given === 'object' && given.file && Object.hasOwn(files, given.file))
      tables += files[given.file].length;
  }
  const refuse = (what: string, limit: string): never => {
    throw new ProblemError('parameters', `Together, the parameters' ${what} pass the limit of ${limit}.`);
  };
  if (formulas > LIMITS.allFormulaLength) refuse('formulas', `${count(LIMITS.allFormulaLength)} characters`);
  if (tables > LIMITS.allTableBytes) refuse('tables, counted once for each use,', megabytes(LIMITS.allTableBytes));
}

export class Names {
  readonly fields: string[];
  /** x, and y in two dimensions. */
  readonly coordinates: string[];
  /** How formulas were read where that may surprise, each with its place. */
  readonly remarks = new Set<string>();
  /** The parameters that are tables. */
  readonly profiles = new Map<string, Profile>();
  /** The other parameters, each after those that it uses. */
  readonly formulas = new Map<string, Formula>();
  private readonly parameters: Parameters;
  private readonly files: ProblemSource['files'] | undefined;
  private readonly spelledParameters = new Map<string, string>();
  private readonly variables = new Map<string, Meaning>();
  private readonly expanding: string[] = [];

  /** Checks every parameter, used or not. Without `files`, tables are not read. */
  constructor(fields: string[], parameters: Parameters, coordinates = ['x'], files?: ProblemSource['files']) {
    checkBulk(parameters, files);
    this.files = files;
    this.fields = fields;
    this.coordinates = coordinates;
    this.parameters = parameters;
    for (const name of coordinates) this.variables.set(name, { role: 'coordinate', name, expression: variable(name) });
    fields.forEach((field, index) => this.declareField(field, index));
    for (const name of parameters.keys()) this.admit(name);
    for (const name of parameters.keys()) this.expand(name);
  }

  /** `subject` names the formula in a message: "W may use only …". */
  formula(place: string, given: Quantity, subject: string, allowed: Variable[]): Formula {
    if (typeof given === 'number') checkNumber(place, given, given, true);
    const text = String(given).replace(/^(-?)Infinity$/, '$1inf');
    try {
      const formula = parseFormula(text, {
        coordinates: this.coordinates,
        has: (name) => this.has(name),
        lookUp: (name, where) => this.permit(name, this.lookUp(name, allowed, where), subject, allowed),
      });
      for (const remark of formula.remarks) this.remarks.add(`${place}: ${remark}`);
      return formula;
    } catch (error) {
      throw error instanceof FormulaError ? new ProblemError(place, error.message) : error;
    }
  }

  number(place: string, given: Quantity, allowInfinite = false): number {
    if (typeof given === 'number') return checkNumber(place, given, given, allowInfinite);
    const { expression } = this.formula(place, given, 'This value', []);
    return checkNumber(place, expression.op === 'number' ? expression.value : NaN, given, allowInfinite);
  }

  private declareField(name: string, index: number): void {
    const refuse = (cause: string): never => {
      throw new ProblemError('energy.fields', cause);
    };
    if (!isName(name)) refuse(`${quote(name)} cannot name a field. ${ruleFor(name)}`);
    const spelled = spellOut(name);
    if (RESERVED.includes(spelled) || this.coordinates.includes(spelled)) refuse(`The name ${name} is taken.`);
    const declare = (suffix: string, meaning: Meaning): void => {
      const other = this.variables.get(spelled + suffix);
      if (other?.role === meaning.role) refuse(`The field ${name} is named twice.`);
      if (other) refuse(`${name}${suffix} would be both a field and a slope. Rename the field.`);
      this.variables.set(spelled + suffix, meaning);
    };
    const [several, planar] = [this.fields.length > 1, this.coordinates.length > 1];
    declare('', { role: 'field', name, expression: variable(several ? fieldName(index) : 'u') });
    this.coordinates.forEach((along, axis) => {
      const expression = variable(several || planar ? slopeName(index + axis) : 'ux');
      const slope: Meaning = { role: 'slope', name, expression, ...(planar && { along }) };
      for (const suffix of [along, `_${along}`, ...(axis === 0 ? ["'"] : [])]) declare(suffix, slope);
    });
  }

  private admit(name: string): void {
    const refuse = (cause: string): never => {
      throw new ProblemError(`parameters.${name}`, cause);
    };
    if (!isName(name)) throw new ProblemError('parameters', `${quote(name)} cannot name a parameter. ${ruleFor(name)}`);
    const spelled = spellOut(name);
    const role = this.variables.get(spelled)?.role;
    if (role) refuse(`${name} is the ${role}, so a parameter needs another name.`);
    if (RESERVED.includes(spelled)) refuse(`The word ${name} has a meaning of its own, so a parameter needs another.`);
    const twin = this.spelledParameters.get(spelled);
    if (twin) refuse(`${name} and ${twin} are two spellings of one name. Rename one of them.`);
    this.spelledParameters.set(spelled, name);
  }

  private expand(name: string): Formula | Profile {
    const known = this.formulas.get(name) ?? this.profiles.get(name);
    if (known) return known;
    const place = `parameters.${name}`;
    if (this.expanding.includes(name)) {
      const cycle = [...this.expanding.slice(this.expanding.indexOf(name)), name];
      throw new ProblemError(place, `${name} is defined in terms of itself: ${cycle.join(' → ')}.`);
    }
    if (this.expanding.length > LIMITS.formulaDepth + 1) {
      throw new ProblemError(`parameters.${this.expanding[0]}`, tooDeep(true));
    }
    const given = this.parameters.get(name) ?? NaN;
    this.expanding.push(name);
    if (typeof given === 'object') {
      const profile = readProfile(place, given, this.files, this);
      this.expanding.pop();
      this.profiles.set(name, profile);
      return profile;
    }
    const formula = this.formula(place, given, 'A parameter', ['coordinate']);
    this.expanding.pop();
    if (formula.expression.op === 'number') checkNumber(place, formula.expression.value, given);
    this.formulas.set(name, formula);
    return formula;
  }

  has(name: string): boolean {
    const spelled = spellOut(name);
    return this.variables.has(spelled) || this.spelledParameters.has(spelled);
  }

  private lookUp(typed: string, allowed: Variable[], where: () => string): Meaning {
    const spelled = spellOut(typed);
    const name = this.spelledParameters.get(spelled);
    if (name !== undefined) {
      const expanded = this.expand(name);
      const { expression } = expanded;
      if ('along' in expanded) return { role: 'parameter', name, expression, tabulatedIn: expanded.along };
      const isFormula = typeof this.parameters.get(name) === 'string';
      return { role: 'parameter', name, expression, size: isFormula ? expanded.size : undefined };
    }
    const known = this.variables.get(spelled);
    if (known) return known;
    const standard = spelled.replace(OTHER_SPELLINGS, 'inf');
    const value = CONSTANTS.get(standard);
    if (value !== undefined) return { role: 'constant', name: standard, expression: constant(value) };
    const usable = [...this.spell(allowed), ...this.parameters.keys()];
    const advice = adviseOnName(typed, this.fields, this.coordinates.length > 1, usable);
    throw new FormulaError(`Unknown name ${quote(typed)} ${where()}. ${advice}`);
  }

  private spell(roles: Variable[]): string[] {
    const { coordinates: coordinate, fields: field } = this;
    const slope = field.flatMap((name) => coordinate.map((along) => name + along));
    return roles.flatMap((role) => ({ coordinate, field, slope })[role]);
  }

  private permit(typed: string, meaning: Meaning, subject: string, allowed: Variable[]): Meaning {
    if (meaning.expression.op === 'number') return meaning;
    const role = meaning.role === 'parameter' ? 'coordinate' : (meaning.role as Variable);
    if (allowed.includes(role)) return meaning;
    const usable = list([...this.spell(allowed), 'parameters']);
    const used = this.coordinates.filter((name) => mentions(name)(meaning.expression));
    const culprit = meaning.role === 'parameter' ? `${typed}, which depends on ${list(used)}` : typed;
    const home = subject === 'W' ? ` Terms in ${list([...this.coordinates, 'the field'])} belong in V.` : '';
    const advice = subject === 'V' ? ' Terms in the slope belong in W.' : home;
    throw new FormulaError(`${subject} cannot use ${culprit}: it may use only ${usable}.${advice}`);
  }
}
