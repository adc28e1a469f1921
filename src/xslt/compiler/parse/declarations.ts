// The top-level elements of a skin and its modules, by import precedence.
import type { Element } from '../../../xml/dom.js';
import { isBlank } from '../../../xml/names.js';
import { report } from '../../faults.js';
import { isXslt, type Module, XSLT_NAMESPACE } from '../../skin.js';
import {
  at,
  assertAttributes,
  contentOf,
  fault,
  isForwardsCompatible,
  misplaced,
  nameOf,
  words,
} from './syntax.js';

export interface Declaration {
  source: Element;
  precedence: number;
  lowestImport: number;
}

const DECLARATIONS = words(
  'attribute-set decimal-format import include key namespace-alias output param preserve-space strip-space template variable',
);

/** All top-level elements, from the lowest import precedence up. A simplified stylesheet is one. */
export function declarationsOf(principal: Module): Declaration[] {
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
  assertAttributes(root);
  const elements: Element[] = [];
  for (const child of contentOf(root)) {
    if (typeof child === 'string') {
      if (!isBlank(child)) report(fault(root, `<${root.nodeName}> cannot hold the text "${child.trim()}"`));
    } else if (isXslt(child, ...DECLARATIONS)) {
      if (child.localName === 'import' && elements.some((element) => element.localName !== 'import')) {
        report(fault(child, `<${child.nodeName}> must come before all other elements of its stylesheet`));
      }
      assertAttributes(child);
      elements.push(child);
    } else if ((child.namespaceURI ?? XSLT_NAMESPACE) === XSLT_NAMESPACE && !isForwardsCompatible(root)) {
      report(misplaced(child));
    }
  }
  return elements;
}

/** By name, the declaration with the highest import precedence. */
export function winners<T extends Declaration>(declarations: T[]): Map<string, T> {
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
