import { additionTo, carry, differs, isSameRecord, type Aside, type Request } from './carry.js';
import { entriesOf } from './forms.js';
import { ENTER, FROM, PRESS, type Entries } from './protocol.js';
import { heldToken, readLayout, type Region } from './regions.js';
import { isText, type Value, type Values } from './values.js';

/** One press of a button, a link or Enter, with the page as it was then. */
export interface Press {
  /** The server acts once on each id, however often it arrives. */
  id: string;
  url: string;
  /** The index of its `<form>` in the document. */
  form: number;
  /** The parameters that name the button. With none, it only brings the page up to date. */
  own?: Entries;
  button?: Element;
  region?: Region;
  /** The key of the control in which Enter was pressed. */
  enteredIn?: string;
  /** The token of the page that it was made on. */
  token: string;
  values: Values;
  /** The values of its first try, which may have reached the server though no answer came. */
  tried?: Values;
  /** Where the server has said that its outcome is. */
  location?: string;
}

/** An image button adds the place of the click to its name. */
const nameOf = ({ own }: Press): string => own?.[0]?.[0].replace(/\.[xy]$/, '') ?? '';

/** As Next in a table: each press counts, and means one more step from where the last one led. */
export const isRepeatable = (press: Press): boolean => !!press.region?.repeatable?.includes(nameOf(press));

export const isSameButton = (one: Press, other: Press): boolean =>
  nameOf(one) === nameOf(other) && one.region?.key === other.region?.key;

function changesSince({ values }: Press, later: Values): [sent: Value, typed: Value][] {
  return [...later].flatMap(([key, typed]) => {
    const sent = values.get(key);
    return sent && differs(sent, typed) ? [[sent, typed]] : [];
  });
}

export const isEcho = (first: Press, second: Press): boolean =>
  isSameButton(first, second) && changesSince(first, second.values).length === 0;

/** Whether the user has since changed what the press was to save. Text that is only added may be the next entry. */
export const isCorrected = (press: Press, later: Values): boolean =>
  changesSince(press, later).some(
    ([sent, typed]) =>
      typed.region?.key === press.region?.key && !(isText(typed) && additionTo(sent, typed) !== undefined),
  );

/** The fields go with the present token. The button keeps the meaning that it had when it was pressed. */
export function entriesOfPress(press: Press): Entries {
  const { id, form, own = [], token, values } = press;
  const entries: Entries = [...entriesOf(document.forms[form]!, values), ...own, [PRESS, id]];
  if (token !== heldToken() && nameOf(press) !== ENTER && !isRepeatable(press)) entries.push([FROM, token]);
  return entries;
}

/** Moves a press that waits to the page that an answer has brought. Gives whether it still means the same there. */
export function carryPress(press: Press, request: Request, fresh: Values): boolean {
  const { region, enteredIn = '' } = press;
  const { values, aside } = carry(request, press.values, fresh);
  const now = readLayout().regions.find(({ key }) => key === region?.key);
  const entered = values.get(enteredIn);
  const isNextEntry = entered && entered.now !== entered.given;
  const hasLostText = aside.some((value) => value.region?.key === region?.key);
  if (!document.forms[press.form] || hasLostText || !(isSameRecord(region, now) || isNextEntry)) return false;
  Object.assign(press, { values, region: now });
  return true;
}

/** The entries of a press that will not be sent, and that the user has typed over since. */
export function lostWith({ values, region }: Press, sent: Values, later: Values): Aside[] {
  return [...values].flatMap(([key, value]) => {
    const isEntry = region?.form && value.region?.key === region.key && value.now !== value.given;
    const isOver = value.starts !== later.get(key)?.starts && value.now !== sent.get(key)?.now;
    return isEntry && isOver ? { ...value, key, over: [] } : [];
  });
}
