// Tells the user of the rows that a delete would reach.
import { childrenOf, keyOf, originOf } from '../../../data/record-shape.js';
import type { Dependents } from '../../../data/records.js';
import { hash } from '../../../state/fingerprint.js';
import type { BoundForm } from '../bind.js';
import type { OpenForm } from '../open-form.js';
import { rowOf } from './columns.js';
import { labelOfList } from './lost-rows.js';

/** The message `key` with the tables and counts that have this effect. Empty if none has. */
export function sayDependents(
  { context: { translator, locale } }: OpenForm,
  key: string,
  effect: Dependents['effect'],
  all: readonly Dependents[],
): string {
  const counts = new Map<string, number>();
  for (const each of all)
    if (each.effect === effect && each.count > 0)
      counts.set(each.name, (counts.get(each.name) ?? 0) + each.count);
  const parts = [...counts].map(([name, count]) =>
    translator.say(
      count === 1 ? 'wcf.records.oneRow' : 'wcf.records.rows',
      count.toLocaleString(locale),
      name,
    ),
  );
  return parts.length > 0 ? translator.say(key, new Intl.ListFormat(locale).format(parts)) : '';
}

/** Brings back, once, the removed children that would take other rows along. Gives the messages by the list's id. */
export async function cascadeWarnings(open: OpenForm, form: BoundForm): Promise<Map<string, string>> {
  const { translator, page } = open.context;
  const warnings = new Map<string, string>();
  for (const list of form.lists) {
    const { shape, path, state, places, element } = list;
    const owner = shape?.records.dependents && rowOf(form, path.keys.slice(0, -1));
    if (!owner) continue;
    const stored = childrenOf(originOf(owner), path.keys.at(-1)!);
    const reached: Dependents[] = [];
    for (const row of state.rows) {
      const child = row.removed && stored[places.get(row) ?? -1];
      if (!child) continue;
      const all = await shape.records.dependents!(keyOf(shape, child), page.context);
      const cascades = all.filter(({ effect, count }) => effect !== 'refuses' && count > 0);
      const told = hash(JSON.stringify(cascades));
      if (cascades.length === 0 || row.told === told) continue;
      Object.assign(row, { told, removed: undefined });
      reached.push(...cascades);
    }
    if (reached.length === 0) continue;
    const sentences = [
      translator.say('wcf.records.rowCascades', labelOfList(list)),
      sayDependents(open, 'wcf.records.deleteCascades', 'deletes', reached),
      sayDependents(open, 'wcf.records.deleteClears', 'clears', reached),
    ];
    warnings.set(element.getAttribute('id')!, sentences.filter(Boolean).join(' '));
  }
  return warnings;
}
