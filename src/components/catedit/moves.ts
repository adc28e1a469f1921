import { eventName } from '../command.js';
import { isMovable, labelOf, type Category, type CategoryItem } from './model.js';

export interface Move {
  /** The same for as long as the move means the same. */
  event: string;
  from: Category;
  fromIndex: number;
  to: Category;
  toIndex: number;
}

/** All that the rules allow for one item. */
export interface ItemMoves {
  item: CategoryItem;
  /** The same wherever the item stands, unless it has a namesake. */
  id: string;
  away: Move[];
  back: Move | undefined;
  forward: Move | undefined;
}

const keyOf = (item: CategoryItem): string =>
  typeof item === 'string' || item.id === undefined ? `=${String(labelOf(item))}` : `#${item.id}`;

/** An item's own plain values, which may be all that tells it from its namesake. */
const detailsOf = (item: CategoryItem): string =>
  typeof item === 'string'
    ? item
    : String(
        Object.values(item)
          .filter((value) => Object(value) !== value)
          .map(String),
      );

function repeated(keys: string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(keys.filter((key) => seen.has(key) || !seen.add(key)));
}

/**
 * The moves of each item of each category. Both the page and its event are checked against this list.
 * Namesakes are known by their place, and only for as long as nothing in the model changes.
 */
export function listMoves(categories: Category[], componentId: string): ItemMoves[][] {
  const twinItems = repeated(categories.flatMap(({ items }) => items.map(keyOf)));
  const twinCategories = repeated(categories.map(({ name }) => name));
  const layout =
    twinItems.size + twinCategories.size > 0 &&
    eventName(categories.map(({ name, items }) => [name, items.map(keyOf), items.map(detailsOf)]));
  const categoryKeys = new Map(
    categories.map((category, index) => [
      category,
      twinCategories.has(category.name) ? [layout, index] : category.name,
    ]),
  );

  return categories.map((from) => {
    const { items } = from;
    const keys = items.map(keyOf).map((key, index) => (twinItems.has(key) ? [layout, index] : key));
    return items.map((item, fromIndex) => {
      const move = (to: Category, toIndex: number, ...goal: unknown[]): Move => {
        const event = eventName(componentId, categoryKeys.get(from), keys[fromIndex], ...goal);
        return { event, from, fromIndex, to, toIndex };
      };
      const swap = (step: number): Move | undefined => {
        const neighbour = items[fromIndex + step];
        const allowed =
          from.orderSignificant && isMovable(item) && neighbour !== undefined && isMovable(neighbour);
        return allowed ? move(from, fromIndex + step, step, keys[fromIndex + step]) : undefined;
      };
      const mayLeave = isMovable(item) && (items.length > 1 || from.emptyAllowed !== false);
      const others = mayLeave ? categories.filter((to) => to !== from) : [];
      const away = others.map((to) => move(to, to.items.length, categoryKeys.get(to)));
      const place = twinItems.has(keyOf(item)) && [categoryKeys.get(from), fromIndex];
      return { item, id: eventName(componentId, keyOf(item), place), away, back: swap(-1), forward: swap(1) };
    });
  });
}
