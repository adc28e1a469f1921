import type { ComponentContext, ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import type { Offer } from '../../core/offer.js';
import type { Context, Dynamic } from '../../core/context.js';
import { element, type Element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { translated, unavailable } from '../command.js';
import { categoriesOf, labelOf, type Category, type CategoryItem } from './model.js';
import { listMoves, type ItemMoves, type Move } from './moves.js';

/** A move that was just made. `from` and `to` are the same category if the order changed. */
export interface CategoryChange<Item extends CategoryItem = CategoryItem> {
  item: Item;
  from: Category<Item>;
  to: Category<Item>;
  /** The item's place in `to`. */
  index: number;
  categories: Category<Item>[];
}

export interface CateditOptions<Item extends CategoryItem = CategoryItem> extends ComponentOptions {
  /** Its `items` arrays are changed in place. */
  model?: Dynamic<Category<Item>[] | { categories: Category<Item>[] }>;
  /** The bundle for categories whose name is `fmt:KEY`. */
  bundle?: string;
  /** Runs after each move. An `ActionError` takes the move back. */
  onChange?(context: Context, change: CategoryChange<Item>): unknown;
}

export const CATEDIT_OPTIONS: OptionList<CateditOptions> = {
  ...COMPONENT_OPTIONS,
  model: 'dynamic',
  bundle: 'text',
  onChange: 'function',
};

function build(
  categories: Category[],
  bundle: string | undefined,
  context: ComponentContext,
  offer: Offer,
): Element {
  const { say } = context.translator;
  const looks = new Map(
    categories.map((category, index) => [
      category,
      {
        icon: category.icon ?? `category${(index % 3) + 1}.png`,
        name: translated(context, category.name, bundle),
      },
    ]),
  );
  const button = (tag: string, move: Move | undefined, attributes: Record<string, string>): Element => {
    if (!move) return element(tag);
    offer.event(move.event, undefined, { repeatable: true });
    return element(tag, { id: move.event, ...attributes });
  };
  const buildItem = ({ item, id, away, back, forward }: ItemMoves, ordered: boolean): Element => {
    const name = labelOf(item);
    return element(
      'cat-item',
      { id, name },
      away.map((move) => {
        const { icon, name: label } = looks.get(move.to)!;
        return button('cat-button', move, { icon, label, title: say('wcf.catedit.moveTo', name, label) });
      }),
      ordered && [
        button('move-button', back, { style: 'bwd', title: say('wcf.catedit.moveUp', name) }),
        button('move-button', forward, { style: 'fwd', title: say('wcf.catedit.moveDown', name) }),
      ],
    );
  };
  const children = listMoves(categories, context.id).map((items, index) => {
    const category = categories[index]!;
    const ordered = Boolean(category.orderSignificant) && items.length > 1;
    const emptyText = items.length === 0 ? say('wcf.catedit.empty') : undefined;
    return element(
      'cat-category',
      { ...looks.get(category), emptyText },
      items.map((item) => buildItem(item, ordered)),
    );
  });
  return element('cat-edit', {}, children);
}

function apply({ from, fromIndex, to, toIndex }: Move, { onRollback }: ComponentContext): CategoryItem {
  for (const items of new Set([from.items, to.items])) {
    const before = [...items];
    onRollback(() => items.splice(0, items.length, ...before));
  }
  const item = from.items.splice(fromIndex, 1)[0]!;
  to.items.splice(toIndex, 0, item);
  return item;
}

/** Lets the user move items between categories, and within them. */
export function catedit<Item extends CategoryItem = CategoryItem, Id extends string = string>(
  options: CateditOptions<Item> & { id: Id },
): KnownComponent<object, Id> {
  assertOptions('catedit()', options, CATEDIT_OPTIONS);
  const load = async (context: Context): Promise<Category[]> =>
    categoriesOf(await context.resolve(options.model), options.id);
  return {
    ...options,
    appliesParams: true,
    open: (context) => ({
      render: async (offer) => build(await load(context), options.bundle, context, offer),
      async handle({ name }) {
        const categories = await load(context);
        const move = listMoves(categories, context.id)
          .flat()
          .flatMap(({ away, back, forward }) => [...away, back, forward])
          .find((candidate) => candidate?.event === name);
        if (!move) throw unavailable(context);
        const change = {
          item: apply(move, context),
          from: move.from,
          to: move.to,
          index: move.toIndex,
          categories,
        };
        await options.onChange?.(context, change as CategoryChange<Item>);
      },
    }),
  };
}
