import { WcfError } from '../../errors.js';

export type CategoryItem =
  | string
  | {
      /** Tells items of the same name apart. */
      id?: string | number;
      name?: string;
      label?: string;
      /** `false` keeps it where it is. */
      movable?: boolean;
    };

export interface Category<Item extends CategoryItem = CategoryItem> {
  name: string;
  /** A file in `CONTEXT/wcf/catedit/`. */
  icon?: string;
  items: Item[];
  /** `false` keeps its last item in it. */
  emptyAllowed?: boolean;
  /** `true` lets the user reorder its items. */
  orderSignificant?: boolean;
}

export function labelOf(item: CategoryItem): string {
  return typeof item === 'string' ? item : String(item.label ?? item.name);
}

export function isMovable(item: CategoryItem): boolean {
  return typeof item === 'string' || item.movable !== false;
}

/** Takes the array of categories, or an object that has it as `categories`. */
export function categoriesOf(model: unknown, id: string): Category[] {
  const refuse = (reason: string): WcfError =>
    new WcfError('WCF_MODEL_INVALID', `The model of the category editor "${id}" ${reason}`);
  if (model === undefined || model === null) return [];
  const categories: unknown = Array.isArray(model) ? model : (model as { categories?: unknown }).categories;
  if (!Array.isArray(categories)) throw refuse('must be an array of categories');
  for (const [index, category] of (categories as Category[]).entries()) {
    if (typeof category?.name !== 'string' || !Array.isArray(category.items)) {
      throw refuse(`needs a name and an array of items in category ${index + 1}`);
    }
    if (
      category.items.some((item) => typeof item !== 'string' && (item?.label ?? item?.name ?? null) === null)
    ) {
      throw refuse(`has an item in "${category.name}" that is neither a string nor has a name or label`);
    }
  }
  return categories as Category[];
}
