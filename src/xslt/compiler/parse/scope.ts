import type { Element } from '../../../xml/dom.js';
import { report } from '../../faults.js';
import type { Instruction, Program, Template } from '../program.js';
import type { Expr } from '../xpath/index.js';
import { expand, fault, words } from './syntax.js';

/** What names mean at a place in a skin. */
export interface Scope {
  variables: Set<string>;
  templates: Map<string, Template>;
  sets: Map<string, Template>;
  /** By the namespace in the stylesheet, what stands for it in the result. */
  aliases: Map<string, { prefix: string; uri: string }>;
  counting: Program['counting'];
  extensions: Program['extensions'];
  /** By their text, the expressions that have been parsed. */
  parsed: Map<string, Expr>;
}

export function withVariable(scope: Scope, name: string): Scope {
  return { ...scope, variables: new Set(scope.variables).add(name) };
}

export function attributeSets(source: Element, names: string | null, scope: Scope): Instruction[] {
  return words(names).flatMap((name): Instruction | [] => {
    const template = scope.sets.get(expand(source, name));
    if (!template) report(fault(source, `No attribute set is named "${name}"`));
    return template ? { kind: 'call', source, template, args: [] } : [];
  });
}
