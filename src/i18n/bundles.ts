import type { FileLimits } from '../xml/files.js';
import { bundleStems, BundleFiles, type Texts } from './bundle-files.js';
import { builtInFiles, MESSAGES, textIn } from './built-in.js';
import { memoize } from './memoize.js';
import { fillArguments, formatMessage, type Argument } from './message-format.js';
import { localeSuffixes } from './variants.js';

export interface BundlesOptions {
  dir: string;
  /** Asked after a form's own bundle, and before our own messages. */
  defaultBundle?: string;
  /** Notices edited, new and removed files, at the cost of file access for each text. */
  reload?: boolean;
  limits?: Partial<FileLimits>;
}

export interface Translator {
  locale: string;
  /** The message with this key, from the default bundle or else from the bundle `wcf`. `{0}` stands for the first argument. */
  say(key: string, ...args: Argument[]): string;
  /** A text from `bundle`, or else from the default one. With `args`, it is a Java `MessageFormat`. */
  lookup(key: string, bundle?: string, args?: readonly Argument[]): string | undefined;
  /** The existing files that `lookup` consults, in its order. */
  files(bundle?: string): string[];
}

export class Bundles {
  readonly #options: BundlesOptions;
  readonly #files: BundleFiles;
  readonly translator: (locale: string) => Translator = memoize((locale) => this.#createTranslator(locale));

  constructor(options: BundlesOptions) {
    this.#options = options;
    this.#files = new BundleFiles(options.dir, options.limits);
  }

  #load(bundle: string, locale: string): Texts[] {
    const names = new Set([bundle, this.#options.defaultBundle ?? '']);
    names.delete('');
    const suffixes = localeSuffixes(locale);
    return [...names].flatMap((name) => {
      const stems = bundleStems(name);
      for (const stem of stems) this.#files.check(stem);
      return suffixes.flatMap((suffix) => stems.flatMap((stem) => this.#files.read(stem + suffix)));
    });
  }

  #createTranslator(locale: string): Translator {
    const load = (bundle: string): Texts[] => this.#load(bundle, locale);
    const chainOf = this.#options.reload ? load : memoize(load, 1000);
    const find = (key: string, bundle = ''): string | undefined => textIn(chainOf(bundle), key);
    // For each locale, from the best to the plain one, the application's `wcf` bundle comes before ours.
    const loadMessages = (): Texts[] =>
      localeSuffixes(locale).flatMap((suffix) =>
        [this.#files, builtInFiles].flatMap((files) => files.read(MESSAGES + suffix)),
      );
    let kept: Texts[] | undefined;
    const messages = this.#options.reload ? loadMessages : () => (kept ??= loadMessages());

    return {
      locale,
      say: (key, ...args) =>
        fillArguments((find(key) ?? textIn(messages(), key) ?? key).replaceAll("''", "'"), args),
      lookup(key, bundle, args) {
        const text = find(key, bundle);
        return text !== undefined && args?.length ? formatMessage(text, args, locale) : text;
      },
      files: (bundle = '') => chainOf(bundle).map(({ file }) => file),
    };
  }
}
