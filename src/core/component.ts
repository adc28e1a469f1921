import type { Scope } from '../el/expression.js';
import type { Translator } from '../i18n/bundles.js';
import type { Notice } from '../state/records.js';
import type { Offer } from './offer.js';
import type { Document, Element } from '../xml/dom.js';
import type { Action, ActionError, Awaitable, Context, Dynamic } from './context.js';
import type { Suggestions } from './control.js';
import type { Input } from './input.js';
import type { Site } from './site.js';

/** How a component is turned into text. */
export interface RenderOptions {
  /** The skin. Default: the plugin's `xslUri`, else the default skin. */
  xslUri?: string;
  /** `false` reads an edited skin again at the next request. */
  xslCache?: boolean;
  /** The skin's `renderId` parameter. Default: the component's id. */
  renderId?: string;
  renderParams?: Record<string, Dynamic<string | number | boolean | null | undefined>>;
}

export interface ComponentOptions extends RenderOptions {
  id: string;
  /** `false` starts hidden, until code shows it. An expression or function is asked in each request. */
  visible?: Dynamic<boolean>;
  /** Validates and writes this component on the events of all others too. */
  validate?: boolean;
  /** Its state goes into the page's bookmarks. */
  bookmarkable?: boolean;
  /** Only for users with this role, or with `!` only for those without it. */
  role?: string;
}

/** A definition that all users share. What differs by user lives in `State`, which must be plain JSON. */
export interface Component<State = unknown, Api extends object = object> extends ComponentOptions {
  initialState?(): State;
  /** The part of the state that a new view of the same URL starts from. */
  remember?(state: State): Partial<State>;
  /** Called once in each request that uses the component. */
  open(context: ComponentContext<State>): ComponentInstance<Api>;
  /** It resolves its own `<param>` elements, or has none. */
  readonly appliesParams?: boolean;
  /** It is opened and loaded as each request starts, since `context.component()` cannot wait. */
  readonly preloads?: boolean;
  /** It shows the tab's notices, in place of the page. */
  readonly showsNotices?: boolean;
  /** Components that it shows as its own DOM. */
  readonly parts?: readonly Component[];
  /** Reads the author's files at start-up. */
  prepare?(site: Site): Awaitable<void>;
}

export interface ComponentContext<State = unknown> extends Context {
  readonly id: string;
  /** Change it in place; it is saved after the request. */
  readonly state: State;
  /** Opens a component that lives inside this one, with state of its own. Its id must be unique in the page. */
  open<Api extends object>(component: Component<unknown, Api>): ComponentInstance<Api>;
  /** Drops what was typed in this component and in those connected to it. */
  revert(): Promise<void>;
  /** Registers the way to undo a change to a model, should the rest of the event fail. */
  onRollback(undo: () => void): void;
  readonly site: Site;
  readonly page: PageContext;
  /** Gives texts in the user's language. */
  readonly translator: Translator;
}

/** A file that answers an event. Its body is read after the session's lock is released. */
export interface Download {
  name: string;
  type: string;
  body: AsyncIterable<string | Uint8Array>;
}

/** The page that a component stands in, in this request. */
export interface PageContext {
  /** The route, such as `/customers/:id`. */
  readonly path: string;
  /** The mount prefix as the browser knows it, with no trailing slash. */
  readonly prefix: string;
  /** What to hand to the application's own functions: the context, less all that is for components. */
  readonly context: Context;
  /** Those that the page declares, by id. */
  readonly components: ReadonlyMap<string, Component>;
  readonly actions: ReadonlyMap<string, Action>;
  readonly beans: {
    /** Code that its `create` has called must not wait for it. */
    isBeingMade(name: string): boolean;
    /** Whether the object is a bean of `tab` or `session` scope. */
    isStored(object: unknown): boolean;
    /** Whether this request has used such a bean. */
    readonly anyStored: boolean;
  };
  /** While an expired page is recovered: the marks that it carried. */
  readonly marks: ReadonlySet<string>;
  /** The request is a submit or a live check, and not for a page. */
  readonly submitted: boolean;
  /** What came of the event before this request. */
  readonly lastOutcome: 'saved' | 'refused' | undefined;
  /** What has come of this request's event. After `refused`, the script drops the presses that wait. */
  outcome: 'saved' | 'refused' | undefined;
  /** Where the browser goes after the event, if not back to this page. */
  forwardTo: string | undefined;
  /** Sent in place of the page that would follow the event. */
  download: Download | undefined;
  /** The instance of another component. */
  instance(id: string): ComponentInstance;
  /** Whether its `role` and `visible` options allow it now. */
  isAllowed(componentOrId: Component | string): Promise<boolean>;
  /** Whether `hide` or code has left it visible. */
  isSwitchedOn(component: Component): boolean;
  setVisible(id: string, visible: boolean): void;
  /** The id, and those that the page's `connect` joins to it. */
  connectedTo(id: string): string[];
  /** Drops what was typed in that component and in those connected to it. */
  revert(id: string): Promise<void>;
  /** Should the event fail, the state of that open component goes back to what it is now. */
  guardState(id: string): void;
  /** The notices that wait for the user. With `keep`, they come again until there are new ones. */
  takeNotices(keep: boolean): Notice[];
  /** The render parameters of all scopes. */
  renderParams(): Record<string, unknown>;
  /** Makes the beans that an expression names. The properties of `objects`, and `variables`, hide beans of the same name. @internal */
  scopeFor(
    expression: { readonly names: readonly string[] },
    objects?: readonly unknown[],
    variables?: ReadonlyMap<string, unknown>,
  ): Promise<Scope>;
  /** Runs once the page is rendered, before the state is saved. */
  afterRender(step: () => void): void;
}

export interface ComponentEvent {
  name: string;
  /** What the component gave when it offered the event. It never passes through the client. */
  data: unknown;
}

/** Checked input, ready for the model. */
export interface Staged {
  /** Runs `work`, which is every `write`, every `store` and then the event, inside a transaction. If that throws, it rolls back. */
  transaction?(work: () => Promise<void>): Promise<void>;
  write(): Awaitable<void>;
  /** Called once all have written, and before the event: the moment to store a model that several share. */
  store?(): Awaitable<void>;
  /** Called once the whole event has succeeded. */
  done?(): void;
}

/** The event that Enter means. The highest priority in the page wins, and a tie presses nothing. */
export interface EnterClaim {
  event: string;
  /** 0: has a field. 1: holds unsaved text. 2: a field just changed. 3: a box with a button of its own just changed. */
  priority: 0 | 1 | 2 | 3;
}

/** A component in one request. An event goes through `read`, `validates`, `check` and `handle`, in that order. */
export interface ComponentInstance<Api extends object = object> {
  /** What `context.component(id)` and expressions see, beside `id` and `visible`. */
  readonly api?: Api;
  /** Brings `api` up to date before an expression reads it. What it resolves may call it again. */
  load?(): Awaitable<void>;
  /** Gives our DOM, or a node of @xmldom/xmldom. */
  render(offer: Offer): Awaitable<Element | Document | { readonly nodeType: number }>;
  /** Keeps what was typed in the state. Called for every component of the page, whichever button was pressed. */
  read?(input: Input, shown: unknown): Awaitable<void>;
  /** Acts on what was read, once all components have read and before the event fires. */
  afterRead?(): Awaitable<void>;
  /** Keeps what was typed in a page whose state has expired. It must write no model. `true` says that it was in that page. */
  recover?(input: Input): Awaitable<boolean | void>;
  /**
   * Prepares a `render` that shows what is typed, and the errors of the fields with these names. It must
   * leave the state as it was by `afterRender`. Gives the error of the last of them or '', and nothing if it cannot.
   */
  review?(
    copies: readonly { input: Input; shown: unknown }[],
    left: readonly string[],
  ): Promise<string | undefined>;
  /** Answers a search in the field with this name, or gives nothing if it has none. Its state is not saved. */
  suggest?(input: Input, shown: unknown, name: string, text: string): Promise<Suggestions | undefined>;
  /** What `read` was given showed a box with a button of its own, in which Enter may have been pressed. */
  readonly hasOwnBox?: boolean;
  enter?(): Awaitable<EnterClaim | undefined>;
  /** Whether the event needs valid input: `true` for this component's, or the ids of components. */
  validates?(event: ComponentEvent): Awaitable<boolean | readonly string[]>;
  /** Checks what was typed, and writes nothing yet. `false` stops the event. */
  check?(): Awaitable<Staged | false>;
  handle?(event: ComponentEvent): Awaitable<void>;
  revert?(): Awaitable<void>;
  /** Shows a refusal. Without this, it is a notice above the page. */
  showError?(error: ActionError): Awaitable<void>;
  /** Plain JSON for a bookmark, if the component is `bookmarkable`. Whoever has the link can read it. */
  bookmark?(): unknown;
  /** Takes what `bookmark` gave, perhaps long ago and to another user. It must write no record. */
  restoreBookmark?(data: unknown): Awaitable<void>;
  /** An embedded component, or nothing if this user may no longer use it. */
  child?(key: string): Awaitable<ComponentInstance | undefined>;
}
