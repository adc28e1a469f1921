// Types that let the compiler follow a page's beans, components and models. Nothing here exists at run time.
// Where something cannot be known, such as a name of type `string`, everything is accepted.
import type { Component, RenderOptions } from './component.js';
import type { ComponentHandle, HasApi, Register, RegisteredBeans, Untyped } from './context.js';

/** What an option `model` may be, as far as inference cares. */
export type ModelOption = string | object | null | undefined;

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- only `infer` reads the parameters */
/** A component whose type remembers its `id` and its `model` option. These never affect what it is assignable to. */
export interface KnownComponent<
  Api extends object = object,
  _Id = string,
  _Model = undefined,
> extends Component<unknown, Api> {}
/* eslint-enable */

/** The members of a union of strings that are literals, not `string` or a pattern. */
type Literals<Text> = Text extends string
  ? Record<never, never> extends Record<Text, 1>
    ? never
    : Text
  : never;

/** Has every key, if the text is no literal. Under `keyof`, a type parameter counts as its constraint. */
type AnyKeyFor<Text> = Text extends unknown
  ? [Literals<Text>] extends [never]
    ? Record<string, true>
    : unknown
  : never;

/** Accepts the `Known` names, and any text that is no literal. */
export type OneOf<Given, Known> =
  | (Given extends Known ? Given : [Literals<Given>] extends [never] ? Given : Known)
  | (string & NoInfer<keyof AnyKeyFor<Given>>);

/** The type at a property path, or `never` if there is none. Indexes, maps and Java's getters are not followed. */
export type ValueAt<Owner, Path extends string> = [keyof NonNullable<Owner>] extends [never]
  ? Untyped
  : unknown extends Owner
    ? Untyped
    : [NonNullable<Owner>] extends [never]
      ? Untyped
      : Path extends `${infer Key}.${infer Rest}`
        ? PropertyOf<Owner, Key> extends infer Next
          ? [Next] extends [never]
            ? never
            : ValueAt<Next, Rest>
          : never
        : PropertyOf<Owner, Path>;

type PropertyOf<Owner, Key extends string> = Owner extends null | undefined
  ? never
  : Key extends keyof Owner
    ? Owner[Key]
    : Owner extends ReadonlyMap<unknown, unknown>
      ? Untyped
      : Key extends `${number}` | `${string}${'[' | '('}${string}`
        ? Untyped
        : [`${'get' | 'is'}${Capitalize<Key>}` & keyof Owner] extends [never]
          ? never
          : Untyped;

/** A type that says nothing of its properties allows all. As this is an index, so does a type parameter. */
type Usable<Model> = { known: NonNullable<Model>; unknown: Untyped }[[Model] extends [never]
  ? 'unknown'
  : [keyof NonNullable<Model>] extends [never]
    ? 'unknown'
    : 'known'];

/** The object that an option `model` gives. */
export type ModelOf<Option, Beans = RegisteredBeans> = [Option] extends [`#{${infer Path}}`]
  ? Usable<ValueAt<Beans, Path>>
  : [Option] extends [(context: never) => infer Result]
    ? Usable<Awaited<Result>>
    : [Option] extends [object]
      ? Usable<Option>
      : Untyped;

/** The beans that a page's option `beans` makes, over those of the plugin. */
export type BeansOf<Definitions> = Omit<RegisteredBeans, keyof Definitions> & {
  [Name in keyof Definitions]: Definitions[Name] extends
    ((context: never) => infer Bean) | { create(context: never): infer Bean }
    ? Awaited<Bean>
    : unknown;
};

/** The plugin may have any bean, unless the application has registered them. */
export type BeanNames<Own> = Register extends { beans: object } ? Own | keyof RegisteredBeans : string;

type Facts<Each> =
  Each extends KnownComponent<infer Api, infer Id, infer Model>
    ? { api: Api; id: unknown extends Id ? string : Id; model: Model }
    : never;

/** The type of an array, unlike that of a list written in place, may leave out some of its components. */
export type FactsOf<Components extends readonly unknown[]> = number extends Components['length']
  ? { api: object; id: string; model: unknown }
  : Facts<Components[number]>;

/** A component whose model is `unknown`, such as a wizard, may hold others of any id. */
type ReachableIds<Fact> = Fact extends { id: infer Id extends string; model: infer Model }
  ? unknown extends Model
    ? string
    : Id | `${Id}.${string}`
  : never;

type ApiOf<Fact, Id> = Fact extends { id: infer Own; api: infer Api }
  ? Id extends Literals<Own>
    ? Api
    : never
  : never;

type FormModels<Fact> = Fact extends { api: infer Api; model: infer Model }
  ? unknown extends Model
    ? [unknown]
    : Api extends { setError: unknown }
      ? [Model]
      : never
  : never;

/** An action may serve any form of the page, so its model is known only if all forms have the same. */
export type ActionModel<Fact, Beans, All = FormModels<Fact>> = Usable<
  FormModels<Fact> extends infer Each
    ? Each extends [infer Option]
      ? [All] extends [Each]
        ? ModelOf<Option, Beans>
        : Untyped
      : never
    : never
>;

type FirstName<Path> = Path extends `${infer Name}.${string}` ? Name : Path;

/** The names that begin the components' `#{name.path}` models. */
export type NamesInModels<Fact> = Fact extends { model: `#{${infer Path}}` }
  ? Path extends `${string}${' ' | '(' | '[' | '?' | '{'}${string}`
    ? never
    : Literals<FirstName<Path>>
  : never;

/** A template's `page.render` and `page.xml`. */
export type Renders<Fact> = <Id extends string>(
  component: OneOf<Id, ReachableIds<Fact>> | Component,
  options?: RenderOptions,
) => Promise<string>;

/** The context's `bean` and `component`, for one page. A type argument, as in `bean<Customer>(…)`, turns inference off. */
export interface PageLookups<Beans, Names, Fact> {
  bean<Name extends keyof Beans, Bean extends Beans[Name]>(name: Name): Promise<Bean>;
  bean<Bean = unknown, Name extends string = string>(name: OneOf<Name, Names>): Promise<Bean>;
  component<Id extends LiteralIds<Fact>, Api extends ApiOf<Fact, Id>>(id: Id): ComponentHandle & Api;
  component<Api extends object = object, Id extends string = string>(
    component: OneOf<Id, ReachableIds<Fact>> | HasApi<Api>,
  ): ComponentHandle & Api;
}

export type LiteralIds<Fact> = Fact extends { id: infer Id } ? Literals<Id> : never;
