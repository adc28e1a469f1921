import { eachElement } from '../../components/form/elements.js';
import { lintForm } from '../../components/form/lint.js';
import { Element } from '../../xml/dom.js';
import { checkBindings } from './bindings.js';
import { checkKeys } from './keys.js';
import { checkNames } from './names.js';
import { attributeOf, type Report } from './report.js';
import type { Settings } from './settings.js';
import { vocabularyOf } from './vocabulary.js';

function checkIds(root: Element, report: Report): void {
  const seen = new Map<string, Element>();
  eachElement(root, (element) => {
    const id = element.getAttribute('id');
    const first = id && seen.get(id);
    if (first)
      report.warn(
        attributeOf(element, 'id'),
        `The id "${id}" is already used in line ${first.location?.line}`,
      );
    else if (id) seen.set(id, element);
  });
}

export function checkForm(root: Element, settings: Settings, report: Report): void {
  const vocabulary = vocabularyOf(settings.controls);
  checkNames(root, vocabulary, report);
  for (const fault of lintForm(root, { ...settings, handlers: new Map() })) {
    if (fault.code !== 'WCF_FORM_UNKNOWN_HANDLER') report.caught(fault);
    else
      report.warn(fault, fault.reason.replace(/^No handler (".*") is registered/, 'The handler $1 must be'));
  }
  checkIds(root, report);
  checkKeys(root, settings, report);
  checkBindings(root, settings, vocabulary, report);
}

/** A piece that forms include as an entity. On its own, its place in the model is not known. */
export function checkFormPart(root: Element, settings: Settings, report: Report): void {
  const form = new Element('xform');
  form.add(root.cloneNode(true));
  checkForm(form, { ...settings, model: undefined }, report);
}
