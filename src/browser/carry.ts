/**
 * What becomes of the user's text when an answer changes the page. Each control is known at three moments:
 *
 *   sent    as it was when the request left
 *   typed   as it was later: when the answer came, or when a press was made that still waits
 *   fresh   as the answer shows it
 *
 * What the user typed between the first two is carried over into the third, if that is the same field of the same
 * record. Otherwise it is set aside. Nothing here touches the document.
 */
import { UNREADABLE, type Traits } from './protocol.js';
import { choicesIn, isText, splitChoices, withChoices, type Value, type Values } from './values.js';

/** The request that an answer belongs to. */
export interface Request {
  sent: Values;
  /** None for a check, or where the page is only brought up to date. */
  event?: {
    /** The index of the `<form>` that was sent. */
    form: number;
    /** The key of the region whose button was pressed. */
    region?: string;
    /** The key of the control in which Enter was pressed. */
    enteredIn?: string;
    isRefused: boolean;
  };
}

/** Text that has no field to stand in. */
export interface Aside extends Value {
  key: string;
  /** It goes back into its field when that shows its record with one of these values. */
  over: string[];
}

export interface Carried {
  /** What each control of the new page holds. */
  values: Values;
  aside: Aside[];
  /** Some text changes what the request has just sent, or adds to it. */
  amends: boolean;
}

export const isSameRecord = (old?: Traits, fresh?: Traits): boolean =>
  old?.form === fresh?.form && (old?.record === fresh?.record || (!old?.record && !!fresh?.gained));

/** What was added to the text that was sent, if that is still there. */
export function additionTo(sent: Value, { now, starts }: Value): string | undefined {
  if (starts !== sent.starts) return undefined;
  if (now.startsWith(sent.now)) return now.slice(sent.now.length);
  return now.endsWith(sent.now) ? now.slice(0, -sent.now.length) : undefined;
}

export const differs = (sent: Value, typed: Value): boolean =>
  typed.now !== sent.now || (typed.starts !== sent.starts && typed.now !== typed.given);

/** The answer's choices, with what was added and removed since. Text that has become a choice leaves the box. */
function mergeChoices(sent: Value, typed: Value, { given }: Value): string {
  const partsOf = (now: string): { choices: string[][]; text: string } => {
    const [choices, text] = splitChoices(now);
    return { choices: choicesIn(choices), text };
  };
  const [before, own, fresh] = [partsOf(sent.now), partsOf(typed.now), partsOf(given)];
  const has = ({ choices }: typeof own, [value]: string[]): boolean =>
    choices.some(([other]) => other === value);
  const choices = [
    ...fresh.choices.filter((choice) => has(own, choice) || !has(before, choice)),
    ...own.choices.filter((choice) => !has(before, choice) && !has(fresh, choice)),
  ];
  const added = additionTo({ ...sent, now: before.text }, { ...typed, now: own.text });
  const text = fresh.text ? own.text : (added ?? own.text);
  return withChoices(choices.length > 0 ? JSON.stringify(choices) : '', text);
}

const groupOf = ({ region, form }: Value): string | number => region?.key ?? form;

/** A model with no key cannot say which record it is. If another component has changed its values, it may be another. */
function groupsInDoubt({ sent, event }: Request, fresh: Values): Set<string | number> {
  const groups = new Set<string | number>();
  for (const [key, value] of event ? fresh : []) {
    const { region, given } = value;
    const old = sent.get(key);
    const isKnown = region && (region.record || !region.form || region.key === event!.region);
    if (!old || isKnown) continue;
    const hasOtherText = isText(value) && given !== old.given && given !== old.now;
    if (hasOtherText || region?.turns !== old.region?.turns) groups.add(groupOf(value));
  }
  return groups;
}

export function carry(request: Request, typedValues: Values, freshValues: Values): Carried {
  const { event } = request;
  const inDoubt = groupsInDoubt(request, freshValues);
  const result: Carried = { values: new Map(), aside: [], amends: false };
  for (const [key, fresh] of freshValues) result.values.set(key, { ...fresh, now: fresh.given });

  for (const [key, typed] of typedValues) {
    const sent = request.sent.get(key) ?? { ...typed, now: typed.given };
    const fresh = result.values.get(key);
    const isOwn = !!event && typed.region?.key === event.region && typed.form === event.form;
    const isDone = isOwn && !event.isRefused;
    // The server has not seen another <form>, and never shows a password or unreadable input again.
    const isUnshown =
      event?.form !== typed.form ||
      (typed.type === 'password' && !isOwn) ||
      (typed.now === UNREADABLE && !isDone);
    const isNew = differs(sent, typed);
    if (fresh) fresh.starts = typed.starts;
    if (!isNew && !(isUnshown && typed.now !== typed.given)) continue;

    const keep = (now: string): unknown => Object.assign(fresh!, typed, { now }, placeOf(fresh!));
    const setAside = (...over: string[]): unknown =>
      typed.region?.form && result.aside.push({ ...typed, key, over });
    // As in a form that empties after each save, where the user has gone on to the next entry.
    const isEmptied =
      isDone && isText(typed) && fresh?.given !== sent.now.trim() && fresh?.given !== sent.now;
    const nextEntry = additionTo(sent, typed);

    if (!fresh) setAside(typed.given, sent.now);
    else if (!isSameRecord(typed.region, fresh.region)) {
      if (isEmptied && fresh.given === '' && key === event.enteredIn) keep(nextEntry ?? typed.now);
      else setAside(typed.given, sent.now);
    } else if (inDoubt.has(groupOf(typed))) setAside();
    else if (typed.hasMany && !isUnshown) {
      keep(mergeChoices(sent, typed, fresh));
      result.amends ||= isDone && fresh.now !== fresh.given;
    } else if (isEmptied && ['', typed.given].includes(fresh.given) && sent.now !== '')
      keep(nextEntry === undefined ? typed.now : fresh.given + nextEntry);
    else if (fresh.given === typed.now) continue;
    else if (!isNew && fresh.given !== typed.given) {
      // A check may work out another value. Anything else is a change that the user has not seen.
      if (event) setAside();
    } else if (event && hidesChange(sent, fresh, isOwn)) setAside();
    else {
      keep(typed.now);
      result.amends ||= isDone;
    }
  }
  return result;
}

const placeOf = ({ given, region, form }: Value): Partial<Value> => ({ given, region, form });

/** Whether the model has a new value in a field that the request left alone. Text over it would undo that unseen. */
const hidesChange = (sent: Value, fresh: Value, isOwn: boolean): boolean =>
  !!fresh.region?.form &&
  sent.now === sent.given &&
  fresh.given !== sent.given &&
  // The field may have shown unsaved text, which the button has now saved or dropped.
  !(isOwn && sent.region?.unsaved);
