// A choice from a list of any length. It shows a label and stores a key.
import type { Control, ControlContext, ControlField, Suggestions } from '../../../../core/control.js';
import type { Input } from '../../../../core/input.js';
import { parseLiteral } from '../../../../format/index.js';
import { element as createElement } from '../../../../xml/dom.js';
import { columnOf } from '../../column.js';
import { isSet } from '../../elements.js';
import { Refusal } from '../../refusal.js';
import { choicesIn, distinct, keyOf, keyText, listOf, oneLine, parseJson } from './entry.js';
import { readEntry, writeEntry, type Choice, type Held } from './entry.js';
import { findAll, matchesOf, suggestionsOf, type Found } from './find.js';
import { isMultiple, storedChoices, valueFor } from './model.js';
import { meantBy, type Item } from './rank.js';

/** What `load` finds for one field. */
interface Loaded {
  found: Found;
  /** Stored keys that the source held until input in another field changed it. */
  stale: Found;
  /** For each text that was typed. */
  matches: Item[][];
  /** The matches of the text in the box, to choose from. */
  offered?: Suggestions;
  removeLabel: string;
}

/** Each text costs a search. A page has one box, but a test may add several rows at once. */
const MAX_TEXTS = 100;

/** The labels that a message lists. */
const MAX_DESCRIBED = 30;

const NOTHING: Found = new Map();

const loadedOf = ({ loaded }: ControlField): Loaded | undefined => loaded as Loaded | undefined;

/** The texts of the keys that the model holds. */
const storedIn = (field: ControlField): Set<string> =>
  new Set(field.path ? storedChoices(field).map(({ token }) => keyText(token)) : []);

/**
 * The page sends the box's text, and the choices with the labels that they had. A single choice counts only while
 * the box holds its label, so text that was changed is never taken for it.
 */
function readHeld(field: ControlField, input: Input): Held {
  const { id } = field;
  const text = oneLine(input.get(id)!);
  const shown = choicesIn(parseJson(input.get(`${id}.chosen`)));
  // A match counts for the text that it was offered for.
  const picked = choicesIn(
    input.getAll(`${id}.match`).flatMap((sent) => {
      const [token, label, offeredFor] = listOf(parseJson(sent));
      return text === '' || text === offeredFor ? [[token, label]] : [];
    }),
  );
  const texts = text === '' || picked.length > 0 ? [] : [text];
  if (!isMultiple(field)) {
    const choice = picked[0] ?? shown.find(({ label }) => label === text);
    return choice ? { choices: [choice], texts: [] } : { choices: [], texts };
  }
  // The boxes to tick count only for the list that they show. The script keeps the list itself.
  const hasBoxes = input.get(`${id}.listed`) === input.get(`${id}.chosen`);
  const ticked = hasBoxes ? new Set(input.getAll(`${id}.keep`).map(Number)) : undefined;
  const more = input
    .getAll(id)
    .slice(1, 1 + MAX_TEXTS)
    .map(oneLine)
    .filter(Boolean);
  return {
    choices: distinct([...shown.filter((_, index) => ticked?.has(index) ?? true), ...picked]),
    texts: [...texts, ...more],
  };
}

function labelOf(field: ControlField, { token, label }: Choice): string {
  const { found, stale } = loadedOf(field) ?? {};
  const text = keyText(token);
  return (found?.get(text) ?? stale?.get(text))?.label ?? label ?? (oneLine(text) || '…');
}

/** Nothing, if the choice must be refused. A stored key whose row is gone is left alone. */
function itemFor(field: ControlField, choice: Choice, stored = storedIn(field)): Choice | undefined {
  const { found = NOTHING, stale = NOTHING } = loadedOf(field) ?? {};
  const text = keyText(choice.token);
  return found.get(text) ?? (stored.has(text) && !stale.has(text) ? choice : undefined);
}

/** A key keeps its type, unless the author declares another. A column takes it as its own store gave it. */
function typedKey(field: ControlField, token: string): unknown {
  const [key, { type }] = [keyOf(token), field.declared];
  if (!type || typeof key === 'object' || columnOf(field)?.reference) return key;
  return parseLiteral(type, keyText(token), field.format);
}

async function settle(
  entries: ReadonlyMap<ControlField, string>,
  context: ControlContext,
): Promise<Map<ControlField, string>> {
  const held = new Map([...entries].map(([field, entry]) => [field, readEntry(entry)]));
  const added = [...held].map(([field, { choices }]) => {
    const stored = storedIn(field);
    return [field, choices.filter(({ token }) => !stored.has(keyText(token)))] as const;
  });
  const found = await findAll(new Map(added), context);
  const settled = new Map<ControlField, string>();
  for (const [field, { choices, texts }] of held) {
    const stored = new Map(storedChoices(field).map((choice) => [keyText(choice.token), choice.token]));
    const all = choices.map(({ token, label }): Choice => {
      const item = found.get(field)!.get(keyText(token));
      return item ?? { token, label, isMissing: !stored.has(keyText(token)) || undefined };
    });
    const open: string[] = [];
    for (const text of texts) {
      const item = meantBy(text, await matchesOf(field, text, context));
      if (item) all.push(item);
      else open.push(text);
    }
    // To choose the stored row again is no change, whatever type the model gives its key.
    const own = all.map((choice) => ({
      ...choice,
      token: stored.get(keyText(choice.token)) ?? choice.token,
    }));
    settled.set(field, writeEntry({ choices: distinct(own), texts: open }));
  }
  return settled;
}

async function load(entries: ReadonlyMap<ControlField, string>, context: ControlContext): Promise<void> {
  const shown = [...entries].filter(([{ element }]) => !isSet(element, 'hidden'));
  const held = new Map(shown.map(([field, entry]) => [field, readEntry(entry)]));
  const wanted = [...held].map(
    ([field, { choices }]) => [field, [...storedChoices(field), ...choices]] as const,
  );
  const found = await findAll(new Map(wanted), context);

  const lost = [...held.keys()]
    .map((field) => {
      const isLost = ({ token }: Choice): boolean => !found.get(field)!.has(keyText(token));
      return [field, context.hasInput ? storedChoices(field).filter(isLost) : []] as const;
    })
    .filter(([, choices]) => choices.length > 0);
  const before = await findAll(new Map(lost), context, true);
  const stale = new Map(
    lost.map(([field, choices]) => {
      const items = choices.flatMap(({ token }) => before.get(field)!.get(keyText(token)) ?? []);
      return [field, new Map(items.map((item) => [keyText(item.token), item]))];
    }),
  );

  const removeLabel = context.translator.say('wcf.form.remove');
  for (const [field, { choices, texts }] of held) {
    const matches: Item[][] = [];
    for (const text of texts) matches.push(await matchesOf(field, text, context));
    const loaded: Loaded = {
      found: found.get(field)!,
      stale: stale.get(field) ?? NOTHING,
      matches,
      removeLabel,
    };
    field.loaded = loaded;
    // A refused choice may have a namesake in the source, which its unchanged text could not reach.
    const refused =
      isMultiple(field) || !field.editable ? undefined : choices.find((choice) => !itemFor(field, choice));
    const offered = refused ? await matchesOf(field, labelOf(field, refused), context) : matches[0];
    if (offered?.length) loaded.offered = suggestionsOf(offered, context);
    // The form then has `parse` look at the field, though the user has left it alone.
    if (stale.get(field)?.size) field.element.setAttribute('stale', 'true');
  }
}

function parse(field: ControlField, entry: string): unknown {
  const { matches = [] } = loadedOf(field) ?? {};
  const { choices, texts } = readEntry(entry);
  const stored = storedIn(field);
  const tokens = choices.map((choice) => {
    const item = itemFor(field, choice, stored);
    if (!item) throw new Refusal('wcf.lookup.unavailable', labelOf(field, choice));
    return item.token;
  });
  for (const [index, text] of texts.entries()) {
    const item = meantBy(text, matches[index] ?? []);
    const quoted = text.length > 100 ? `${oneLine(text.slice(0, 100))}…` : text;
    if (!item) throw new Refusal(matches[index]?.length ? 'wcf.lookup.several' : 'wcf.lookup.none', quoted);
    tokens.push(item.token);
  }
  const keys = distinct(tokens.map((token) => ({ token }))).map(({ token }) =>
    stored.has(keyText(token)) ? keyOf(token) : typedKey(field, token),
  );
  return valueFor(field, keys);
}

/** What others have added or removed stays so. */
function merge(field: ControlField, entry: string, memo: string): string {
  const { choices, texts } = readEntry(entry);
  const [before, now] = [new Set(listOf(parseJson(memo))), storedIn(field)];
  const kept = choices.filter(({ token }) => now.has(keyText(token)) || !before.has(keyText(token)));
  const added = storedChoices(field).filter(({ token }) => !before.has(keyText(token)));
  return writeEntry({ choices: distinct([...kept, ...added]), texts });
}

function display(field: ControlField, entry: string): void {
  const { element } = field;
  const { choices, texts } = readEntry(entry);
  const { offered, removeLabel = '' } = loadedOf(field) ?? {};
  const chosen = choices.map((choice) => [choice.token, labelOf(field, choice)] as const);
  const text = texts[0] ?? (isMultiple(field) ? '' : (chosen[0]?.[1] ?? ''));
  element.setAttribute('text', text);
  element.setAttribute('chosen', chosen.length > 0 ? JSON.stringify(chosen) : '');
  if (isMultiple(field)) {
    element.setAttribute('removeLabel', removeLabel);
    const counts = new Map<string, number>();
    for (const [, label] of chosen) counts.set(label, (counts.get(label) ?? 0) + 1);
    for (const [value, [token, own]] of chosen.entries()) {
      const label = counts.get(own)! > 1 ? `${own} #${keyText(token)}` : own;
      element.add(createElement('lookup-choice', { value, label }));
    }
  }
  if (offered?.note) element.setAttribute('note', offered.note);
  for (const { value, label, detail } of offered?.items ?? [])
    element.add(
      createElement('lookup-match', { value: JSON.stringify([value, label, text]), label, detail }),
    );
}

export const lookup: Control = {
  kind: 'choice',
  about: 'A box to search a list of any length. It shows a label and stores a key',
  attributes: {
    source: ['expression', "An array, a table source or records. Default: the column's foreign key"],
    itemValue: ['expression', "A row's key: a path or an expression on the row"],
    itemLabel: ['expression', "A row's text: a path or an expression on the row"],
    multiple: ['flag', 'It edits an array of keys, or the rows of a link table'],
    size: ['count', 'The width, in characters'],
    placeholder: ['text', 'An example, shown while the field is empty'],
  },
  // The skin then lays it out as it does an application's control.
  prepare: (element) => element.setAttribute('wcf-control', 'true'),
  entryOf: (field) => writeEntry({ choices: storedChoices(field), texts: [] }),
  read: (field, input) => (input.has(field.id) ? writeEntry(readHeld(field, input)) : undefined),
  normalize(entry) {
    const { choices, texts } = readEntry(entry);
    const tokens = choices.map(({ token }) => token).sort();
    return writeEntry({ choices: tokens.map((token) => ({ token })), texts });
  },
  isBlank(entry) {
    const { choices, texts } = readEntry(entry);
    return choices.length + texts.length === 0;
  },
  peek(field, entry) {
    const known = readEntry(entry).choices.filter(({ isMissing }) => !isMissing);
    return valueFor(
      field,
      known.map(({ token }) => typedKey(field, token)),
    );
  },
  describe(field, entry) {
    const { choices, texts } = readEntry(entry);
    const all = [...choices.map((choice) => labelOf(field, choice)), ...texts];
    return all.slice(0, MAX_DESCRIBED).join(', ') + (all.length > MAX_DESCRIBED ? ', …' : '');
  },
  suggest: async (field, text, context) =>
    suggestionsOf(await matchesOf(field, oneLine(text), context, false), context),
  memo: (field) => (field.path && isMultiple(field) ? JSON.stringify([...storedIn(field)]) : undefined),
  merge,
  settle,
  load,
  parse,
  display,
};
