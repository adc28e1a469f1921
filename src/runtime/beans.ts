import { WcfError } from '../errors.js';
import type { Bean } from './bean-definitions.js';
import type { PageState } from './page-state.js';

const NONE = Symbol('no stored bean');

/** The beans that one request has used. */
export class Beans {
  readonly #owner: PageState;
  readonly #used = new Map<string, Promise<unknown>>();
  readonly #making = new Set<string>();
  #stored: { bean: Bean; record: string; value: unknown }[] = [];

  constructor(owner: PageState) {
    this.#owner = owner;
  }

  has(name: string): boolean {
    return this.#definition(name) !== undefined;
  }

  /** `askers` are the beans whose `create` led here. */
  get(name: string, askers: readonly string[] = []): Promise<unknown> {
    const bean = this.#definition(name);
    if (!bean) return Promise.reject(new WcfError('WCF_BEAN_UNKNOWN', `There is no bean "${name}"`));
    if (askers.includes(name)) {
      const cycle = [...askers, name].join(' → ');
      return Promise.reject(new WcfError('WCF_BEAN_CYCLE', `Beans need each other to be made: ${cycle}`));
    }
    let value = this.#used.get(name);
    if (!value) {
      this.#making.add(name);
      value = this.#load(bean, [...askers, name]).finally(() => this.#making.delete(name));
      this.#used.set(name, value);
    }
    return value;
  }

  /** Code that its `create` has called must not wait for it. */
  isBeingMade(name: string): boolean {
    return this.#making.has(name);
  }

  /** Whether the object is a bean of `tab` or `session` scope. */
  isStored(object: unknown): boolean {
    return this.#stored.some(({ value }) => value === object);
  }

  get anyStored(): boolean {
    return this.#stored.length > 0;
  }

  /** Stages the data of all stored beans, or of none if one cannot be stored. */
  write(): void {
    const { records, key } = this.#owner.session;
    const texts = this.#stored.map(({ bean, record, value }) => bean.codec.encode(value, key + record));
    this.#stored.forEach(({ record }, index) => records.set(record, texts[index]));
  }

  /** Forgets this request's changes to stored beans. */
  discard(): void {
    this.#stored = [];
    this.#used.clear();
  }

  #definition(name: string): Bean | undefined {
    return this.#owner.definition.beans.get(name) ?? this.#owner.site.beans.get(name);
  }

  async #load(bean: Bean, askers: readonly string[]): Promise<unknown> {
    const { session, context } = this.#owner;
    const create = async (): Promise<unknown> =>
      bean.create({ ...context, bean: <T>(name: string) => this.get(name, askers) as Promise<T> });
    if (bean.scope === 'request') return create();
    if (bean.scope === 'application') {
      return (bean.instance ??= create().catch((error: unknown) => {
        bean.instance = undefined;
        throw error;
      }));
    }
    const record = this.#recordName(bean);
    const text = session.records.get(record);
    let value =
      text === undefined
        ? NONE
        : await bean.codec.decode(text, session.key + record, create).catch((err) => this.#setAside(err));
    if (value === NONE) {
      value = await create();
      bean.codec.created(value, session.key + record);
      // Stored as made, so that it is made only once even if the event that first uses it fails.
      session.records.set(record, bean.codec.encode(value, session.key + record));
    }
    this.#stored.push({ bean, record, value });
    return value;
  }

  /** A stored bean that no longer fits its code is made anew, or its session could never open the page again. */
  #setAside(err: unknown): typeof NONE {
    if (!(err instanceof WcfError) || err.code !== 'WCF_STATE_UNREADABLE') throw err;
    const { context, translator } = this.#owner;
    context.request.log.warn({ err }, 'A stored bean was set aside');
    context.notify(translator.say('wcf.page.setAside'), 'error');
    return NONE;
  }

  #recordName({ scope, name, page }: Bean): string {
    const { view } = this.#owner;
    if (scope === 'tab') return `${page === undefined ? view.tabId : view.id}:bean:${name}`;
    return `session:bean:${page === undefined ? name : `${page} ${name}`}`;
  }
}
