import { htmlUri, htmlValue } from './escape.js';

const words = (list: string): Set<string> => new Set(list.split(' '));

const VOID = words(
  'area base basefont br col embed frame hr img input isindex link meta param source track wbr',
);
const DROPS_LINE_END = words('listing pre textarea');
const BOOLEAN = words(
  'async autofocus autoplay checked compact controls declare default defer disabled formnovalidate hidden ' +
    'ismap loop multiple muted nohref noresize noshade novalidate nowrap open readonly required reversed selected',
);
const URI = words(
  'action background cite classid codebase formaction href longdesc poster profile src usemap',
);

export type ElementKind = 'normal' | 'void' | 'preformatted' | 'raw' | 'head';
export type AttributeKind = 'normal' | 'boolean' | 'uri';

const MAX_REMEMBERED = 2000;

/** Names come from documents too, so only so many are remembered. */
export function remembering<T>(compute: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    let value = known.get(name);
    if (value === undefined) {
      value = compute(name);
      if (known.size < MAX_REMEMBERED && name.length < 64) known.set(name, value);
    }
    return value;
  };
}

export const elementKind = remembering((name): ElementKind => {
  const lower = name.toLowerCase();
  if (VOID.has(lower)) return 'void';
  if (DROPS_LINE_END.has(lower)) return 'preformatted';
  if (lower === 'script' || lower === 'style') return 'raw';
  return lower === 'head' ? 'head' : 'normal';
});

export function attributeKind(name: string): AttributeKind {
  const lower = name.toLowerCase();
  if (BOOLEAN.has(lower)) return 'boolean';
  return URI.has(lower) ? 'uri' : 'normal';
}

const attributeSyntax = remembering((name) => ({ kind: attributeKind(name), start: ` ${name}="` }));

/** The attribute as it stands in a start tag, with the space before it. */
export function htmlAttribute(name: string, value: string): string {
  const { kind, start } = attributeSyntax(name);
  if (kind === 'boolean' && value.toLowerCase() === name.toLowerCase()) return ` ${name}`;
  return start + (kind === 'uri' ? htmlUri(value) : htmlValue(value)) + '"';
}

/** A browser drops the first line end of a `pre` or `textarea`. */
export function keepLineEnd(content: string): string {
  return content.charCodeAt(0) === 10 ? '\n' + content : content;
}

export function htmlElement(name: string, attributes: string, content: string): string {
  const kind = elementKind(name);
  const start = '<' + name + attributes + '>';
  if (kind === 'void') return start + content;
  return start + (kind === 'preformatted' ? keepLineEnd(content) : content) + '</' + name + '>';
}
