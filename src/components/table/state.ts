import { recordOf } from '../../core/bookmark.js';
import type { TableCriteria, TableFeature, TableStateKey } from './feature.js';

/** The keys that the core knows. Features add their own beside them. */
export interface TableState extends Record<string, unknown> {
  /** Counted from 0. */
  page?: number;
  /** Text in the boxes that has not been applied. */
  typed?: Record<string, string>;
  error?: string;
}

/** Derives bookmarks, remembered state and criteria from the keys that the features declare. */
export class StateKeys {
  readonly #keys: [string, TableStateKey<unknown>][];

  constructor(features: readonly TableFeature[]) {
    this.#keys = features.flatMap(({ state = {} }) => Object.entries(state));
    this.#keys.push(['typed', {}], ['error', {}]);
  }

  /** A key that is declared twice. */
  get duplicate(): string | undefined {
    return this.#keys.map(([name]) => name).find((name, place, names) => names.indexOf(name) < place);
  }

  remember(state: TableState): TableState {
    const part = this.#pick(state, 'remembered');
    // A page number means nothing without the criteria that it was counted by.
    if (this.#keys.some(([name, key]) => key.narrows && !key.remembered && state[name] !== undefined))
      part.page = undefined;
    return part;
  }

  /**
   * What to try if the table cannot be shown in this state: ever more of the user's choices left out.
   * A search stays in its box.
   */
  fallbacks(state: TableState, isSlow: boolean): TableState[] {
    const namesOf = (trait: keyof TableStateKey<unknown>): string[] =>
      this.#keys.filter(([, key]) => key[trait]).map(([name]) => name);
    const asked = [...namesOf('narrows'), 'page'];
    // Each try may wait for a database that is down, so after a timeout there is only one.
    const steps = isSlow ? [['sort', ...asked]] : [['sort'], asked, namesOf('remembered')];
    let last = state;
    return steps.flatMap((names) => {
      if (names.every((name) => last[name] === undefined)) return [];
      const { filter, typed } = last;
      last = { ...last, ...Object.fromEntries([...names, 'page'].map((name) => [name, undefined])) };
      if (typeof filter === 'string' && last.filter === undefined) last.typed = { filter, ...typed };
      return [last];
    });
  }

  bookmark(state: TableState): TableState {
    return this.#pick(state, 'fromBookmark');
  }

  /** Clears the keys that bookmarks do not hold. */
  restore(state: TableState, data: unknown, options: object): void {
    for (const [name, key] of this.#keys) state[name] = key.fromBookmark?.(recordOf(data)[name], options);
  }

  criteria(state: TableState, search: string): TableCriteria {
    const others = Object.entries(this.#pick(state, 'narrows')).filter(
      ([name, value]) => name !== 'filter' && value !== undefined,
    );
    return others.length > 0 ? [search, structuredClone(Object.fromEntries(others))] : [search];
  }

  withCriteria(state: TableState, [filter, others]: TableCriteria): TableState {
    return { ...state, ...this.#pick(recordOf(others), 'narrows'), filter };
  }

  #pick(state: TableState, trait: keyof TableStateKey<unknown>): TableState {
    const part: TableState = {};
    for (const [name, key] of this.#keys) if (key[trait]) part[name] = state[name];
    return part;
  }
}
