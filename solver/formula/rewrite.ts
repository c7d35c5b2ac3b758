// Rewrites a formula in the small part of mathjs's language that holds no surprises: every product is explicit, and
// every number and name is a placeholder, so mathjs sees none of the user's text and gives it no meaning of its own.
// Faults are found here, where their place in that text is still known.
import { LIMITS } from '../problem/limits.ts';
import { count, quote } from '../problem/wording.ts';
import { mentions } from './expression.ts';
import { FUNCTIONS } from './functions.ts';
import { spellOut } from './greek.ts';
import type { Meaning, Scope, Size, Syntax } from './syntax.ts';
import { FormulaError, numberValue, position, tokenise, type Token } from './tokens.ts';

export interface Rewritten {
  /** `_3` in it stands for `leaves[3]`, and `_sin` for the function, as mathjs takes `not` and `mod` for operators. */
  text: string;
  leaves: Syntax[];
  size: Size;
  /** How something was read that its writer may have meant another way. */
  remarks: string[];
}

/** A bracket, a bar or the `?` of a conditional that is still open. */
interface Opening {
  token: Token;
  call?: { token: Token; arity: [number, number]; args: number };
  /** Nesting that needs no brackets: `a ? b : c ? d : e` until it closes, `-a^-b` until the next operator. */
  branches: number;
  powers: number;
  /** Where the current factor starts, and where the one before it does if this one divides it. */
  factor?: Token;
  dividend?: Token;
}

const CLOSER: Record<string, string> = { '(': ')', '[': ']', '|': '|', '?': ':' };
const INFIX = new Set(['+', '-', '*', '/', '<', '<=', '>', '>=', '==', '!=', 'and', 'or']);

export const tooDeep = (expanded: boolean): string =>
  `The formula is nested more than ${LIMITS.formulaDepth} deep${expanded ? ' once its parameters are expanded' : ''}, which is the limit.`;

const tooLong = (expanded: boolean): string =>
  `The formula is longer than the limit of ${count(LIMITS.formulaLength)} characters${expanded ? ' once its parameters are expanded' : ''}.`;

class Rewriter {
  readonly result: Rewritten;
  private readonly source: string;
  private readonly scope: Scope;
  private readonly tokens: Token[];
  private readonly open: Opening[];
  private next = 0;
  private wantsValue = true;

  constructor(source: string, scope: Scope) {
    this.source = source;
    this.scope = scope;
    this.tokens = tokenise(source);
    this.result = { text: '', leaves: [], size: { length: source.length, depth: 0 }, remarks: [] };
    if (this.tokens.length === 0) throw new FormulaError('The formula is empty.');
    this.open = [{ token: { kind: 'symbol', text: '', from: 0, to: 0 }, branches: 0, powers: 0 }];
    while (this.next < this.tokens.length) {
      const token = this.tokens[this.next++];
      if (this.wantsValue) this.value(token);
      else this.operator(token);
    }
    if (this.wantsValue) this.fail(this.tokens[this.next - 1], 'ends the formula, but a value must follow it.');
    if (this.open.length > 1) this.failUnclosed();
  }

  private get inner(): Opening {
    return this.open[this.open.length - 1];
  }

  private typed(first: Token, last = first): string {
    return this.source.slice(first.from, last.to);
  }

  private fail(token: Token, cause: string): never {
    throw new FormulaError(`${quote(this.typed(token))} ${position(this.source, token.from)} ${cause}`);
  }

  private failUnclosed(): never {
    const { token } = this.inner;
    if (token.text === '?') this.fail(token, 'has no ":". Write condition ? value : other value.');
    const advice = this.source.includes('||') ? ' For either of two conditions write "or".' : '';
    this.fail(token, `is never closed.${advice}`);
  }

  private write(text: string, wantsValue: boolean): void {
    this.result.text += ` ${text}`;
    this.wantsValue = wantsValue;
    this.reachDepth(0);
  }

  private writeLeaf(leaf: Syntax): void {
    this.write(`_${this.result.leaves.push(leaf) - 1}`, false);
  }

  private reachDepth(further: number): void {
    const unbracketed = this.open.reduce((sum, { branches, powers }) => sum + branches + powers, 0);
    const depth = Math.max(this.open.length - 1, unbracketed) + further;
    if (depth > LIMITS.formulaDepth) throw new FormulaError(tooDeep(further > 0));
    this.result.size.depth = Math.max(this.result.size.depth, depth);
  }

  private begin(token: Token, text: string, call?: Opening['call']): void {
    this.open.push({ token, call, branches: 0, powers: 0 });
    this.write(text, true);
  }

  private value(token: Token): void {
    if (token.text === '-' || token.text === '+') {
      this.inner.powers++;
      return this.write(token.text, true);
    }
    this.inner.factor ??= token;
    if (token.kind === 'number') return this.number(token);
    if (token.kind === 'name') return this.name(token);
    if (token.text === '√') return this.call(token, 'sqrt');
    if (token.text === '|') return this.begin(token, '_abs(');
    if (token.text === '(' || token.text === '[') return this.begin(token, '(');
    this.fail(token, 'has no value before it.');
  }

  private number(token: Token): void {
    const value = numberValue(token);
    if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(token.text))) {
      this.fail(token, 'is outside the range of numbers, about 1e-308 to 1e308.');
    }
    this.writeLeaf({ kind: 'number', value, text: token.text });
  }

  private name(token: Token): void {
    const after = this.tokens.at(this.next);
    const name = token.text.normalize('NFKC');
    if (FUNCTIONS.has(name)) {
      if (!this.scope.has(token.text)) return this.call(token, name);
      if (after?.text === '(') this.fail(token, 'is both a function and a name of yours. Rename yours.');
    }
    const meaning = this.scope.lookUp(token.text, () => position(this.source, token.from));
    if (meaning.size) {
      this.result.size.length += meaning.size.length - token.text.length;
      if (this.result.size.length > LIMITS.formulaLength) throw new FormulaError(tooLong(true));
      this.reachDepth(meaning.size.depth + 1);
    }
    this.writeLeaf({ kind: 'name', meaning });
    if (after?.from !== token.to) return;
    if (after.text === '[') this.fail(after, 'looks like an index, which formulas lack. For a product write * first.');
    if (after.text === '(') this.bracketAfter(token, meaning);
  }

  /** `x(x + 1)` is a product, but nobody means g·x by `g(x)`, or 0 by `u(0)`. */
  private bracketAfter(token: Token, { role, expression, tabulatedIn }: Meaning): void {
    if (role === 'constant' || role === 'coordinate') return;
    const [, argument, closer, second, last] = this.tokens.slice(this.next, this.next + 5);
    const { coordinates } = this.scope;
    const alone = closer?.text === ')';
    const varies = expression.op !== 'number';
    const name = token.text;
    const both = closer?.text === ',' && last?.text === ')' && argument.text === 'x' && second.text === coordinates[1];
    if (both) {
      this.next += 5;
    } else if (alone && coordinates.includes(argument.text)) {
      const x = argument.text;
      // In two dimensions u(x) is no more the field than it is a product.
      if (!mentions(x)(expression) && (role === 'parameter' || coordinates.length > 1)) {
        const fault = role === 'parameter' ? `does not depend on ${x}` : 'depends on both x and y';
        this.fail(token, `${fault}, so ${name}(${x}) is unclear. Write ${name} or ${name}*${x}.`);
      }
      this.next += 3;
    } else if (varies && alone && argument.kind === 'number') {
      this.fail(token, `cannot be taken at one point. For a product write ${name}*${argument.text}.`);
    } else if (tabulatedIn) {
      this.fail(token, `is a table, and can be taken only at ${tabulatedIn}. For a product write ${name}*(…).`);
    } else if (varies && role === 'parameter') {
      this.result.remarks.push(`${name}(…) is read as ${name} times the bracket. Write ${name}*(…) to confirm it.`);
    }
  }

  private call(token: Token, name: string): void {
    const bracket = this.tokens.at(this.next++);
    if (bracket?.text !== '(') {
      const raised = bracket?.text === '^' || bracket?.kind === 'superscript';
      this.fail(token, `is a function, and needs round brackets: ${this.typed(token)}(…)${raised ? '^2' : ''}.`);
    }
    this.begin(bracket, `_${name}(`, { token, arity: FUNCTIONS.get(name)?.arity ?? [1, 1], args: 1 });
  }

  private operator(token: Token): void {
    const { text, kind } = token;
    if (text === '^' || kind === 'superscript') return this.power(token);
    if (kind === 'number') this.fail(token, 'needs an operator before it, such as * or ^.');
    if (text === CLOSER[this.inner.token.text]) return this.close(token);
    if (text === ',') return this.comma(token);
    if (text === ')' || text === ']' || text === ':') {
      if (this.open.some((opening) => CLOSER[opening.token.text] === text)) this.failUnclosed();
      this.fail(token, `has no "${{ ')': '(', ']': '[', ':': '?' }[text]}" to match it.`);
    }
    const { factor, dividend } = this.inner;
    Object.assign(this.inner, { powers: 0, factor: undefined, dividend: text === '/' ? factor : undefined });
    if (INFIX.has(text)) return this.write(text, true);
    // The brackets stop mathjs from taking the ":" of a nested conditional for a range.
    if (text === '?') return this.begin(token, '? (');
    this.remarkOnProduct(factor, dividend, token);
    this.write('*', true);
    this.value(token);
  }

  /** Everyone reads `1/2 x` as we do, but not `a/2x`, `1/2π` or `e^2x`. */
  private remarkOnProduct(factor: Token | undefined, dividend: Token | undefined, token: Token): void {
    const last = this.tokens[this.next - 2];
    const touching = last.to === token.from;
    const isFraction = dividend?.kind === 'number' && spellOut(token.text) !== 'pi';
    const isQuotient = dividend && !(factor?.kind === 'number' && (isFraction || !touching));
    const isExponential = factor?.text === 'e' && touching && this.typed(factor, last).match(/\^|\*\*/);
    const first = isQuotient ? dividend : isExponential ? factor : undefined;
    if (!first) return;
    this.result.remarks.push(
      `The whole of ${quote(this.typed(first, last))} is multiplied by what follows it. ` +
        'Write * to confirm that, or add brackets.',
    );
  }

  private power(token: Token): void {
    if (this.tokens[this.next - 2].kind === 'superscript') this.fail(token, 'raises a power again. Add brackets.');
    this.inner.powers++;
    this.write('^', true);
    if (token.kind !== 'superscript') return;
    if (token.text.startsWith('-')) this.write('-', true);
    this.number({ ...token, text: token.text.replace(/^[-+]/, '') });
  }

  private comma(token: Token): void {
    const { call, token: opener } = this.inner;
    if (opener.text === '?' || (opener.text === '|' && this.open.some((opening) => opening.call))) this.failUnclosed();
    if (!call) this.fail(token, "can only separate a function's arguments. Decimals take a point: 0.5.");
    call.args++;
    this.open[this.open.length - 1] = { token: opener, call, branches: 0, powers: 0 };
    this.write(',', true);
  }

  private close(token: Token): void {
    const { call } = this.inner;
    if (call && (call.args < call.arity[0] || call.args > call.arity[1])) {
      const [fewest, most] = call.arity;
      const wanted = fewest === most ? `${fewest}` : `${fewest} or ${most === Infinity ? 'more' : most}`;
      this.fail(call.token, `takes ${wanted} argument${most > 1 ? 's' : ''}, not ${call.args}.`);
    }
    this.open.pop();
    if (token.text !== ':') return this.write(')', false);
    this.inner.branches++;
    this.write(') :', true);
  }
}

export function rewrite(source: string, scope: Scope): Rewritten {
  if (source.length > LIMITS.formulaLength) throw new FormulaError(tooLong(false));
  return new Rewriter(source, scope).result;
}
