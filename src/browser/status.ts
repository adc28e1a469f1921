import { readMarks } from './regions.js';

const root = document.documentElement;
let pressed: Element | undefined;
let banner: HTMLElement | undefined;
let progress: HTMLProgressElement | undefined;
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

export function showBusy(isBusy: boolean, button?: Element): void {
  root.toggleAttribute('data-wcf-busy', isBusy);
  pressed?.removeAttribute('aria-busy');
  pressed = button;
  pressed?.setAttribute('aria-busy', 'true');
  progress?.remove();
  progress = undefined;
}

export function showProgress({ loaded, total }: ProgressEvent): void {
  progress ??= add('progress', 'wcf-upload');
  Object.assign(progress, { max: total, value: loaded, ariaLabel: readMarks().page![3] });
}

export function clearFailure(): void {
  banner?.remove();
}

/** Says that the server did not answer, with a way to try again; or else that too much was sent. */
export function showFailure(retry?: () => void): void {
  const [, notAnswered, tryAgain, , sendLess] = readMarks().page!;
  clearFailure();
  banner = add('div', 'wcf-offline');
  banner.role = 'alert';
  banner.append(
    Object.assign(document.createElement('span'), { textContent: retry ? notAnswered : sendLess }),
  );
  if (!retry) return;
  const button = { type: 'button', className: 'wcf-button', textContent: tryAgain, onclick: retry };
  banner.append(' ', Object.assign(document.createElement('button'), button));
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
