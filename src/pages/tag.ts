import type { BeanDefinition } from '../runtime/bean-definitions.js';
import type { Component } from '../core/component.js';
import type { Action } from '../core/context.js';
import type { MountedSite } from '../runtime/site.js';
import type { WcfError, WcfErrorCode } from '../errors.js';
import type { Element } from '../xml/dom.js';
import type { Run, Step } from './run.js';

/** An attribute's value: its text, or what its expression gives. */
export type Value = (run: Run) => Promise<unknown>;

/** What a file adds to each page that uses it. A submit needs these too, although it does not run the file. */
export interface Declarations {
  components: Map<string, Component>;
  beans: Map<string, BeanDefinition>;
  actions: Map<string, Action>;
  connections: string[][];
  /** Files of which a query parameter picks one, by its value. Only that one's declarations count. */
  choices: Set<{ parameter: string; candidates: Map<string, Declarations> }>;
  /** Every file that was read. */
  sources: Set<string>;
}

/** A compiled page, layout or block. */
export interface Fragment {
  root: Element;
  step: Step;
  declarations: Declarations;
}

/** Compiles the page files, layouts and blocks of one site, each once. */
export interface Compiler {
  readonly site: MountedSite;
  readonly tags: Tags;
  /** Where given, it takes each fault, and compiling goes on. */
  onFault: ((fault: WcfError) => void) | undefined;
  /** Compiles one part. If `onFault` takes its fault, it gives nothing. */
  attempt<Result>(compile: () => Result): Result | undefined;
  /** `from` is the element that names the file. A relative name is looked for beside that, then from the root. */
  compileFile(uri: string, from?: Element): Fragment;
}

/** One element of a page file, as its tag sees it while the file is compiled. */
export interface TagUse {
  readonly element: Element;
  readonly site: MountedSite;
  readonly compiler: Compiler;
  /** Those of the file that is being compiled. */
  readonly declarations: Declarations;
  /** The nearest tag around it. */
  readonly parent: TagUse | undefined;
  /** Such as `wcf:form`, whatever prefix the file uses. */
  readonly name: string;
  /** Shared between a tag and the tags inside it. */
  data: unknown;
  /** The attribute as it is written. */
  text(attribute: string): string | undefined;
  /** An attribute that is `true`, `false` or an expression, as a component's option takes it. */
  flag(attribute: string): boolean | `#{${string}}` | undefined;
  value(attribute: string): Value | undefined;
  /** Compiles its content. */
  body(): Step;
  /** Writes a value as text, escaped for the place where the tag stands. */
  writer(): (run: Run, value: unknown) => void;
  /** Adds a component to the page. */
  declare(component: Component): void;
  /** Compiles another file, whose declarations become this one's too. A leading `/` means the root; `x.jsp` finds `x.xml`. */
  include(uri: string): Fragment;
  fault(code: WcfErrorCode, reason: string, attribute?: string): WcfError;
}

export interface Tag {
  /** Their names, with spaces between. `!` after one makes it required, and `a|b` gives two spellings of `a`. */
  attributes: string;
  /** A WcfError from here or from the step gets the element's place. */
  compile(use: TagUse): Step | void;
}

/** By name, such as `c:if`. */
export type Tags = Record<string, Tag>;
