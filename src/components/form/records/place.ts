import type { ChildList, Shape } from '../../../data/record-shape.js';
import type { Relation } from '../../../data/records.js';
import type { FieldColumn } from '../column.js';

/** Where a path ends among a record's rows. */
export interface Place {
  shape: Shape;
  /** How the row points to its parent. */
  link: Relation | undefined;
  isReadOnly: boolean;
  /** The keys that lead to the row. */
  rowKeys: readonly string[];
  name: string;
  /** The path goes on into the value, as it may for JSON. */
  isInside: boolean;
}

export function placeOf(root: Shape, keys: readonly string[]): Place {
  let [shape, at, isReadOnly] = [root, 0, root.isReadOnly];
  let link: Relation | undefined;
  for (; at + 2 < keys.length && shape.children.has(keys[at]!); at += 2) {
    ({ shape, relation: link } = shape.children.get(keys[at]!)!);
    isReadOnly ||= shape.isReadOnly;
  }
  return {
    shape,
    link,
    isReadOnly,
    rowKeys: keys.slice(0, at),
    name: keys[at]!,
    isInside: at + 1 < keys.length,
  };
}

/** A link row points to its parent and to one other row. Any further foreign key, as to its author, is not in its key. */
function otherSideOf({ relation, shape: { description } }: ChildList): Relation | undefined {
  const others =
    description.references?.filter(({ fields }) => String(fields) !== String(relation.fields)) ?? [];
  const inKey = others.filter(({ fields }) => fields.every((name) => description.key.includes(name)));
  return [others, inKey].find(({ length }) => length === 1)?.[0];
}

export function columnAt(root: Shape, keys: readonly string[]): FieldColumn | undefined {
  const { shape, name, isInside } = placeOf(root, keys);
  if (isInside) return undefined;
  const references = shape.description.references?.filter(({ fields }) => fields.includes(name)) ?? [];
  const list = shape.children.get(name);
  return {
    records: shape.records,
    field: shape.fields.get(name),
    reference: list
      ? otherSideOf(list)
      : (references.find(({ fields }) => fields.length === 1) ?? references[0]),
    children: list?.relation,
  };
}

/** The shape of the children in the list at this path, if a key tells them apart. */
export function childShapeAt(root: Shape | undefined, keys: readonly string[]): Shape | undefined {
  const place = root && placeOf(root, keys);
  const shape = place && !place.isInside ? place.shape.children.get(place.name)?.shape : undefined;
  return shape?.description.key.length ? shape : undefined;
}
