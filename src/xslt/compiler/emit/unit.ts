import type { Analysis } from '../analyse.js';
import type { Global, Instruction, Key, Program, Template } from '../program.js';
import { type Code, quote } from '../xpath/env.js';

export { quote };

/**
 * What `s` is in emitted code:
 * - `html`: the HTML so far, while `a` has the attributes of a start tag that is still open
 * - `text`: the text so far, with all markup left out
 * - `tree`: the node that takes the result
 */
export type Target = 'html' | 'text' | 'tree';

/** Gives code for a function, which is emitted when it is first called. */
export interface Linker {
  readonly program: Program;
  readonly analysis: Analysis;
  /** By target, what emits an instruction that makes a node. */
  readonly emitNode: Record<Target, (instruction: Instruction, place: Place) => void>;
  template(template: Template, target: Target): string;
  /** The function that applies the mode's rules to the node in the variable `node`. */
  rules(mode: string, target: Target, node: string, unit: Unit): string;
  global(global: Global): string;
  /** Code for a value that is data, and stays out of the code. */
  constant(value: unknown): string;
  /** Where that value is in `k`. */
  indexOf(value: unknown): number;
}

/** The rules to choose from: those of a mode, perhaps only as far as a template's module imports them. */
export interface Choice {
  mode: string;
  target: Target;
  importedBy?: Template;
}

export type Routine =
  | { template: Template; target: Target }
  | (Choice & { localName?: string })
  | { global: Global }
  | { keys: Key[] };

/** One JavaScript function that is being emitted. */
export class Unit {
  private readonly hoisted = new Map<string, string>();
  private readonly temps: string[] = [];
  private names = 0;

  constructor(readonly linker: Linker) {}

  name(): string {
    return `v${this.names++}`;
  }

  temp(): string {
    return this.temps[this.temps.push(this.name()) - 1]!;
  }

  hoist(js: string): string {
    if (!this.hoisted.has(js)) this.hoisted.set(js, `h${this.hoisted.size}`);
    return this.hoisted.get(js)!;
  }

  /** `at` says which element of the skin is running, for the sake of errors. */
  source(parameters: string[], body: string, label?: string): string {
    const constants = [...this.hoisted].map(([js, name]) => `const ${name} = ${js};\n`).join('');
    const named = label === undefined ? '' : `, ${this.linker.constant(label)}`;
    return `${constants}return (function (${parameters.join(', ')}) {
let ${['at = -1', ...this.temps].join(', ')};
try {\n${body}\n} catch (error) { throw g.fault(error, k[at]${named}); }\n});`;
  }
}

/** Statements, in which all that is appended to `out` in a row makes one concatenation. */
export class Block {
  private code = '';
  private parts: string[] = [];
  private literal = '';

  constructor(readonly out: string) {}

  appendText(text: string): void {
    this.literal += text;
  }

  append(js: string): void {
    this.endLiteral();
    this.parts.push(js);
  }

  line(js: string): void {
    this.code = `${this.toString()}${js}\n`;
    this.parts = [];
  }

  /** All that was appended as one expression, if there is no other statement. */
  expression(): string | undefined {
    this.endLiteral();
    return this.code ? undefined : this.parts.join(' + ') || '""';
  }

  toString(): string {
    this.endLiteral();
    return this.parts.length
      ? `${this.code}${this.out} = ${this.out} + ${this.parts.join(' + ')};\n`
      : this.code;
  }

  private endLiteral(): void {
    if (this.literal) this.parts.push(quote(this.literal));
    this.literal = '';
  }
}

/** Where an instruction stands. The strings are JavaScript. */
export interface Place {
  unit: Unit;
  target: Target;
  block: Block;
  /** The open start tag of the `html` target, or `null`. */
  tag: string;
  /** Set in a start tag that is written in place: the variables of attributes that may be replaced. */
  slots?: Map<string, string>;
  node: string;
  position: string;
  size: string;
  /** The id of the current template rule. */
  rule: string;
  variables: ReadonlyMap<string, Code>;
  /** The template that has nothing left to do after this place, and the variables of its parameters. */
  tailOf?: { template: Template; params: string[] };
}

export function startOf(unit: Unit, target: Target): Place {
  const context = { node: 'n', position: '1', size: '1', rule: '-1', variables: new Map() };
  return { unit, target, block: new Block('s'), tag: 'null', ...context };
}
