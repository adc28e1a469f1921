import type { Element } from '../../../xml/dom.js';
import { report } from '../../faults.js';
import { isXslt, type Skin } from '../../skin.js';
import type { Instruction, Program, Template } from '../program.js';
import { defaultPriority, dispatchKey } from '../xpath/index.js';
import { type Declaration, declarationsOf, winners } from './declarations.js';
import { expression, pattern } from './expressions.js';
import { parseBinding, parseBody, parseTemplateBody } from './instructions.js';
import { attributeSets, type Scope } from './scope.js';
import { aliases, decimalFormats, output, spaceRules } from './settings.js';
import { at, childrenOf, expand, fault, isForwardsCompatible, nameOf, unsupported } from './syntax.js';

/** Parses and checks the whole skin, so that every static error is found before it runs. */
export function parseProgram(skin: Skin): Program {
  const all = declarationsOf(skin.modules[0]);
  const named = (...names: string[]): Declaration[] => all.filter(({ source }) => isXslt(source, ...names));
  const sources = (name: string): Element[] => named(name).map(({ source }) => source);
  const program: Program = {
    templates: [],
    modes: new Map(),
    globals: new Map(),
    keys: new Map(),
    counting: new Set(),
    decimalFormats: decimalFormats(sources('decimal-format')),
    spaceRules: spaceRules(named('strip-space', 'preserve-space')),
    output: output(skin, sources('output')),
    extensions: skin.extensions,
  };

  const declare = (declaration: Declaration, label: string): Template => {
    const template = { ...declaration, id: program.templates.length, label, params: [], body: [], mode: '' };
    program.templates.push(template);
    return template;
  };
  const templates = all
    .filter(({ source }) => isXslt(source, 'template') || !source.parentElement)
    .map((declaration) => declare(declaration, labelOf(declaration.source)));
  const globals = winners(named('variable', 'param'));
  const scope: Scope = {
    variables: new Set(globals.keys()),
    templates: winners(templates.filter(({ source }) => source.parentElement && source.hasAttribute('name'))),
    sets: new Map(),
    counting: program.counting,
    extensions: skin.extensions,
    parsed: new Map(),
    aliases: aliases(sources('namespace-alias')),
  };

  for (const set of named('attribute-set')) {
    const name = nameOf(set.source);
    if (!scope.sets.has(name)) scope.sets.set(name, declare(set, `attribute set "${name}"`));
  }
  for (const source of sources('attribute-set')) {
    const attributes = parseBody(childrenOf(source, 'attribute'), source, scope);
    const used = attributeSets(source, source.getAttribute('use-attribute-sets'), scope);
    scope.sets.get(nameOf(source))!.body.push(...used, ...attributes);
  }
  for (const set of scope.sets.values()) assertNotCircular(set, []);
  for (const [name, { source }] of globals) {
    const isParam = source.localName === 'param';
    program.globals.set(name, { ...parseBinding(source, scope), id: program.globals.size, isParam });
  }
  for (const source of sources('key')) {
    const key = { match: pattern(source, 'match', scope)!, use: expression(source, 'use', scope) };
    program.keys.set(nameOf(source), [...(program.keys.get(nameOf(source)) ?? []), key]);
  }
  for (const template of templates) parseTemplate(template, scope, program);
  for (const rules of program.modes.values()) {
    rules.sort(
      (a, b) =>
        b.template.precedence - a.template.precedence ||
        b.priority - a.priority ||
        b.template.id - a.template.id,
    );
  }
  return program;
}

function labelOf(source: Element): string {
  if (!source.parentElement) return 'template match="/"';
  const attributes = ['name', 'match', 'mode'].filter((name) => source.hasAttribute(name));
  return `template ${attributes.map((name) => `${name}="${source.getAttribute(name)}"`).join(' ')}`;
}

function parseTemplate(template: Template, scope: Scope, { modes }: Program): void {
  const { source } = template;
  const isSimplified = !source.parentElement;
  const attribute = (name: string): string | null => (isSimplified ? null : source.getAttribute(name));
  const match = pattern(source, 'match', scope, isSimplified ? '/' : undefined);
  const [mode, priority] = [attribute('mode'), attribute('priority')];
  if (!match && attribute('name') === null) {
    report(fault(source, `<${source.nodeName}> needs the attribute match or name`));
  }
  const isNumber = /^\s*-?(\d+(?:\.\d*)?|\.\d+)\s*$/.test(priority ?? '');
  if (priority !== null && !isNumber && !isForwardsCompatible(source)) {
    report(fault(at(source, 'priority'), `The priority is "${priority}": expected a number`));
  }
  if (mode?.startsWith('#')) {
    if (!isForwardsCompatible(source)) report(unsupported(source, `The mode ${mode}`));
  } else if (mode !== null) template.mode = expand(source, mode);
  if (isSimplified) template.body = parseBody([source], source, scope);
  else Object.assign(template, parseTemplateBody(source, scope));
  if (!modes.has(template.mode)) modes.set(template.mode, []);
  for (const path of match?.alternatives ?? []) {
    const rule = {
      ...dispatchKey(path),
      pattern: path,
      priority: isNumber ? Number(priority) : defaultPriority(path),
      template,
    };
    modes.get(template.mode)!.push(rule);
  }
}

function assertNotCircular(set: Template, trail: Template[]): void {
  if (trail.includes(set)) return report(fault(set.source, `The ${set.label} uses itself`));
  set.body.forEach(
    (item: Instruction) => item.kind === 'call' && assertNotCircular(item.template, [...trail, set]),
  );
}
