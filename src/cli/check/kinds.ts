import { nearest } from '../../el/nearest.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { SkinFiles } from '../../xslt/files.js';
import { isXslt, XSLT_NAMESPACE } from '../../xslt/skin.js';
import { checkForm, checkFormPart } from './form.js';
import { checkPage, isPageFile } from './page.js';
import type { Reached } from './page-parts.js';
import type { Report } from './report.js';
import type { Settings } from './settings.js';
import { VOCABULARY } from './vocabulary.js';

/** A kind of file that can be checked. */
export interface Kind {
  matches(root: Element, file: string): boolean;
  /** In a folder, such a file is left alone: it may as well be data. */
  onlyIfNamed?: boolean;
  /** The files that are checked through this one, beside its entities. */
  parts?(root: Element, file: string, settings: Settings): string[];
  /** May give further files that this one uses. */
  check(root: Element, settings: Settings, report: Report): void | Promise<void | Reached[]>;
}

const form: Kind = {
  matches: ({ nodeName }) => /^x/i.test(nodeName) && nearest(nodeName, ['xform']) !== undefined,
  check: checkForm,
};

const formPart: Kind = {
  matches: ({ nodeName }) => VOCABULARY.has(nodeName),
  onlyIfNamed: true,
  check: checkFormPart,
};

const skin: Kind = {
  matches: (root, file) =>
    /\.xslt?$/i.test(file) ||
    isXslt(root, 'stylesheet', 'transform') ||
    root.hasAttributeNS(XSLT_NAMESPACE, 'version'),
  parts: (root, file, settings) =>
    root.children
      .filter((child) => isXslt(child, 'import', 'include'))
      .flatMap((link) => {
        try {
          return new SkinFiles(settings.root).resolveUri(link.getAttribute('href') ?? '', file);
        } catch (error) {
          // The check reports it.
          if (error instanceof WcfError) return [];
          throw error;
        }
      }),
  check: async (...args) => (await import('./skin.js')).checkSkin(...args),
};

export const PAGE: Kind = { matches: isPageFile, check: checkPage };

/** The first that matches a file checks it. */
export const KINDS: readonly Kind[] = [skin, form, PAGE, formPart];

export const EXPECTED_ROOTS = '<xform>, <xsl:stylesheet>, <mc:definitions> or a page file';
