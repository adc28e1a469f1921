import type { Control } from '../../core/control.js';
import { didYouMean } from '../../el/nearest.js';
import { typeAt, typeOfField, VALUE, type Type } from '../../el/types.js';
import type { Element } from '../../xml/dom.js';

/** What is known of the model, or of a part of it. */
export interface Shape {
  type: Type;
  sample?: unknown;
  /** XML cannot show that digits are text, or that a single element is a list. */
  isXml?: boolean;
}

export const UNKNOWN: Shape = { type: VALUE };

const WORDS: Partial<Record<Type['category'], string>> = {
  string: 'text',
  numeric: 'a number',
  logical: 'a boolean',
  member: 'an object',
  set: 'a list',
};

export const namesIn = ({ type }: Shape): string[] => [...(type.properties?.keys() ?? [])];

export function elementIn(shape: Shape): Shape {
  const { type, sample, isXml } = shape;
  if (type.category !== 'set') return isXml ? shape : UNKNOWN;
  return { type: type.element ?? VALUE, sample: (sample as unknown[] | undefined)?.[0], isXml };
}

/** The shape at the end of a path, or why there is none. `mayLack` says which keys need not exist. */
export function follow(start: Shape, keys: readonly string[], mayLack: boolean[] = []): Shape | string {
  let shape = start;
  for (const [index, key] of keys.entries()) {
    if (shape.isXml && shape.type.category !== 'set' && /^\d+$/.test(key)) continue;
    const type = typeAt(shape.type, [key]);
    if (!type) {
      const { category } = shape.type;
      if (category === 'member' && mayLack[index]) return UNKNOWN;
      const owner = category === 'member' ? 'there is' : `${WORDS[category]} has`;
      return `${owner} no property "${key}"${didYouMean(key, namesIn(shape))}`;
    }
    shape = {
      type,
      sample: (shape.sample as Record<string, unknown> | undefined)?.[key],
      isXml: shape.isXml,
    };
  }
  return shape;
}

const SCALARS = ['string', 'numeric', 'logical'];

function scalarsFor(typeName: string): string[] {
  if (['date', 'dateTime', 'localDateTime', 'decimal', 'bigint', 'long'].includes(typeName))
    return ['string', 'numeric'];
  const { category } = typeOfField(typeName);
  return SCALARS.includes(category) ? [category] : typeName ? [...SCALARS, 'member', 'set'] : SCALARS;
}

/** Why the element cannot hold a value of this shape, if it cannot. */
export function misfit(element: Element, control: Control | undefined, shape: Shape): string | undefined {
  const kind = kindOf(element, control);
  const name = element.nodeName;
  const typeName = element.getAttribute('type') ?? '';
  const unless = ({ type, sample, isXml }: Shape, fitting: string[], what: string): string | undefined => {
    // An expression may read "12" as a number, but a field would change the property's kind.
    const category = typeof sample === 'string' && !isXml ? 'string' : type.category;
    const mayBeText = isXml && SCALARS.includes(category) && fitting.includes('string');
    const fits = fitting.includes(category) || mayBeText || !WORDS[category];
    return fits ? undefined : `${WORDS[category]}, which does not fit ${what}`;
  };
  const list = shape.isXml ? undefined : unless(shape, ['set'], `<${name}>`);

  if (name === 'repeat') return list;
  if (name === 'xtable' || name === 'xtree') return unless(shape, ['set', 'member'], `<${name}>`);
  if (kind === 'file') return unless(shape, ['member'], `<${name}>`);
  if (kind === 'flag') return unless(shape, ['logical'], `<${name}>`);
  if (kind === 'choices' && list) return list;

  if (!control && name !== 'label') return undefined;
  if (name === 'label' && ['', 'string'].includes(typeName)) return undefined;
  // The elements of such a list may be link rows.
  if (kind !== control?.kind) return undefined;
  const value = kind === 'choices' ? elementIn(shape) : shape;
  const isNoDate =
    /^date(Time)?$/.test(typeName) && typeof value.sample === 'string' && /^\D/.test(value.sample);
  const fitting = isNoDate ? [] : scalarsFor(typeName);
  const fault = unless(value, fitting, typeName ? `type="${typeName}"` : `<${name}>`);
  return fault && (kind === 'choices' ? `a list whose element is ${fault}` : fault);
}

/** Where, in the text of a path that cannot be followed, the key stands that breaks it. The path starts at `from`. */
export function offsetOfBreak(
  text: string,
  from: number,
  keys: readonly string[],
  follows: (keys: readonly string[]) => boolean,
): number {
  let end = from;
  for (const [index, key] of keys.entries()) {
    const start = text.indexOf(key, end);
    if (start < 0) break;
    if (!follows(keys.slice(0, index + 1))) return start;
    end = start + key.length;
  }
  return from;
}

/** A choice that declares `multiple`, as a lookup does, holds a list when that is set. */
export function kindOf(element: Element, control: Control | undefined): Control['kind'] {
  const isMultiple = control?.attributes?.multiple && element.getAttribute('multiple') === 'true';
  return isMultiple && control.kind === 'choice' ? 'choices' : control?.kind;
}
