import type { ComponentContext } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import type { Element } from '../../xml/dom.js';
import type { Flags } from './model.js';
import type { TableOptions } from './options.js';
import type { Query, RowPage } from './rows.js';
import type { Shown, TableEvent, TableState } from './state.js';

/** All that the DOM of a table is built from. */
export interface Frame extends RowPage {
  options: TableOptions<unknown>;
  context: ComponentContext<TableState>;
  offer: Offer;
  shown: Shown;
  flags: Flags;
  query: Query;
  title: string;
  /** A cell for each visible column, if any of them has a total. */
  footer: Element[] | undefined;
  /** Counted from 0. */
  page: number;
  limit: number;
}

/** Offers an event of the table, and gives the id of its button. */
export function offerEvent({ offer, options }: Frame, name: string, ...event: TableEvent): string {
  const id = `${options.id}.${name}`;
  offer.event(id, event, { repeatable: event[0] === 'page' || event[0] === 'sort' });
  return id;
}
