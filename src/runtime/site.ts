import type { Bundles } from '../i18n/bundles.js';
import type { UploadFolder } from '../state/uploads.js';
import type { BeanRegistry } from './bean-definitions.js';
import type { Component } from '../core/component.js';
import type { Site } from '../core/site.js';
import type { Action } from '../core/context.js';

/** A Kysely instance. Its own type would make the optional package a need of all who use our types. */
export interface KyselyLike {
  selectFrom(from: never): unknown;
}

/** The site, with what only the engine uses. */
export interface MountedSite extends Site {
  /** The prefix of the routes, such as `/:tenant`, with no trailing slash. URLs start with `prefixAt` instead. */
  readonly context: string;
  /** What a proxy strips from the start of each path, with no trailing slash. */
  readonly publicPrefix: string;
  /** The first signs bookmarks, and all open them. */
  readonly secrets: readonly string[];
  readonly beans: BeanRegistry;
  readonly bundles: Bundles;
  readonly db: KyselyLike | undefined;
  readonly uploads: UploadFolder;
  readonly renderParams: Record<string, unknown>;
  /** The names that buttons set by `successAttr`, which expressions may read before they are set. */
  readonly attributeNames: Set<string>;
  /** The ids of the password fields of all forms, whose values are never sent back. */
  readonly passwordIds: Set<string>;
  /** Pages load the script that updates them in place. */
  readonly script: boolean;
  /** The public path that serves a page, or nothing where the path is not a page's. */
  findPage(path: string): string | undefined;
}

export interface Page {
  /** The route, such as `/customers/:id`. */
  readonly path: string;
  readonly components: ReadonlyMap<string, Component>;
  readonly beans: BeanRegistry;
  readonly actions: ReadonlyMap<string, Action>;
  /** Groups of components that validate and revert together. */
  readonly connections: readonly (readonly string[])[];
  readonly strict: boolean;
  /** The page as it is for this query, if that decides which components it has. */
  variantFor?(query: Readonly<Record<string, string>>): Page;
}
