import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LRUCache } from 'lru-cache';
import type { Site } from '../../core/site.js';
import { formatLocation, WcfError } from '../../errors.js';
import { findLocalized, listVariants } from '../../i18n/variants.js';
import { titleOf } from '../../render/title.js';
import type { Element } from '../../xml/dom.js';
import { resolveWithin } from '../../xml/files.js';
import { loadXml, parseXml } from '../../xml/load.js';
import { addAccessibleNames } from './accessible-names.js';
import { eachElement, faultAt } from './elements.js';
import { extractFormulas, type ElementFormulas } from './formulas.js';
import { BUILT_IN_HANDLERS } from './handlers.js';
import { assignIds } from './ids.js';
import { lintForm } from './lint.js';
import { outlineOf, type Outline } from './outline.js';
import { dropIndentation } from './tidy.js';
import { translate } from './translate.js';
import { isDeleteButton } from './vocabulary.js';

const OWN_FORMS = fileURLToPath(new URL('../../../forms', import.meta.url));

/** A form's XML for one locale, with its ids and texts in place. It is shared, and never changed. */
export interface Definition {
  root: Element;
  formulas: readonly ElementFormulas[];
  hasRepeats: boolean;
  /** Where nothing can differ between requests, all that needs no model is worked out once. */
  fixed: { root: Element; outline: Outline } | undefined;
  title: string | undefined;
}

type Loaded = Pick<Definition, 'root' | 'formulas'>;

export interface DefinitionSource {
  id: string;
  xmlUri?: string;
  xml?: string;
  bundle?: string;
  records?: unknown;
}

/** The definitions of one form component, for one mounted plugin. */
export class Definitions {
  readonly #site: Site;
  readonly #source: DefinitionSource;
  readonly #byFile = new Map<string, Loaded>();
  readonly #byLocale = new LRUCache<string, Definition>({ max: 64 });

  constructor(site: Site, source: DefinitionSource) {
    this.#site = site;
    this.#source = source;
  }

  /** Reads the form in all its languages, so that a fault shows at start-up. */
  prepare(): void {
    const plain = this.#plainFile();
    const files = this.#source.xmlUri ? listVariants(plain) : [plain];
    if (files.length === 0) throw this.#missing();
    for (const file of files) this.#load(file);
  }

  get(locale: string): Definition {
    let definition = this.#site.dev ? undefined : this.#byLocale.get(locale);
    if (!definition) this.#byLocale.set(locale, (definition = this.#define(locale)));
    return definition;
  }

  #plainFile(): string {
    const { id, xmlUri } = this.#source;
    // Text has no file. This name stands in messages, and makes its entities start from the root.
    if (!xmlUri) return join(this.#site.root, `(xml of ${encodeURIComponent(id)})`);
    if (xmlUri.startsWith('wcf:')) return resolveWithin(OWN_FORMS, xmlUri.slice(4));
    const file = resolveWithin(this.#site.root, xmlUri);
    // Where a Java application kept WCF's own dialog.
    const isJavaDefault = /^\/?WEB-INF\/wcf\/confirm\.xml$/.test(xmlUri) && listVariants(file).length === 0;
    return isJavaDefault ? resolveWithin(OWN_FORMS, 'confirm.xml') : file;
  }

  #missing(): WcfError {
    const { id, xmlUri } = this.#source;
    const location = { file: this.#plainFile() };
    return new WcfError('WCF_FILE_NOT_FOUND', `The file "${xmlUri}" of the form "${id}" does not exist`, {
      location,
    });
  }

  #load(file: string): Loaded {
    const site = this.#site;
    const known = !site.dev && this.#byFile.get(file);
    if (known) return known;
    const { xmlUri, xml } = this.#source;
    const options = { root: site.root, limits: site.limits, file };
    const root = (xmlUri ? loadXml(file, options) : parseXml(xml!, options)).documentElement!;
    for (const fault of lintForm(root, site)) {
      if (site.preview && fault.code === 'WCF_FORM_UNKNOWN_HANDLER') site.warn(fault.message);
      else throw fault;
    }
    dropIndentation(root, site.controls);
    assignIds(root, this.#source.id, site.controls);
    eachElement(root, (element) => {
      if (isDeleteButton(element) && !this.#source.records && !site.preview) {
        const reason = `action="delete" needs a form with the option "records", which "${this.#source.id}" lacks`;
        throw faultAt(element, 'WCF_FORM_INVALID', reason, 'action');
      }
      const name = element.getAttribute('successAttr');
      if (name) site.declareAttribute(name);
      if (site.controls.get(element.nodeName)?.secret) site.declareSecret(element.getAttribute('id')!);
    });
    const loaded = { root, formulas: extractFormulas(root, site) };
    this.#byFile.set(file, loaded);
    return loaded;
  }

  #define(locale: string): Definition {
    const plain = this.#plainFile();
    const file = this.#source.xmlUri ? findLocalized(plain, locale) : plain;
    if (!file) throw this.#missing();
    const { root: shared, formulas } = this.#load(file);
    const root = shared.cloneNode(true);
    const translator = this.#site.translator(locale);
    const fallback = this.#source.bundle;
    translate(root, fallback, (key, bundle, { location }) => {
      const text = translator.lookup(key, bundle) ?? translator.lookup(key, fallback);
      if (text !== undefined) return text;
      const place = formatLocation(location ?? { file });
      this.#site.warn(
        `${place}: There is no key "${key}" in ${bundle ? `the bundle ${bundle}` : 'the default bundle'}`,
      );
      return key;
    });
    const { handlers, controls } = this.#site;
    addAccessibleNames(root, controls);
    const hasRepeats = root.getElementsByTagName('repeat').length > 0;
    let isDynamic = hasRepeats || formulas.length > 0;
    eachElement(root, (element) => {
      const handler = element.getAttribute('handler');
      const isHandled = handler !== null && (handlers.has(handler) || !BUILT_IN_HANDLERS.has(handler));
      isDynamic ||= isHandled || element.nodeName === 'param' || element.hasAttribute('role');
    });
    const copy = isDynamic ? undefined : root.cloneNode(true);
    const fixed = copy && { root: copy, outline: outlineOf(copy, this.#site) };
    return { root, formulas, hasRepeats, fixed, title: titleOf(root) };
  }
}
