import type { Element } from '../../../xml/dom.js';
import { isBlank } from '../../../xml/names.js';
import { report } from '../../faults.js';
import { isXslt, XSLT_NAMESPACE } from '../../skin.js';
import type { Avt, Binding, Instruction, Sort, Template } from '../program.js';
import { avt, expression, pattern } from './expressions.js';
import { designated, parseLiteral } from './literals.js';
import { attributeSets, type Scope, withVariable } from './scope.js';
import {
  at,
  camelCase,
  assertAttributes,
  childrenOf,
  choiceOf,
  contentOf,
  expand,
  fault,
  isForwardsCompatible,
  isGuarded,
  isYes,
  misplaced,
  nameOf,
  unsupported,
  words,
} from './syntax.js';

type Content = (Element | string)[];
type Parser = (source: Element, scope: Scope) => Instruction | Instruction[];

const DEPENDENT = ['when', 'otherwise', 'sort', 'with-param'];

const bodyOf = (source: Element, scope: Scope): Instruction[] => parseBody(contentOf(source), source, scope);
const usedSets = (source: Element, scope: Scope): Instruction[] =>
  attributeSets(source, source.getAttribute('use-attribute-sets'), scope);
const avtOf = (source: Element, name: string, scope: Scope): Avt | undefined =>
  source.hasAttribute(name) ? avt(source, name, scope) : undefined;
const computedName = (source: Element, scope: Scope): { name: Avt; namespace?: Avt } => ({
  name: avtOf(source, 'name', scope)!,
  namespace: avtOf(source, 'namespace', scope),
});

const PARSERS: Record<string, Parser> = {
  'apply-imports': (source) => (childrenOf(source), { kind: 'apply-imports', source }),
  'apply-templates': (source, scope) => {
    const children = childrenOf(source, 'sort', 'with-param');
    const mode = source.getAttribute('mode');
    if (mode?.startsWith('#')) report(unsupported(source, `The mode ${mode}`));
    return {
      kind: 'apply',
      source,
      select: expression(source, 'select', scope, 'node()'),
      mode: mode === null ? '' : expand(source, mode),
      sorts: children.filter((child) => child.localName === 'sort').map((child) => parseSort(child, scope)),
      args: children.filter((child) => child.localName !== 'sort').map((child) => parseBinding(child, scope)),
    };
  },
  attribute: (source, scope) => ({
    kind: 'attribute',
    source,
    ...computedName(source, scope),
    body: bodyOf(source, scope),
  }),
  'call-template': (source, scope) => {
    const template = scope.templates.get(nameOf(source));
    if (!template) report(fault(at(source, 'name'), `No template is named "${source.getAttribute('name')}"`));
    const args = childrenOf(source, 'with-param').map((child) => parseBinding(child, scope));
    return template ? { kind: 'call', source, template, args } : [];
  },
  choose: (source, scope) => {
    const children = childrenOf(source, 'when', 'otherwise');
    if (children[0]?.localName !== 'when')
      report(fault(source, `<${source.nodeName}> must start with a when`));
    const early = children.slice(0, -1).find((child) => child.localName === 'otherwise');
    if (early) report(misplaced(early));
    const branches = children.map((child) => ({
      test: child.localName === 'when' ? expression(child, 'test', scope) : undefined,
      body: bodyOf(child, scope),
    }));
    return { kind: 'choose', source, branches };
  },
  comment: (source, scope) => ({ kind: 'comment', source, body: bodyOf(source, scope) }),
  copy: (source, scope) => ({
    kind: 'copy',
    source,
    sets: usedSets(source, scope),
    body: bodyOf(source, scope),
  }),
  'copy-of': (source, scope) => (
    childrenOf(source),
    { kind: 'copy-of', source, select: expression(source, 'select', scope) }
  ),
  element: (source, scope) => {
    const body = [...usedSets(source, scope), ...bodyOf(source, scope)];
    return { kind: 'element', source, ...computedName(source, scope), namespaces: [], body };
  },
  fallback: () => [],
  'for-each': (source, scope) => {
    const [sorts, content] = splitLeading(source, 'sort');
    return {
      kind: 'for-each',
      source,
      select: expression(source, 'select', scope),
      sorts: sorts.map((sort) => parseSort(sort, scope)),
      body: parseBody(content, source, scope),
    };
  },
  if: (source, scope) => {
    const branches = [{ test: expression(source, 'test', scope), body: bodyOf(source, scope) }];
    return { kind: 'choose', source, branches };
  },
  message: (source, scope) => ({
    kind: 'message',
    source,
    terminates: isYes(source, 'terminate'),
    body: bodyOf(source, scope),
  }),
  number: (source, scope) => ({
    kind: 'number',
    source,
    level: choiceOf(source, 'level', ['single', 'multiple', 'any']) ?? 'single',
    value: source.hasAttribute('value') ? expression(source, 'value', scope) : undefined,
    count: pattern(source, 'count', scope),
    from: pattern(source, 'from', scope),
    options: optionsOf(source, 'format lang letter-value grouping-separator grouping-size', scope),
  }),
  'processing-instruction': (source, scope) => ({
    kind: 'instruction',
    source,
    name: avtOf(source, 'name', scope)!,
    body: bodyOf(source, scope),
  }),
  text: (source) => {
    if (source.firstElementChild) report(misplaced(source.firstElementChild));
    return { kind: 'text', source, value: source.textContent, raw: isYes(source, 'disable-output-escaping') };
  },
  'value-of': (source, scope) => {
    childrenOf(source);
    const value = expression(source, 'select', scope);
    return { kind: 'text', source, value, raw: isYes(source, 'disable-output-escaping') };
  },
  variable: (source, scope) => ({ kind: 'variable', source, binding: parseBinding(source, scope) }),
};

export function parseBody(content: Content, parent: Element, scope: Scope): Instruction[] {
  return content.flatMap((item): Instruction | Instruction[] => {
    if (typeof item === 'string') return { kind: 'text', source: parent, value: item, raw: false };
    const parsed = parseInstruction(item, scope);
    if (isXslt(item, 'variable', 'param')) scope = withVariable(scope, nameOf(item));
    return parsed;
  });
}

export function parseTemplateBody(source: Element, scope: Scope): Pick<Template, 'params' | 'body'> {
  const [leading, content] = splitLeading(source, 'param');
  const params: Binding[] = [];
  for (const child of leading) {
    const param = parseBinding(child, scope);
    if (params.some(({ name }) => name === param.name)) {
      report(fault(at(child, 'name'), `The parameter "${param.name}" is declared twice`));
    }
    params.push(param);
    scope = withVariable(scope, param.name);
  }
  return { params, body: parseBody(content, source, scope) };
}

export function parseBinding(source: Element, scope: Scope): Binding {
  const name = nameOf(source);
  const content = contentOf(source);
  if (content.length > 0 && !source.hasAttribute('select')) {
    return { name, source, body: parseBody(content, source, scope) };
  }
  if (content.some((item) => typeof item !== 'string' || !isBlank(item))) {
    report(
      fault(source, `<${source.nodeName}> has both the attribute select and content: expected one of them`),
    );
  }
  return { name, source, select: expression(source, 'select', scope, "''"), body: [] };
}

function parseInstruction(source: Element, scope: Scope): Instruction | Instruction[] {
  const { namespaceURI, localName, nodeName } = source;
  if (namespaceURI === XSLT_NAMESPACE) {
    if (Object.hasOwn(PARSERS, localName)) {
      assertAttributes(source);
      return PARSERS[localName]!(source, scope);
    }
    if (!isForwardsCompatible(source)) {
      report(misplaced(source));
      // Of what it holds, only that is checked which does not depend on the element that was meant.
      const content = contentOf(source).filter(
        (item) => typeof item === 'string' || !isXslt(item, ...DEPENDENT),
      );
      return parseBody(content, source, scope);
    }
  } else if (!namespaceURI || !designated(source, 'extension-element-prefixes').includes(namespaceURI)) {
    return parseLiteral(source, scope, bodyOf);
  }
  const fallbacks = source.children.filter((child) => isXslt(child, 'fallback'));
  // A branch keeps each fallback's variables to itself.
  if (fallbacks.length)
    return fallbacks.map((child) => ({ kind: 'choose', source, branches: [{ body: bodyOf(child, scope) }] }));
  if (namespaceURI !== XSLT_NAMESPACE && !isGuarded(source, 'element-available')) {
    report(unsupported(source, `The extension element <${nodeName}>`));
  }
  return { kind: 'fail', source, reason: `<${nodeName}> is not part of XSLT 1.0, and has no fallback` };
}

function parseSort(source: Element, scope: Scope): Sort {
  const choices = {
    order: ['ascending', 'descending'],
    'case-order': ['upper-first', 'lower-first'],
    'data-type': ['text', 'number'],
  };
  for (const [name, values] of Object.entries(choices)) {
    if (!/[{:]/.test(source.getAttribute(name) ?? '')) choiceOf(source, name, values);
  }
  return {
    select: expression(source, 'select', scope, '.'),
    options: optionsOf(source, 'lang data-type order case-order', scope),
  };
}

/** By name in camel case, as the run time takes them. */
function optionsOf(source: Element, names: string, scope: Scope): Record<string, Avt> {
  const present = words(names).filter((name) => source.hasAttribute(name));
  return Object.fromEntries(present.map((name) => [camelCase(name), avtOf(source, name, scope)!]));
}

/** The leading children of one name, and the content after them. */
function splitLeading(source: Element, name: string): [Element[], Content] {
  const content = contentOf(source);
  const leading: Element[] = [];
  let end = 0;
  for (const [i, item] of content.entries()) {
    if (typeof item === 'string' ? !isBlank(item) : !isXslt(item, name)) break;
    if (typeof item === 'string') continue;
    assertAttributes(item);
    leading.push(item);
    end = i + 1;
  }
  return [leading, content.slice(end)];
}
