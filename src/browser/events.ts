import { entriesOf, pageOf, targetOf } from './forms.js';
import { pointerUp } from './pointer.js';
import { ENTER, ENTER_IN, TOKEN, type Entries } from './protocol.js';
import { componentOf, readMarks, regionAround } from './regions.js';
import { isFile, isOutage, request, resend, upload, type Answer } from './send.js';
import { clearFailure, showBusy, showFailure } from './status.js';
import { showUpdate } from './update.js';
import { forgetSavedChoices, readValues, type IsUnseen, type Values } from './values.js';

/** One press, with the page's data as it was then. With no entries, it only brings the page up to date. */
interface Press {
  url: string;
  entries?: Entries;
  values: Values;
  form?: HTMLFormElement;
  button?: Element;
  /** The key of the region that it came from. */
  region?: string;
  wasTried?: boolean;
}

const DOUBLE_CLICK_TIME = 500;

/** The first is under way, or has failed. */
let presses: Press[] = [];
let hasFailed = false;
let pressedAt = -Infinity;
/** The browser has taken over. The same press again must be a replay, so the token has to stay as it is. */
let isLeaving = false;
let onPress: () => void;
let onRest: () => unknown;

export const isResting = (): boolean => !presses.length && !isLeaving;

const textOf = ({ entries }: Press): string =>
  JSON.stringify(
    entries?.map(([name, value]) =>
      /\.[xy]$/.test(name) ? name : [name, isFile(value) ? value.name : value],
    ),
  );

function finish(): void {
  presses = [];
  showBusy(false);
  onRest();
}

/** Sends the press, and shows what came of it. Gives an answer that it could not use. */
async function work(press: Press): Promise<Answer | undefined> {
  const { entries, values, form, region } = press;
  let url = press.url;
  if (entries) {
    // Only `fetch` can tell a redirect from a lost connection, so a second try uses that.
    const send = entries.some(([, value]) => isFile(value)) && !press.wasTried ? upload : request;
    const answer = await send(url, entries);
    if (isOutage(answer) || answer === 413) return answer;
    if (typeof answer === 'number' || !answer.location) {
      isLeaving = true;
      return void resend(url, entries);
    }
    url = answer.location;
  }
  // The first answer may only say which tab's page to ask for.
  for (let tries = 0; tries < 3 && pageOf(url) === pageOf(location.href) && !url.includes('#'); tries++) {
    // The next press was made on the same page as this one, and will bring the outcome of both.
    if (presses.length > 1) return undefined;
    const answer = await request(url);
    if (isOutage(answer)) return answer;
    await pointerUp;
    if (presses.length > 1) return undefined;
    if (typeof answer === 'number' || !(answer.token ?? answer.location)) break;
    if (answer.token) {
      history.replaceState(history.state, '', url + location.hash);
      showBusy(false);
      const isUnseen: IsUnseen = (control, isFormAsBefore) =>
        !form ||
        // Another <form> was not sent. If it has other values now, it may be about another record.
        (isFormAsBefore && form.isConnected && control.form !== form) ||
        // The server never sends a password back, and one in another component is still wanted.
        (control.type === 'password' && regionAround(control)?.key !== region);
      try {
        return void showUpdate(answer, values, isUnseen, !!entries);
      } catch (error) {
        // Half a page must not stay, nor the press that all later ones would wait for.
        reportError(error);
        break;
      }
    }
    url = answer.location!;
  }
  presses = [press];
  isLeaving = true;
  const isHere = new URL(url, location.href).href.split('#')[0] === location.href.split('#')[0];
  if (isHere) history.replaceState(history.state, '', url);
  return isHere ? void location.reload() : void location.assign(url);
}

async function workAll(): Promise<void> {
  hasFailed = false;
  clearFailure();
  for (let press; (press = presses[0]); presses.shift()) {
    showBusy(true, press.button);
    const failure = await work(press);
    if (failure === undefined) continue;
    if (failure === 413) return (finish(), showFailure());
    hasFailed = press.wasTried = true;
    return (showBusy(false), showFailure(retry));
  }
  finish();
}

function retry(): void {
  if (hasFailed) void workAll();
}

function add(press: Press): void {
  // What failed may have reached the server. The same again is a replay there, and anything else replaces it.
  if (hasFailed) presses = [];
  if (presses.some((other) => textOf(other) === textOf(press))) return;
  isLeaving = false;
  onPress();
  if (presses.push(press) === 1) void workAll();
}

function press(url: string, form: HTMLFormElement, entries: Entries, button: Element | undefined): void {
  const isEnter = button?.getAttribute('name') === ENTER;
  const region = regionAround(isEnter || !button ? document.activeElement : button);
  for (const entry of entries) if (entry[0] === ENTER && region) entry[1] = ENTER_IN + componentOf(region);
  pressedAt = performance.now();
  add({ url, entries, values: readValues(), form, button, region: region?.key });
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  const { submitter } = event;
  const url = targetOf(form, submitter);
  if (event.defaultPrevented || !url) return;
  event.preventDefault();
  press(url, form, entriesOf(form, submitter), submitter ?? undefined);
}

function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>(`a[href^="?${TOKEN}="]`);
  const form = link?.closest('form');
  const url = targetOf(form, link);
  const isPlain = !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!link || !url || !isPlain || event.defaultPrevented || link.target || link.download) return;
  event.preventDefault();
  // It goes as a submit, so that text typed elsewhere in the page is kept.
  const own = [...new URLSearchParams(link.search)].filter(([name]) => name !== TOKEN);
  press(url, form!, [...entriesOf(form!), ...own], link);
}

/** An answer can come between the two clicks of a double click, and the second would then be a new event. */
function stopDoubleClick(event: MouseEvent): void {
  const isEcho = event.detail > 1 && performance.now() - pressedAt < DOUBLE_CLICK_TIME;
  if (isEcho && (event.target as Element).closest('button,a,input[type=submit],input[type=image]'))
    event.preventDefault();
}

/** A page that loads takes the focus away, but one that stays would be sent again and again. */
function stopHeldEnter(event: KeyboardEvent): void {
  const isPress =
    event.key === 'Enter' && (event.target as Element).matches('a,button,input,select,[role=treeitem]');
  if (event.repeat && isPress) event.preventDefault();
}

/** Sends the page's events in the background. The listeners are on the window, so that those of the page come first. */
export function installEvents(pressed: typeof onPress, rested: typeof onRest): void {
  onPress = pressed;
  onRest = rested;
  addEventListener('input', () => (isLeaving = false));
  addEventListener('keydown', stopHeldEnter, true);
  addEventListener('submit', onSubmit);
  addEventListener('click', stopDoubleClick, true);
  addEventListener('click', onClick);
  addEventListener('online', retry);
  addEventListener('pagehide', forgetSavedChoices);
  // A page that the browser kept for Back may be out of date.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted || !readMarks().page) return;
    finish();
    add({ url: location.href.split('#')[0]!, values: readValues() });
  });
}
