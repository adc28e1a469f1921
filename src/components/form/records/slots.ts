// What a view remembers of the records that its forms edit. Forms over one record share it.
import { types } from 'node:util';
import type { Component, ComponentContext } from '../../../core/component.js';
import { valueText } from '../../../data/record-shape.js';
import type { RecordKey } from '../../../data/records.js';
import { hash } from '../../../state/fingerprint.js';
import { WcfError } from '../../../errors.js';

type StoredPart = string | number | [kind: 'bigint' | 'date' | 'bytes', text: string];

/** Stands for one value of `recordKey`, or for "a new record" in one group of forms. */
export interface Slot {
  /** The key that the record got as it was saved. It counts in place of `recordKey`. */
  key?: StoredPart[];
  /** The user left after saving a new record, so the next page shows a new one. */
  isLeft?: true;
  /** How many new records came before this one. */
  round?: number;
  /** `deleted` by this user; `lost` while they edited it; `forgotten`, as its key expired with the session. */
  fate?: 'deleted' | 'lost' | 'forgotten';
}

type Slots = Record<string, Slot>;

const KEEPER: Component<Slots, { slots: Slots }> = {
  id: 'wcf:records',
  open: ({ state }) => ({
    api: { slots: state },
    render() {
      throw new WcfError('WCF_COMPONENT_INVALID', 'The keeper of slots is never shown');
    },
  }),
};

export const slotsOf = (context: ComponentContext): Slots =>
  context.open(KEEPER as Component<unknown, { slots: Slots }>).api!.slots;

/** The slot no longer stands for the record that was saved in it. */
export function releaseSlot(slots: Slots, name: string): void {
  const { key, round = 0 } = slots[name] ?? {};
  if (key || round > 0) slots[name] = { round: key ? round + 1 : round };
  else delete slots[name];
}

const partsOf = (key: RecordKey): readonly unknown[] => (Array.isArray(key) ? (key as unknown[]) : [key]);

/** The same for a key and for its text in a URL. */
export const stampOfKey = (key: RecordKey): string =>
  hash(JSON.stringify(partsOf(key).map((part) => valueText(undefined, part))));

export function storeKey(key: RecordKey): StoredPart[] {
  return partsOf(key).map((part): StoredPart => {
    if (typeof part === 'string' || typeof part === 'number') return part;
    const text = valueText(undefined, part) ?? '';
    if (typeof part === 'bigint') return ['bigint', text];
    if (types.isDate(part)) return ['date', text];
    return types.isUint8Array(part) ? ['bytes', text] : String(part);
  });
}

export function restoreKey(stored: readonly StoredPart[]): RecordKey {
  const parts = stored.map((part) => {
    if (!Array.isArray(part)) return part;
    const [kind, text] = part;
    return kind === 'bigint' ? BigInt(text) : kind === 'date' ? new Date(text) : Buffer.from(text, 'hex');
  });
  return parts.length === 1 ? parts[0]! : parts;
}
