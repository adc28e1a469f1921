// The declarations that hold no instructions.
import type { Element } from '../../../xml/dom.js';
import { localNameOf, prefixOf } from '../../../xml/names.js';
import { report } from '../../faults.js';
import type { Skin } from '../../skin.js';
import type { Program } from '../program.js';
import { type DecimalFormat, defaultDecimalFormat } from '../runtime/format-number.js';
import { expandedName, type Output } from '../runtime/serialize.js';
import type { SpaceRule } from '../runtime/strip.js';
import type { Declaration } from './declarations.js';
import type { Scope } from './scope.js';
import {
  at,
  camelCase,
  choiceOf,
  expand,
  fault,
  isForwardsCompatible,
  nameOf,
  namespaceOf,
  unsupported,
  words,
} from './syntax.js';

export function aliases(sources: Element[]): Scope['aliases'] {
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

export function decimalFormats(sources: Element[]): Program['decimalFormats'] {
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

export function spaceRules(declarations: Declaration[]): SpaceRule[] {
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

export function output(skin: Skin, sources: Element[]): Output {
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
