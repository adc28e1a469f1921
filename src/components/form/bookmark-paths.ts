import { parsePath } from '../../el/path.js';
import type { Element } from '../../xml/dom.js';
import { isElement } from './elements.js';
import { SELF } from './repeat/blank.js';
import type { Controls } from './vocabulary.js';

/** Stands for every index of a repeated list. */
const ANY_ROW = Symbol('any row');

export type PathKeys = readonly (string | typeof ANY_ROW)[];

/** The paths that no bookmark may hold, also those of fields that this user does not see. */
export function privatePaths(
  element: Element,
  controls: Controls,
  inherited = false,
  owner: PathKeys = [],
): PathKeys[] {
  const isPrivate = inherited || element.getAttribute('bookmark') === 'false';
  const reference = element.getAttribute('modelReference');
  const keys = reference && reference !== SELF ? [...owner, ...parsePath(reference).keys] : owner;
  const control = controls.get(element.nodeName);
  const isSecret = isPrivate || control?.secret || control?.kind === 'file';
  const inner: PathKeys = element.nodeName === 'repeat' ? [...keys, ANY_ROW] : owner;
  return [
    ...(reference && isSecret ? [keys] : []),
    ...element.nodes.filter(isElement).flatMap((child) => privatePaths(child, controls, isPrivate, inner)),
  ];
}

/** Whether the path is one of these, or lies in or around one. */
export const overlaps = (paths: readonly PathKeys[], keys: readonly string[]): boolean =>
  paths.some((path) => path.every((key, at) => at >= keys.length || key === ANY_ROW || key === keys[at]));

/** A path as a bookmark spells it. */
export const nameOf = (keys: readonly string[]): string =>
  keys.map((key) => key.replace(/[.\\]/g, '\\$&')).join('.');
