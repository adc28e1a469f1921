import { translate } from '../../components/form/translate.js';
import { didYouMean } from '../../el/nearest.js';
import { BundleFiles, bundleStems, type Texts } from '../../i18n/bundle-files.js';
import { localeSuffixes, splitLocale } from '../../i18n/variants.js';
import type { Element } from '../../xml/dom.js';
import { attributeOf, type Report } from './report.js';
import type { Settings } from './settings.js';

/** Looks up each `fmt:` key, as the form will. */
export function checkKeys(root: Element, settings: Settings, report: Report): void {
  const dir = settings.bundles ?? settings.root;
  const files = new BundleFiles(dir);
  // A file with no locale in its name is checked as an English user sees it.
  const suffixes = localeSuffixes(splitLocale(report.file).locale ?? 'en');
  const read = new Map<string | undefined, Texts[]>();

  /** A bundle that cannot be read is reported where it is first needed. */
  function textsOf(bundle: string | undefined, element: Element): Texts[] {
    if (read.has(bundle)) return read.get(bundle)!;
    let texts: Texts[] = [];
    try {
      const stems = bundle ? bundleStems(bundle) : [];
      texts = stems.flatMap((stem) => suffixes.flatMap((suffix) => files.read(stem + suffix)));
      const cause = bundle
        ? `The bundle ${bundle} is not in ${dir} (see --bundles)`
        : 'No bundle is named (see --bundle)';
      if (texts.length === 0) report.warn(element, `${cause}, so fmt: keys are not checked`);
    } catch (error) {
      report.caught(error, element);
    }
    read.set(bundle, texts);
    return texts;
  }

  translate(root.cloneNode(true), settings.bundle, (key, bundle, element, attribute = '') => {
    const own = textsOf(bundle, element);
    if (own.length === 0) return key;
    const texts = settings.bundle ? [...own, ...textsOf(settings.bundle, element)] : own;
    if (!texts.some(({ entries }) => entries.has(key))) {
      const keys = texts.flatMap(({ entries }) => [...entries.keys()]);
      report.error(
        attributeOf(element, attribute),
        `There is no key "${key}" in the bundle ${bundle}${didYouMean(key, keys)}`,
      );
    }
    return key;
  });
}
