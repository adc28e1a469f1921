import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Bookmark } from './bookmark.js';

export type Awaitable<T> = T | Promise<T>;

/** A path into the beans, such as `#{customer.address}`. */
export type Expression = `#{${string}}`;

/** An option's value, or the way to get it in each request. */
export type Dynamic<T> = T | Expression | ((context: Context) => Awaitable<T>);

/** What an XML file or an expression binds, which types cannot see. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** An application adds `beans: { NAME: TYPE }` to this by declaration merging, to give the plugin's beans their types. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Register {}

export type RegisteredBeans = Register extends { beans: infer Beans } ? Beans : Record<never, never>;

export type RenderParamScope = 'request' | 'session' | 'application';

export interface ComponentHandle {
  readonly id: string;
  visible: boolean;
}

/** A component, as far as `context.component` needs to know it. */
export interface HasApi<Api> {
  readonly id: string;
  open(context: never): { readonly api?: Api };
}

/** What beans, actions, handlers and components know of the request. Its functions need no `this`. */
export interface Context<Params = Record<string, string>> {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  /** The parameters of the page's path. */
  readonly params: Params;
  /** The query that the page was opened with. It stays the same through the page's events. */
  readonly query: Readonly<Record<string, string>>;
  readonly locale: string;
  readonly timeZone: string;
  /** Values that last for this request and, after an event, for the page that follows it. */
  readonly attributes: Record<string, unknown>;
  /** Takes `admin` or `!admin`. */
  hasRole(role: string): boolean;
  /** Gives a bean, and makes it if this is its first use. */
  bean<Name extends keyof RegisteredBeans, T extends RegisteredBeans[Name]>(name: Name): Promise<T>;
  bean<T = unknown>(name: string): Promise<T>;
  component<Api extends object = object>(component: string | HasApi<Api>): ComponentHandle & Api;
  /** Gives the value of an option that may be an expression or a function. */
  resolve<T>(value: Dynamic<T>): Promise<T>;
  /** Gives a text of the default bundle in the user's language. */
  text(key: string, ...args: (string | number)[]): string;
  /** Shows a message on the next page that this tab renders. */
  notify(text: string, kind?: 'info' | 'error'): void;
  /** Goes to another page after the event. A leading `/` means the mount prefix. */
  forward(url: string): void;
  /** The URL for a link to another page, which keeps the beans of `tab` scope. */
  url(url: string): string;
  renderParam(name: string): unknown;
  /** `undefined` removes the parameter. */
  setRenderParam(name: string, value: unknown, scope?: RenderParamScope): void;
  /** Lets a `strict` page of this tab take one submit from an old page. */
  clearToken(): void;
  /** The state of the page's `bookmarkable` components, as versioned JSON. */
  bookmark(): Promise<Bookmark>;
  /** This page's path and query, with a signed bookmark. It needs the plugin's `secret`. */
  bookmarkUrl(): Promise<string>;
  restoreBookmark(data: Bookmark): Promise<void>;
}

export interface ActionContext<Params = Record<string, string>, Model = Untyped> extends Context<Params> {
  /** The model of the form, already written if the button validates. */
  readonly model: Model;
  /** Once a form with `records` has written its row: the open transaction. For `sqlRecords`, it is Kysely's. */
  readonly transaction?: Untyped;
  /** For a button inside a `repeat`, its element of the list. */
  readonly item: Untyped;
  /** The id of the button. */
  readonly button: string;
  /** Shows a message on the element with this id or `modelReference`, and cancels `hide` and `forward`. */
  setError(field: string, message: string): void;
  /** The value of a field, also of one that has no `modelReference`. */
  value(field: string): unknown;
}

export type Action<Params = Record<string, string>> = (context: ActionContext<Params>) => unknown;

/** Thrown by an action or a setter to refuse a submit. The user sees the message, and the model is restored. */
export class ActionError extends Error {
  override readonly name = 'ActionError';
  readonly code = 'WCF_ACTION_REFUSED';
  /** The id or `modelReference` of the field that shows the message. */
  readonly field: string | undefined;

  constructor(message: string, field?: string | { field?: string }) {
    super(message);
    this.field = typeof field === 'string' ? field : field?.field;
  }
}
