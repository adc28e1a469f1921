import { localNameOf, prefixOf } from '../../../xml/names.js';
import {
  ANY_DEPTH,
  AXES,
  type Axis,
  type Expr,
  type NodeTest,
  type Path,
  type Pattern,
  type Step,
} from './ast.js';
import { syntaxError, type Token, tokenize } from './lexer.js';

/** Each bracket, step, predicate and arithmetic or comparing operator in a row is one level. */
const MAX_DEPTH = 200;

const NODE_TYPES = new Set(['node', 'text', 'comment', 'processing-instruction']);
const OPERATORS = [
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];

export function parseXPath(text: string): Expr {
  const parser = new Parser(text);
  return parser.finish(parser.expression());
}

/** Gives the alternatives. */
export function parsePattern(text: string): Pattern[] {
  const parser = new Parser(text);
  return parser.finish(parser.list('|', () => parser.pattern()));
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  finish<T>(result: T): T {
    if (this.token.kind !== 'end') this.expected('an operator or the end');
    return result;
  }

  list<T>(separator: string, item: () => T): T[] {
    const items: T[] = [];
    const depth = this.depth;
    do {
      items.push(item());
      this.depth = depth;
    } while (this.accept(separator));
    return items;
  }

  expression(): Expr {
    this.deepen();
    const expr = this.joined('or', 'or', () => this.joined('and', 'and', () => this.binary(0)));
    this.depth--;
    return expr;
  }

  pattern(): Pattern {
    const step = (): Step => this.patternStep();
    if (!this.atCall()) return this.locationPath(step);
    if (this.token.text !== 'id' && this.token.text !== 'key')
      this.expected('a step, id() or key() in a pattern');
    return { kind: 'path', start: this.primary(), steps: this.laterSteps(step) };
  }

  private joined(kind: 'or' | 'and' | 'union', separator: string, operand: () => Expr): Expr {
    const operands = this.list(separator, operand);
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  private binary(level: number): Expr {
    const operators = OPERATORS[level];
    if (!operators) return this.unary();
    let left = this.binary(level + 1);
    while (operators.includes(this.token.text)) {
      this.deepen();
      const operator = this.take().text;
      left = {
        kind: level < 2 ? 'compare' : 'arithmetic',
        operator,
        left,
        right: this.binary(level + 1),
      } as Expr;
    }
    return left;
  }

  private unary(): Expr {
    if (!this.accept('-')) return this.joined('union', '|', () => this.path());
    this.deepen();
    return { kind: 'negate', operand: this.unary() };
  }

  private path(): Expr {
    const step = (): Step => this.step();
    if (!this.atCall() && (this.atStep() || this.token.text.startsWith('/'))) return this.locationPath(step);
    const base = this.primary();
    const predicates = this.predicates();
    const start: Expr = predicates.length ? { kind: 'filter', base, predicates } : base;
    const steps = this.laterSteps(step);
    return steps.length ? { kind: 'path', start, steps } : start;
  }

  private locationPath(step: () => Step): Path {
    if (this.token.text === '//') return { kind: 'path', start: 'root', steps: this.laterSteps(step) };
    const start = this.accept('/') ? 'root' : 'context';
    if (start === 'root' && !this.atStep()) return { kind: 'path', start, steps: [] };
    const steps = [step(), ...this.laterSteps(step)];
    const moves = ({ axis, test, predicates }: Step): boolean =>
      axis !== 'self' || test.kind !== 'node' || predicates.length > 0;
    return { kind: 'path', start, steps: steps.filter(moves) };
  }

  private laterSteps(step: () => Step): Step[] {
    const steps: Step[] = [];
    while (this.token.text === '/' || this.token.text === '//') {
      this.deepen();
      if (this.take().text === '//') steps.push(ANY_DEPTH);
      steps.push(step());
    }
    return steps;
  }

  private step(): Step {
    if (this.accept('.')) return { axis: 'self', test: { kind: 'node' }, predicates: [] };
    if (this.accept('..')) return { axis: 'parent', test: { kind: 'node' }, predicates: [] };
    return { axis: this.axis(), test: this.nodeTest(), predicates: this.predicates() };
  }

  private patternStep(): Step {
    const { offset } = this.token;
    const step = this.step();
    if (step.axis === 'child' || step.axis === 'attribute') return step;
    throw syntaxError(this.text, offset, `A pattern has only child and attribute steps, not ${step.axis}`);
  }

  private axis(): Axis {
    if (this.accept('@')) return 'attribute';
    if (this.tokens[this.index + 1]?.text !== '::') return 'child';
    const axis = AXES.find((name) => name === this.token.text) ?? this.expected('the name of an axis');
    this.index += 2;
    return axis;
  }

  private nodeTest(): NodeTest {
    if (this.accept('*')) return { kind: 'name', local: '*' };
    if (this.token.kind !== 'name' || this.atCall()) this.expected('a name or a node test');
    const name = this.take().text;
    if (!this.accept('('))
      return { kind: 'name', prefix: prefixOf(name) ?? undefined, local: localNameOf(name) };
    const test: NodeTest =
      name === 'processing-instruction'
        ? { kind: 'pi', target: this.literal() }
        : { kind: name as 'node' | 'text' | 'comment' };
    this.expect(')');
    return test;
  }

  private predicates(): Expr[] {
    const predicates: Expr[] = [];
    while (this.accept('[')) {
      this.deepen();
      predicates.push(this.expression());
      this.expect(']');
    }
    return predicates;
  }

  private primary(): Expr {
    const { kind } = this.token;
    if (kind === 'string') return { kind, value: this.literal()! };
    if (kind === 'number') return { kind, value: Number(this.take().text) };
    if (kind === 'variable') return { kind, name: this.take().text.slice(1) };
    const name = kind === 'name' ? this.take().text : undefined;
    if (!this.accept('(')) this.expected('an expression');
    const expr: Expr = name
      ? { kind: 'call', name, args: this.token.text === ')' ? [] : this.list(',', () => this.expression()) }
      : this.expression();
    this.expect(')');
    return expr;
  }

  private literal(): string | undefined {
    return this.token.kind === 'string' ? this.take().text.slice(1, -1) : undefined;
  }

  private atStep(): boolean {
    return this.token.kind === 'name' || ['.', '..', '@', '*'].includes(this.token.text);
  }

  private atCall(): boolean {
    const { kind, text } = this.token;
    return kind === 'name' && this.tokens[this.index + 1]!.text === '(' && !NODE_TYPES.has(text);
  }

  private get token(): Token {
    return this.tokens[this.index]!;
  }

  private take(): Token {
    return this.tokens[this.index++]!;
  }

  private accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.index++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`);
  }

  private expected(what: string): never {
    const { kind, text, offset } = this.token;
    throw syntaxError(
      this.text,
      offset,
      `Expected ${what} but found ${kind === 'end' ? 'the end' : `"${text}"`}`,
    );
  }

  private deepen(): void {
    if (++this.depth <= MAX_DEPTH) return;
    throw syntaxError(
      this.text,
      this.token.offset,
      `An expression is nested more than ${MAX_DEPTH} levels deep`,
    );
  }
}
