import type { Element } from '../../../xml/dom.js';
import { isBlank, localNameOf, prefixOf } from '../../../xml/names.js';
import { report } from '../../faults.js';
import { isXslt, type Module, type Skin, XSLT_NAMESPACE } from '../../skin.js';
import type { Instruction, Program, Template } from '../program.js';
import { type DecimalFormat, defaultDecimalFormat } from '../runtime/format-number.js';
import { expandedName, type Output } from '../runtime/serialize.js';
import type { SpaceRule } from '../runtime/strip.js';
import { defaultPriority, dispatchKey } from '../xpath/index.js';
import { expression, pattern } from './expressions.js';
import { attributeSets, camelCase, parseBinding, parseBody, parseTemplateBody } from './instructions.js';
import type { Scope } from './scope.js';
import {
  at,
  checkAttributes,
  childrenOf,
  choiceOf,
  contentOf,
  expand,
  fault,
  isForwardsCompatible,
  misplaced,
  nameOf,
  namespaceOf,
  unsupported,
  words,
} from './syntax.js';

interface Declaration {
  source: Element;
  precedence: number;
  lowestImport: number;
}

const DECLARATIONS = words(
  'attribute-set decimal-format import include key namespace-alias output param preserve-space strip-space template variable',
);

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
  for (const set of scope.sets.values()) checkNotCircular(set, []);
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

/** All top-level elements, from the lowest import precedence up. A simplified stylesheet is one. */
function declarationsOf(principal: Module): Declaration[] {
  const declarations: Declaration[] = [];
  let next = 0;
  (function visit(module: Module): void {
    const lowestImport = next;
    const own: Element[] = [];
    (function collect({ root, links }: Module): void {
      if (!isXslt(root, 'stylesheet', 'transform')) return void own.push(root);
      for (const child of topLevelOf(root)) {
        if (child.localName === 'import') visit(links.get(child)!);
        else if (child.localName === 'include') collect(links.get(child)!);
        else own.push(child);
      }
    })(module);
    const precedence = next++;
    for (const source of own) declarations.push({ source, precedence, lowestImport });
  })(principal);
  return declarations;
}

function topLevelOf(root: Element): Element[] {
  checkAttributes(root);
  const elements: Element[] = [];
  for (const child of contentOf(root)) {
    if (typeof child === 'string') {
      if (!isBlank(child)) report(fault(root, `<${root.nodeName}> cannot hold the text "${child.trim()}"`));
    } else if (isXslt(child, ...DECLARATIONS)) {
      if (child.localName === 'import' && elements.some((element) => element.localName !== 'import')) {
        report(fault(child, `<${child.nodeName}> must come before all other elements of its stylesheet`));
      }
      checkAttributes(child);
      elements.push(child);
    } else if ((child.namespaceURI ?? XSLT_NAMESPACE) === XSLT_NAMESPACE && !isForwardsCompatible(root)) {
      report(misplaced(child));
    }
  }
  return elements;
}

/** By name, the declaration with the highest import precedence. */
function winners<T extends Declaration>(declarations: T[]): Map<string, T> {
  const byName = new Map<string, T>();
  for (const declaration of declarations.toReversed()) {
    const name = nameOf(declaration.source);
    const rival = byName.get(name);
    if (rival?.precedence === declaration.precedence) {
      report(fault(at(rival.source, 'name'), `<${rival.source.nodeName} name="${name}"> is declared twice`));
    }
    if (!rival) byName.set(name, declaration);
  }
  return byName;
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
  const isNumber = /^\s*-?(\d+\.?\d*|\.\d+)\s*$/.test(priority ?? '');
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

function checkNotCircular(set: Template, trail: Template[]): void {
  if (trail.includes(set)) return report(fault(set.source, `The ${set.label} uses itself`));
  set.body.forEach(
    (item: Instruction) => item.kind === 'call' && checkNotCircular(item.template, [...trail, set]),
  );
}

function aliases(sources: Element[]): Scope['aliases'] {
  const resolve = (source: Element, attribute: string): { prefix: string; uri: string } => {
    const prefix = (source.getAttribute(attribute) ?? '').trim();
    return prefix === '#default'
      ? { prefix: '', uri: source.lookupNamespaceURI(null) ?? '' }
      : { prefix, uri: namespaceOf(source, prefix) };
  };
  return new Map(
    sources.map((source) => [resolve(source, 'stylesheet-prefix').uri, resolve(source, 'result-prefix')]),
  );
}

function decimalFormats(sources: Element[]): Program['decimalFormats'] {
  const formats = new Map<string, DecimalFormat>();
  for (const source of sources) {
    const format = { ...defaultDecimalFormat };
    for (const { name, value } of source.attributes) {
      const key = camelCase(name);
      if (!Object.hasOwn(format, key)) continue;
      if (name !== 'NaN' && name !== 'infinity' && [...value].length !== 1) {
        report(fault(at(source, name), `The attribute ${name} is "${value}": expected one character`));
      }
      format[key as keyof DecimalFormat] = value;
    }
    const name = source.hasAttribute('name') ? nameOf(source) : '';
    if (JSON.stringify(formats.get(name) ?? format) !== JSON.stringify(format)) {
      report(fault(source, 'This decimal format is declared twice, with different values'));
    }
    formats.set(name, format);
  }
  return formats.has('') ? formats : formats.set('', defaultDecimalFormat);
}

function spaceRules(declarations: Declaration[]): SpaceRule[] {
  const rules = declarations.flatMap(({ source, precedence }) =>
    words(source.getAttribute('elements')).map((test) => {
      const [prefix, localName] = [prefixOf(test), localNameOf(test)];
      if (localName !== '*') expand(source, test);
      return {
        uri: prefix ? namespaceOf(source, prefix) : test === '*' ? undefined : '',
        localName: localName === '*' ? undefined : localName,
        strips: source.localName === 'strip-space',
        rank: precedence * 3 + Number(test !== '*') + Number(localName !== '*'),
      };
    }),
  );
  return rules.reverse().sort((a, b) => b.rank - a.rank);
}

function output(skin: Skin, sources: Element[]): Output {
  const cdataElements = new Set<string>();
  const settings = { ...skin.output };
  for (const source of sources) {
    const method = source.getAttribute('method')?.trim() ?? 'xml';
    if (!['xml', 'html', 'text'].includes(method)) {
      if (!isForwardsCompatible(source)) report(unsupported(source, `The output method "${method}"`));
      if (settings.method === method) delete settings.method;
    }
    for (const name of ['indent', 'omit-xml-declaration', 'standalone']) {
      const isIgnored = source.hasAttribute(name) && !choiceOf(source, name, ['yes', 'no']);
      if (isIgnored) delete settings[name];
    }
    for (const name of words(source.getAttribute('cdata-section-elements'))) {
      const expanded = expand(source, name);
      cdataElements.add(prefixOf(name) ? expanded : expandedName(source.lookupNamespaceURI(null), name));
    }
  }
  return { settings, cdataElements };
}
