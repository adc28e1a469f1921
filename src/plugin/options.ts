import type { FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import type { Control } from '../core/control.js';
import type { Handler } from '../core/handler.js';
import type { BeanDefinition, Class } from '../runtime/bean-definitions.js';
import type { Component } from '../core/component.js';
import type { Action, ActionContext, Awaitable, Context } from '../core/context.js';
import type {
  ActionModel,
  BeanNames,
  BeansOf,
  FactsOf,
  LiteralIds,
  NamesInModels,
  OneOf,
  PageLookups,
  Renders,
} from '../core/inference.js';
import type { Limits } from '../core/limits.js';
import type { KyselyLike } from '../runtime/site.js';
import type { FunctionDefinition, Resolver } from '../el/expression.js';
import type { FieldType } from '../format/index.js';
import type { Definition } from '../render/definition.js';
import type { PageParts } from '../render/page-renderer.js';
import type { Store } from '../state/store.js';
import type { XsltFunctions } from '../xslt/extensions.js';

export interface WcfOptions {
  /** The folder that forms and skins are read from. Nothing outside it is read. */
  root: string;
  /** Put before the paths of pages and assets. */
  prefix?: string;
  /** The path that a proxy strips from each request, such as `/shop`. It is put before every URL that we write. */
  publicPrefix?: string;
  /** Beans for all pages. */
  beans?: Record<string, BeanDefinition>;
  /** Actions for all pages. */
  actions?: Record<string, Action>;
  /** The folder of page files, from the root. `NAME.xml` in it is served at `/NAME`. */
  pages?: string;
  /** The file of `mc:definitions`, or the same made with `mc`. Its pages are served at `/page/ID`. */
  definitions?: string | readonly Definition[];
  /** Classes that stored beans come to hold, and that a newly made bean does not. */
  classes?: Class[];
  /** The user's roles, asked in each request. They may come from a bean of `session` scope, which a login has set. */
  roles?: (
    request: FastifyRequest,
    beans: Pick<Context, 'bean'>,
  ) => Awaitable<readonly string[] | ReadonlySet<string> | null | undefined>;
  /** The user's locale. Where there is none, `Accept-Language` decides. */
  locale?: string | ((request: FastifyRequest) => Awaitable<string | null | undefined>);
  /** The zone in which times are shown and read. Default: UTC. */
  timeZone?: string | ((request: FastifyRequest) => Awaitable<string | null | undefined>);
  /** The folder of the bundles. Default: the root. */
  bundles?: string;
  /** The name of the default bundle. */
  bundle?: string;
  types?: Record<string, FieldType>;
  /** Your own elements that take input, by name. */
  controls?: Record<string, Control>;
  handlers?: Record<string, Handler>;
  /** Your own functions for expressions. */
  functions?: readonly (FunctionDefinition | Resolver)[];
  /** Your own functions for skins, by namespace and name. */
  xsltFunctions?: XsltFunctions;
  /** The skin of components that name none. */
  xslUri?: string;
  /** `false` reads an edited skin again at the next request. */
  xslCache?: boolean;
  engine?: 'auto' | 'compiled' | 'saxon';
  /** Render parameters of application scope. */
  renderParams?: Record<string, unknown>;
  /** Builds the HTML of every page that has no `template` of its own. */
  template?(this: void, page: Required<PageParts>, context: Context): Awaitable<string>;
  /** `false` leaves the script out of `page.head`, so that every click loads a page. */
  script?: boolean;
  /** Signs bookmark URLs; at least 32 characters. Of a list, the first signs and all are accepted. */
  secret?: string | readonly string[];
  store?: Store;
  /** The Kysely instance that `sql:query` asks. The plugin does not close it. */
  db?: KyselyLike;
  /** Where uploads wait for their form to be valid. Default: a private folder among the system's temporary files. */
  uploadDir?: string;
  /** Other origins, such as `https://app.example.org`, whose pages may submit to ours. */
  origins?: string[];
  limits?: Partial<Limits>;
  /** Reads edited files again, and shows an author's mistakes in the page. */
  dev?: boolean;
  /** @internal What `wcf preview` and `wcf render` need. */
  preview?: { warn(message: string): void; xslRoot: string };
}

export type Template<Params = Record<string, string>> = {
  // As a method, it also fits a function that takes `Required<PageParts>`.
  render(this: void, page: PageParts, context: Context<Params>): Awaitable<string>;
}['render'];

type ParamName<Segment extends string> = Segment extends `${infer Name}(${string}`
  ? Name
  : Segment extends `${infer Name}-${string}`
    ? ParamName<Name>
    : Segment extends `${infer Name}.${string}`
      ? ParamName<Name>
      : Segment;

type SegmentParams<Segment extends string> = Segment extends `${string}:${infer Rest}`
  ? (Rest extends `${infer Name}?` ? { [Key in Name]?: string } : { [Key in ParamName<Rest>]: string }) &
      SegmentParams<Rest>
  : Segment extends `${string}*`
    ? { '*': string }
    : unknown;

type AllParams<Path extends string> = Path extends `${infer Segment}/${infer Rest}`
  ? SegmentParams<Segment> & AllParams<Rest>
  : SegmentParams<Path>;

/** The parameters that a route's path declares. */
export type PathParams<Path extends string> = string extends Path
  ? Record<string, string>
  : { [Name in keyof AllParams<Path>]: AllParams<Path>[Name] };

export interface PageOptions<Params = Record<string, string>> extends Omit<RouteShorthandOptions, 'handler'> {
  /** Shown in this order, unless there is a `template`. */
  components?: readonly Component[];
  /** Beans for this page alone. */
  beans?: Record<string, BeanDefinition<Params>>;
  /** What `actionReference` names, where the model has no such method. */
  actions?: Record<string, Action<Params>>;
  /** Only for users with this role, or with `!` only for those without it. */
  role?: string;
  /** The title and heading of the default shell. */
  title?: string | ((context: Context<Params>) => Awaitable<string>);
  /** Builds the page in place of the default shell. */
  template?(this: void, page: Required<PageParts>, context: Context<Params>): Awaitable<string>;
  /** Default: `text/html`. Pages are always sent as UTF-8. */
  contentType?: string;
  /** Groups of component ids. The buttons of each component validate and revert its whole group. */
  connect?: readonly (readonly string[])[];
  /** Refuses a submit from an old page, in place of merging it. */
  strict?: boolean;
}

/** `PageOptions` whose functions and `connect` know the page's beans and components. */
export interface InferredPageOptions<
  Params,
  Beans,
  Names,
  Fact extends { id: unknown },
  Connected,
  Lookups = PageLookups<Beans, Names, Fact>,
> extends Omit<PageOptions<Params>, 'actions' | 'title' | 'template' | 'connect'> {
  /** What `actionReference` names, where the model has no such method. */
  actions?: Record<
    string,
    (
      context: Omit<ActionContext<Params, ActionModel<Fact, Beans>>, 'bean' | 'component'> & Lookups,
    ) => unknown
  >;
  /** The title and heading of the default shell. */
  title?: string | ((context: Omit<Context<Params>, 'bean' | 'component'> & Lookups) => Awaitable<string>);
  /** Builds the page in place of the default shell. */
  template?: (
    page: Omit<Required<PageParts>, 'render' | 'xml'> & Record<'render' | 'xml', Renders<Fact>>,
    context: Omit<Context<Params>, 'bean' | 'component'> & Lookups,
  ) => Awaitable<string>;
  /** Groups of component ids. The buttons of each component validate and revert its whole group. */
  connect?: readonly (readonly OneOf<Connected, Fact['id']>[])[];
}

/** Makes the compiler name the beans that a `model` asks for and nobody declares. */
type NoUnknownBeans<
  Own,
  Fact,
  Unknown = Exclude<NamesInModels<Fact>, BeanNames<Own> | LiteralIds<Fact> | 'paramPool'>,
> =
  string extends BeanNames<Own>
    ? unknown
    : [Unknown] extends [never]
      ? unknown
      : { 'no bean has the name': Unknown };

/** What the plugin adds to Fastify, as `app.wcf`. */
export interface Wcf {
  /** Adds a page, as a route for GET and POST. */
  page<
    Path extends string,
    Beans = Record<never, never>,
    Name extends PropertyKey = never,
    const Components extends readonly Component[] = readonly Component[],
    Connected extends string = string,
  >(
    path: Path,
    options: InferredPageOptions<
      PathParams<Path>,
      BeansOf<Beans>,
      BeanNames<Name>,
      FactsOf<Components>,
      Connected
    > & {
      // `Name` is known before the functions in `Beans` are, which is when the models are compared with it.
      beans?: Beans & Record<Name, BeanDefinition<PathParams<Path>>>;
      components?: Components;
    } & NoUnknownBeans<Name, FactsOf<Components>>,
  ): void;
  /** Gives the session a new id, and keeps its data. Call it at login, from a route or an action. */
  renewSession(request: FastifyRequest, reply: FastifyReply): Promise<void>;
  /** Drops the session with all its data. Call it at logout, from a route or an action. */
  endSession(request: FastifyRequest, reply: FastifyReply): Promise<void>;
}

declare module 'fastify' {
  interface FastifyInstance {
    readonly wcf: Wcf;
  }
}
