import type { CompleteControl } from '../../core/control.js';
import type { Site } from '../../core/site.js';
import { parsePath, type Path } from '../../el/path.js';
import { locate } from '../../errors.js';
import type { FieldType } from '../../format/index.js';
import { hash } from '../../state/fingerprint.js';
import type { Element } from '../../xml/dom.js';
import { BUILT_IN_CONTROLS } from './controls/index.js';
import { isElement, isSet, locationOf } from './elements.js';
import { embeddableOf } from './embedded.js';
import { declaredType } from './lint.js';
import { BUTTONS } from './vocabulary.js';

/** What can be said of an element without a model. */
export interface Part {
  readonly kind: 'field' | 'label' | 'button' | 'error' | 'panel' | 'embedded';
  /** The indexes of the children that lead from the root to the element. */
  readonly route: readonly number[];
  readonly id: string;
  readonly key: string;
  readonly control: CompleteControl | undefined;
  readonly editable: boolean;
  readonly path: Path | undefined;
  readonly type: FieldType | undefined;
  readonly pattern: string | undefined;
  readonly as: string | undefined;
  /** For what its control works out once. */
  cache: unknown;
}

/** The parts of a form in document order. It holds for every unchanged copy of the DOM that it was made from. */
export type Outline = readonly Part[];

function kindOf(element: Element, hidden: boolean, disabled: boolean, site: Site): Part['kind'] | undefined {
  const name = element.nodeName;
  if (site.controls.has(name)) return 'field';
  if (hidden) return undefined;
  if (BUTTONS.has(name)) return disabled ? undefined : 'button';
  if (name === 'errorElement' || name === 'repeat') return 'error';
  if (name === 'xpanel') return 'panel';
  if (name === 'label' && element.getAttribute('modelReference')) return 'label';
  return embeddableOf(element, site) && 'embedded';
}

/** In a `repeat`, the id says which element is meant, and the index changes as elements move. */
const keyPathOf = (id: string, path: Path | undefined): string =>
  (id.includes(':') ? path?.text.replace(/\[\d+\]/g, '[]') : path?.text) ?? '';

function partOf(
  element: Element,
  kind: Part['kind'],
  route: number[],
  usable: boolean,
  { types, controls }: Site,
): Part {
  const id = element.getAttribute('id')!;
  const reference = element.getAttribute('modelReference');
  const control = controls.get(element.nodeName);
  const isTyped = kind === 'label' || (kind === 'field' && control?.kind !== 'file');
  try {
    const path = reference ? parsePath(reference) : undefined;
    return {
      kind,
      route: [...route],
      id,
      key: kind === 'field' ? hash(`${id} ${element.nodeName} ${keyPathOf(id, path)}`) : '',
      control,
      editable: usable && !isSet(element, 'readonly'),
      path,
      type: isTyped ? declaredType(element, types) : undefined,
      pattern: element.getAttribute('format') || undefined,
      as: element.getAttribute('as') ?? undefined,
      cache: undefined,
    };
  } catch (error) {
    throw locate(error, locationOf(element));
  }
}

/** Finds the parts of a form. On the way it sets the attributes that need no model. */
export function outlineOf(root: Element, site: Site): Outline {
  const parts: Part[] = [];
  const route: number[] = [];

  const visit = (element: Element, outerHidden: boolean, outerDisabled: boolean): void => {
    const name = element.nodeName;
    const hidden = outerHidden || isSet(element, 'hidden');
    const disabled = outerDisabled || isSet(element, 'disabled');
    const control = site.controls.get(name);
    if (control || BUTTONS.has(name)) {
      // A skin may not know that a group hides or disables what is in it.
      if (outerDisabled) element.setAttribute('disabled', 'true');
      if (outerHidden) element.setAttribute('hidden', 'true');
    }
    const kind = kindOf(element, hidden, disabled, site);
    const part = kind && partOf(element, kind, route, !hidden && !disabled, site);
    if (part) parts.push(part);
    control?.prepare?.(element, part!);
    // Skins know the built-in controls by name.
    if (control && !Object.hasOwn(BUILT_IN_CONTROLS, name)) element.setAttribute('wcf-control', 'true');
    if (control?.kind === 'file') root.setAttribute('enctype', 'multipart/form-data');
    if (control?.item) return;
    element.nodes.forEach((child, index) => {
      if (!isElement(child)) return;
      route.push(index);
      visit(child, hidden, disabled);
      route.pop();
    });
  };

  visit(root, false, false);
  return parts;
}
