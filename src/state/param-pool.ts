import { parse, stringify } from 'devalue';
import { WcfError } from '../errors.js';
import type { TabRecord } from './records.js';
import { asCondition, isCondition, type Condition } from './where.js';

/** A value that later pages of a tab are about, such as the chosen customer. */
export interface SessionParam {
  name: string;
  displayName?: string;
  displayValue?: string;
  /** A value, null, a list of values, or a condition made with `where`. */
  sqlValue?: unknown;
  mdxValue?: string;
  textValue?: string;
}

/** A condition is kept apart from values, so that no data can pass for one. */
export interface StoredParam extends SessionParam {
  condition?: Condition;
}

export interface ParamPool {
  get(name: string): SessionParam | undefined;
  set(param: SessionParam): void;
  remove(name: string): void;
  /** Sets the parameter while `body` runs, and restores the old one even if that throws. */
  push<T>(param: SessionParam, body: () => T | Promise<T>): Promise<T>;
}

export function toStored({
  name,
  displayName,
  displayValue,
  sqlValue,
  mdxValue,
  textValue,
}: SessionParam): StoredParam {
  if (typeof name !== 'string' || name === '')
    throw new WcfError('WCF_PARAM_INVALID', 'A parameter needs a name');
  const texts = { name, displayName, displayValue, mdxValue, textValue };
  if (isCondition(sqlValue)) return { ...texts, condition: sqlValue };
  return { ...texts, sqlValue: Array.isArray(sqlValue) ? Array.from(sqlValue) : sqlValue };
}

/** Keeps dates and big integers as they are. */
export function encode(value: unknown): string {
  try {
    return stringify(value);
  } catch (cause) {
    const reason = `A parameter's value must be text, a number, a date, a list of them or a condition: ${(cause as Error).message}`;
    throw new WcfError('WCF_PARAM_INVALID', reason, { cause });
  }
}

/** The parameters of one tab, in one request. */
export class Pool implements ParamPool {
  readonly params: Map<string, StoredParam>;
  readonly #tab: TabRecord;
  readonly #onRollback: (undo: () => void) => void;

  constructor(tab: TabRecord, onRollback: (undo: () => void) => void) {
    this.#tab = tab;
    this.#onRollback = onRollback;
    this.params =
      tab.parameters === undefined ? new Map() : (parse(tab.parameters) as Map<string, StoredParam>);
  }

  get(name: string): SessionParam | undefined {
    const stored = this.params.get(name);
    if (!stored) return undefined;
    const { condition, ...param } = stored;
    return condition ? { ...param, sqlValue: asCondition(condition) } : param;
  }

  /** What `Parameter` and `ParamRef` give. */
  read(name: string): unknown {
    const param = this.params.get(name);
    return param && (param.sqlValue ?? param.textValue ?? param.mdxValue ?? param.displayValue ?? null);
  }

  set(param: SessionParam): void {
    this.replace(param.name, toStored(param));
  }

  remove(name: string): void {
    this.replace(name, undefined);
  }

  async push<T>(param: SessionParam, body: () => T | Promise<T>): Promise<T> {
    const before = this.params.get(param.name);
    this.set(param);
    try {
      return await body();
    } finally {
      this.replace(param.name, before);
    }
  }

  replace(name: string, param: StoredParam | undefined): void {
    const before = this.params.get(name);
    encode(param);
    this.#put(name, param);
    this.#onRollback(() => this.#put(name, before));
  }

  #put(name: string, param: StoredParam | undefined): void {
    if (param) this.params.set(name, param);
    else this.params.delete(name);
    this.#tab.parameters = this.params.size > 0 ? encode(this.params) : undefined;
  }
}
