import type { Element } from '../../xml/dom.js';
import type { Extensions } from '../extensions.js';
import type { DecimalFormat } from './runtime/format-number.js';
import type { Output } from './runtime/serialize.js';
import type { SpaceRule } from './runtime/strip.js';
import type { DispatchKey, Expr, Pattern as PathPattern } from './xpath/index.js';

// What the parser makes of a skin. Names are expanded, and `source` is the element that the author wrote.

export interface Expression {
  ast: Expr;
  source: Element;
}

export interface Pattern {
  alternatives: PathPattern[];
  source: Element;
}

/** An attribute value template. */
export type Avt = (string | Expression)[];

export interface Binding {
  name: string;
  select?: Expression;
  body: Instruction[];
  source: Element;
}

export interface Sort {
  select: Expression;
  options: Record<string, Avt>;
}

type Kinds =
  | { kind: 'text'; value: string | Expression; raw: boolean }
  | { kind: 'element'; name: Avt; namespace?: Avt; namespaces: string[]; body: Instruction[] }
  | { kind: 'attribute'; name: Avt; namespace?: Avt; body: Instruction[] }
  | { kind: 'comment'; body: Instruction[] }
  | { kind: 'instruction'; name: Avt; body: Instruction[] }
  | { kind: 'copy'; sets: Instruction[]; body: Instruction[] }
  | { kind: 'copy-of'; select: Expression }
  | { kind: 'choose'; branches: { test?: Expression; body: Instruction[] }[] }
  | { kind: 'for-each'; select: Expression; sorts: Sort[]; body: Instruction[] }
  | { kind: 'apply'; select: Expression; sorts: Sort[]; mode: string; args: Binding[] }
  | { kind: 'call'; template: Template; args: Binding[] }
  | { kind: 'apply-imports' }
  | { kind: 'variable'; binding: Binding }
  | { kind: 'message'; terminates: boolean; body: Instruction[] }
  | { kind: 'fail'; reason: string }
  | {
      kind: 'number';
      level: string;
      value?: Expression;
      count?: Pattern;
      from?: Pattern;
      options: Record<string, Avt>;
    };

export type Instruction = Kinds & { source: Element };
export type InstructionOf<K extends Instruction['kind']> = Extract<Instruction, { kind: K }>;

/** An attribute set is a template too, which its users call. */
export interface Template {
  id: number;
  /** How an error names it. */
  label: string;
  params: Binding[];
  body: Instruction[];
  mode: string;
  precedence: number;
  /** The lowest precedence among the modules that its own imports. */
  lowestImport: number;
  source: Element;
}

export interface Rule extends DispatchKey {
  pattern: PathPattern;
  priority: number;
  template: Template;
}

export interface Key {
  match: Pattern;
  use: Expression;
}

export interface Global extends Binding {
  id: number;
  isParam: boolean;
}

export interface Program {
  templates: Template[];
  /** By mode, with the rule that wins first. The default mode is the empty string. */
  modes: Map<string, Rule[]>;
  globals: Map<string, Global>;
  keys: Map<string, Key[]>;
  decimalFormats: Map<string, DecimalFormat>;
  /** The instructions whose own expressions use the context's position or size. */
  counting: Set<Element>;
  spaceRules: SpaceRule[];
  output: Output;
  extensions: Extensions;
}
