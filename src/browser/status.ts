import { readLayout } from './regions.js';

const root = document.documentElement;
let pressed: Element | undefined;
let banner: HTMLElement | undefined;
let progress: HTMLProgressElement | undefined;
let unsaved: HTMLElement | undefined;
let voice: HTMLElement | undefined;

function add<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
): HTMLElementTagNameMap[Name] {
  // With no id, an update would take it for an element that the page has gained.
  const element = Object.assign(document.createElement(name), { className, id: className });
  element.dataset.wcfKeep = '';
  document.body.append(element);
  // A skin of your own may have no rule for it.
  if (getComputedStyle(element).position === 'static')
    element.style.cssText = 'position:fixed;inset:0 0 auto;padding:.5em;background:Canvas;z-index:9';
  return element;
}

const withText = (name: string, textContent: string): HTMLElement =>
  Object.assign(document.createElement(name), { textContent });

const button = (label: string, onclick: () => void): HTMLElement =>
  Object.assign(withText('button', label), { type: 'button', className: 'wcf-button', onclick });

export function showBusy(isBusy: boolean, busyButton?: Element): void {
  root.toggleAttribute('data-wcf-busy', isBusy);
  pressed?.removeAttribute('aria-busy');
  pressed = busyButton;
  pressed?.setAttribute('aria-busy', 'true');
  progress?.remove();
  progress = undefined;
}

export function showProgress({ loaded, total }: ProgressEvent): void {
  progress ??= add('progress', 'wcf-upload');
  Object.assign(progress, { max: total, value: loaded, ariaLabel: readLayout().page![3] });
}

export function clearFailure(): void {
  banner?.remove();
}

/** Says that the server did not answer, with a way to try again; or else that too much was sent. */
export function showFailure(retry?: () => void): void {
  const [, notAnswered, tryAgain, , sendLess] = readLayout().page!;
  clearFailure();
  banner = add('div', 'wcf-offline');
  banner.role = 'alert';
  banner.append(withText('span', retry ? notAnswered : sendLess));
  if (retry) banner.append(' ', button(tryAgain, retry));
}

/** Lists the text that was set aside, by its labels; or says that a field has changed since it was saved. */
export function showUnsaved(aside: [string, string][], isAmended: boolean, onDiscard: () => void): void {
  if (aside.length === 0 && !isAmended) return unsaved?.remove();
  const { page, regions } = readLayout();
  const [setAside, discard, notSavedYet] = page!.slice(5) as [string, string, string];
  const list = document.createElement('dl');
  for (const [label, text] of aside) list.append(withText('dt', label), withText('dd', text));
  const box = Object.assign(document.createElement('div'), { className: 'wcf-unsaved', role: 'alert' });
  if (isAmended) box.append(withText('p', notSavedYet));
  if (aside.length > 0) box.append(withText('p', setAside), list, button(discard, onDiscard));
  // A screen reader would read it out again.
  if (unsaved?.isConnected && unsaved.isEqualNode(box)) return;
  unsaved?.remove();
  // In the flow of the page, it hides no button that leads back to the record.
  (regions.find(({ form }) => form) ?? regions[0])?.start.before((unsaved = box));
}

/** Tells a screen reader, which notices no change by itself. */
export function say(text: string): void {
  const { ariaNotify } = document as { ariaNotify?: (text: string) => void };
  if (ariaNotify) return ariaNotify.call(document, text);
  voice ??= Object.assign(add('div', 'wcf-voice'), { ariaLive: 'polite' });
  voice.style.cssText = 'position:fixed;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  voice.textContent = '';
  setTimeout(() => (voice!.textContent = text), 100);
}

/** The page has not moved, so a new notice may be out of sight. An error is scrolled to; good news comes to the user. */
export function revealNotices(): void {
  document.querySelector('.wcf-notice-error')?.scrollIntoView({ block: 'nearest' });
  const notice = document.querySelector('.wcf-notice-info');
  if (!notice || notice.getBoundingClientRect().top >= 0) return;
  const shown = notice.closest('.wcf-statusline') ?? notice;
  shown.classList.add('wcf-afloat');
  setTimeout(() => shown.classList.remove('wcf-afloat'), 5000);
}
