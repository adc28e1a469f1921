import type { Request } from './carry.js';
import { pageOf } from './forms.js';
import {
  carryPress,
  entriesOfPress,
  isCorrected,
  isEcho,
  isRepeatable,
  isSameButton,
  lostWith,
  type Press,
} from './press.js';
import type { Update } from './protocol.js';
import { isFile, isOutage, request, resend, upload, type Answer } from './send.js';
import { clearFailure, showBusy, showFailure } from './status.js';
import { isLeaving, leaveWith, setAside, settleAside } from './unsaved.js';
import { announceUpdate, goodMoment, showUpdate } from './update.js';
import { readValues } from './values.js';

/** The first is under way, or has failed. Each of the others waits for the page that the one before it brings. */
let presses: Press[] = [];
let hasFailed = false;
/** The press with which the browser took over. */
let lastPress: Press | undefined;
let onPress: () => void;
let onRest: () => unknown;

export const isResting = (): boolean => !presses.length && !isLeaving();

export function listenToQueue(pressed: typeof onPress, rested: typeof onRest): void {
  onPress = pressed;
  onRest = rested;
}

export function clearQueue(): void {
  presses = [];
  hasFailed = false;
  showBusy(false);
  onRest();
}

function handOver(press: Press, go: () => void): undefined {
  presses = [(lastPress = press)];
  leaveWith(press.values);
  return void go();
}

function load(url: string): void {
  const isHere = new URL(url, location.href).href.split('#')[0] === location.href.split('#')[0];
  if (!isHere) return location.assign(url);
  history.replaceState(history.state, '', url);
  location.reload();
}

async function show(press: Press, update: Update, url: string): Promise<void> {
  const { own, form, region, enteredIn, values: sent } = press;
  const isRefused = update.outcome === 'refused';
  const asked: Request = { sent, event: own && { form, region: region?.key, enteredIn, isRefused } };
  await goodMoment(update, asked);
  history.replaceState(history.state, '', url + location.hash);
  const typed = readValues();
  showBusy(presses.length > 1);
  const { fresh, amends } = showUpdate(update, asked);
  // The user pressed the later buttons in the belief that this one had worked.
  presses = presses.filter((other) => {
    const stays = other === press || (!asked.event?.isRefused && carryPress(other, asked, fresh));
    if (!stays) setAside(lostWith(other, sent, typed));
    return stays;
  });
  showBusy(presses.length > 1);
  settleAside(amends && update.outcome === 'saved' && presses.length === 1);
  announceUpdate();
}

/** Sends the press, and shows what came of it. Gives an answer that it could not use. */
async function work(press: Press): Promise<Answer | undefined> {
  if (press.own && !press.location) {
    const entries = entriesOfPress(press);
    // Only `fetch` can tell a redirect from a lost connection, so a second try uses that.
    const send = entries.some(([, value]) => isFile(value)) && !press.tried ? upload : request;
    const answer = await send(press.url, entries);
    if (isOutage(answer) || answer === 413) return answer;
    if (typeof answer === 'number' || !answer.location)
      return handOver(press, () => resend(press.url, entries));
    if (answer.replayed) press.values = press.tried ?? press.values;
    press.location = answer.location;
  }
  let url = press.location ?? press.url;
  // The first answer may only say which tab's page to ask for.
  for (let tries = 0; tries < 3 && pageOf(url) === pageOf(location.href) && !url.includes('#'); tries++) {
    const answer = await request(url, undefined, press.token);
    if (isOutage(answer)) return answer;
    if (typeof answer === 'number' || !(answer.token ?? answer.location)) break;
    if (answer.token) {
      try {
        return void (await show(press, answer, url));
      } catch (error) {
        // Half a page must not stay, nor the press that all later ones would wait for.
        reportError(error);
        break;
      }
    }
    url = answer.location!;
  }
  return handOver(press, () => load(url));
}

async function workAll(): Promise<void> {
  hasFailed = false;
  clearFailure();
  for (let press; (press = presses[0]); presses.shift()) {
    showBusy(true, press.button);
    const failure = await work(press);
    if (failure === undefined) continue;
    if (failure === 413) return (clearQueue(), showFailure());
    hasFailed = true;
    press.tried ??= press.values;
    return (showBusy(false), showFailure(tryAgain));
  }
  clearQueue();
}

/** The press that failed, if the user can still change what it sends. */
const unanswered = (): Press | undefined =>
  hasFailed && presses.length === 1 && !presses[0]!.location ? presses[0] : undefined;

function tryAgain(): void {
  const [press, values] = [unanswered(), readValues()];
  if (press && isCorrected(press, values)) press.values = values;
  if (hasFailed) void workAll();
}

/** A correction may be half done, so only the user can have it sent. */
export function resume(): void {
  const press = unanswered();
  if (!press || !isCorrected(press, readValues())) tryAgain();
}

export function add(press: Press): void {
  const [last, failed] = [presses.at(-1), unanswered()];
  if (failed && isSameButton(failed, press) && isCorrected(failed, press.values))
    failed.values = press.values;
  // As Reset after Save: the user has thought better of it.
  else if (failed && !isSameButton(failed, press) && failed.region?.key === press.region?.key)
    presses = [press];
  else if (!last || !isEcho(last, press) || (isRepeatable(press) && !hasFailed)) presses.push(press);
  // The next page is slow to load, and the user presses again.
  if (isLeaving() && lastPress && isEcho(lastPress, press)) press.id = lastPress.id;
  leaveWith(undefined);
  onPress();
  if (hasFailed || !last) void workAll();
}
