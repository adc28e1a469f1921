import { statSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { WcfError } from '../errors.js';
import { findLocalized, listVariants } from '../i18n/variants.js';
import { resolveWithin, type FileLimits } from '../xml/files.js';
import { extensionsWith, type XsltFunctions } from '../xslt/extensions.js';
import { openStylesheet, type OpenOptions, type OpenStylesheet } from '../xslt/load.js';

export type Skin = OpenStylesheet;

export interface SkinOptions {
  root: string;
  limits: FileLimits;
  /** The skin of components that name none. */
  xslUri: string | undefined;
  engine: 'auto' | 'compiled' | 'saxon' | undefined;
  xsltFunctions: XsltFunctions | undefined;
  cache: boolean;
  log(message: string): void;
}

interface Loaded {
  skin: Skin;
  stamp: string;
}

const DEFAULT_SKIN = 'wcf:wcf.xsl';

/** Where a Java application kept WCF's own skin. */
export const JAVA_DEFAULT_SKIN = /^\/?WEB-INF\/wcf\/wcf\.xsl$/;

function stampOf({ sources }: Skin): string {
  return String(
    sources.map((file) => {
      const stats = statSync(file, { throwIfNoEntry: false });
      return `${stats?.mtimeMs}/${stats?.size}`;
    }),
  );
}

const builtIn = new Map<string, Loaded>();
/** The log of the application whose transform is running. A transform is synchronous. */
let activeLog: OpenOptions['log'];

/** A built-in skin reads nothing from an application's root, so one compilation serves the whole process. */
async function openBuiltIn(uri: string, options: OpenOptions): Promise<Skin> {
  let loaded = builtIn.get(uri);
  if (!loaded || loaded.stamp !== stampOf(loaded.skin)) {
    const skin = await openStylesheet(uri, { root: options.root, log: (message) => activeLog?.(message) });
    builtIn.set(uri, (loaded = { skin, stamp: stampOf(skin) }));
  }
  const { skin } = loaded;
  return {
    ...skin,
    transform(document, params) {
      activeLog = options.log;
      return skin.transform(document, params);
    },
  };
}

/** Finds the skin for a URI and a locale, and keeps it compiled. */
export class Skins {
  readonly #options: SkinOptions;
  readonly #byFile = new Map<string, Promise<Loaded>>();
  readonly #byLocale = new LRUCache<string, Skin>({ max: 1000 });

  constructor(options: SkinOptions) {
    this.#options = options;
    // Refuses a wrong option at start-up, even if no skin calls a function.
    extensionsWith(options.xsltFunctions);
  }

  async get(uri: string | undefined, locale: string, cache = this.#options.cache): Promise<Skin> {
    const key = `${locale} ${uri}`;
    const known = cache && this.#byLocale.get(key);
    if (known) return known;
    const [file] = this.#find(uri, (plain) => [findLocalized(plain, locale) ?? []].flat());
    const skin = await this.#load(file!, cache);
    this.#byLocale.set(key, skin);
    return skin;
  }

  /** Compiles the skin in all its languages, so that a fault shows at start-up. */
  async prepare(uri: string | undefined): Promise<void> {
    for (const file of this.#find(uri, listVariants)) await this.#load(file, true);
  }

  #find(given: string | undefined, variantsOf: (file: string) => string[]): string[] {
    const uri = given ?? this.#options.xslUri ?? DEFAULT_SKIN;
    if (uri.startsWith('wcf:')) return [uri];
    const file = resolveWithin(this.#options.root, uri);
    const files = variantsOf(file);
    if (files.length > 0) return files;
    if (JAVA_DEFAULT_SKIN.test(uri)) return [DEFAULT_SKIN];
    throw new WcfError('WCF_FILE_NOT_FOUND', `The skin "${uri}" does not exist`, { location: { file } });
  }

  async #load(file: string, cache: boolean): Promise<Skin> {
    const loaded = await this.#byFile.get(file);
    if (loaded && (cache || loaded.stamp === stampOf(loaded.skin))) return loaded.skin;
    // Another request may have begun to compile it meanwhile.
    const begun = !loaded && this.#byFile.get(file);
    if (begun) return (await begun).skin;
    const isShared = file.startsWith('wcf:') && (this.#options.engine ?? 'auto') === 'auto';
    const open = isShared ? openBuiltIn : openStylesheet;
    const loading = open(file, this.#options).then((skin) => ({ skin, stamp: stampOf(skin) }));
    this.#byFile.set(file, loading);
    loading.catch(() => this.#byFile.delete(file));
    return (await loading).skin;
  }
}
