import { compileFunction } from 'node:vm';
import { localNameOf } from '../../xml/names.js';
import type { SkinFiles } from '../files.js';
import { Analysis } from './analyse.js';
import { emitHtml } from './emit/html.js';
import { emitText, emitTree } from './emit/results.js';
import { emitRoutine } from './emit/routines.js';
import type { Choice, Linker, Routine, Target, Unit } from './emit/unit.js';
import type { Global, Program, Template } from './program.js';
import { remembering } from './runtime/html.js';
import * as results from './runtime/index.js';
import { Run } from './runtime/run.js';
import * as xpath from './runtime/xpath/index.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Compiled = (...args: any[]) => any;

/** Elements of a name that a pattern mentions have a function of their own, which tries only their rules. */
interface RuleSlots {
  byName: (name: string) => number;
  other: number;
}

// Copied into plain objects, because V8 does not inline calls through a module's namespace.
const [x, r] = [{ ...xpath }, { ...results }];

/** A skin's functions. Each is emitted when first called, so a page pays only for the templates that it uses. */
export class Functions implements Linker {
  readonly analysis: Analysis;
  readonly run: Run;
  readonly emitNode = { html: emitHtml, text: emitText, tree: emitTree };
  private readonly functions: Compiled[] = [];
  private readonly slots = new Map<string, number>();
  private readonly ruleSlots = new Map<string, RuleSlots>();
  private readonly constants: unknown[] = [];
  private readonly indexes = new Map<unknown, number>();

  constructor(
    readonly program: Program,
    files: SkinFiles,
  ) {
    this.analysis = new Analysis(program);
    this.run = new Run(program, files, {
      global: (global) => this.get(`global ${global.id}`, { global }),
      key: (name) => this.get(`key ${name}`, { keys: program.keys.get(name)! }),
      imported: (rule, target, node) => {
        const importedBy = program.templates[rule]!;
        const { other, byName } = this.slotsOf({
          mode: importedBy.mode,
          target: target as Target,
          importedBy,
        });
        return this.functions[node.nodeType === 1 ? byName(node.nodeName) : other]!;
      },
    });
  }

  /** Applies templates in the default mode. */
  entry(target: Target): Compiled {
    return this.functions[this.slotsOf({ mode: '', target }).other]!;
  }

  template(template: Template, target: Target): string {
    return `f[${this.slotOf(`template ${target} ${template.id}`, { template, target })}]`;
  }

  rules(mode: string, target: Target, node: string, unit: Unit): string {
    const { other, byName } = this.slotsOf({ mode, target });
    return `f[${node}.nodeType === 1 ? ${unit.hoist(this.constant(byName))}(${node}.nodeName) : ${other}]`;
  }

  global(global: Global): string {
    return `(g.values[${global.id}] ?? g.global(${this.constant(global)}))`;
  }

  constant(value: unknown): string {
    return `k[${this.indexOf(value)}]`;
  }

  indexOf(value: unknown): number {
    if (!this.indexes.has(value)) this.indexes.set(value, this.constants.push(value) - 1);
    return this.indexes.get(value)!;
  }

  private slotsOf(choice: Choice): RuleSlots {
    const key = `${choice.target} ${choice.importedBy?.precedence} ${choice.mode}`;
    let slots = this.ruleSlots.get(key);
    if (!slots) {
      const names = new Set(this.program.modes.get(choice.mode)?.map((rule) => rule.localName));
      const other = this.slotOf(`rules * ${key}`, choice);
      const byName = remembering((name) => {
        const localName = localNameOf(name);
        return names.has(localName)
          ? this.slotOf(`rules ${localName} ${key}`, { ...choice, localName })
          : other;
      });
      this.ruleSlots.set(key, (slots = { other, byName }));
    }
    return slots;
  }

  private get(key: string, routine: Routine): Compiled {
    return this.functions[this.slotOf(key, routine)]!;
  }

  private slotOf(key: string, routine: Routine): number {
    const known = this.slots.get(key);
    if (known !== undefined) return known;
    const slot = this.functions.length;
    let compiled: Compiled | undefined;
    this.functions.push((...args) => (this.functions[slot] = compiled ??= this.compile(routine))(...args));
    this.slots.set(key, slot);
    return slot;
  }

  private compile(routine: Routine): Compiled {
    const create = compileFunction(`'use strict';\n${emitRoutine(routine, this)}`, ['x', 'r', 'g', 'f', 'k']);
    return (create as Compiled)(x, r, this.run, this.functions, this.constants) as Compiled;
  }
}
