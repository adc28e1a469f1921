import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe } from 'vitest';
import { oncePerWorker } from './worker.js';

/** The quickest first. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

const executablePath =
  process.env.CHROMIUM ??
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    (file) => existsSync(file),
  );

/** In CI a missing browser fails the tests, so that they cannot be skipped unnoticed. */
export function describeBrowser(name, body) {
  if (executablePath || process.env.CI) describe(name, body);
  else describe.skip(`${name} (skipped: no chromium on the PATH, and CHROMIUM is not set)`, body);
}

const contexts: any[] = [];
afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())).then(() => {}));

async function launch() {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
    handleSIGTERM: false,
  });
  // Vitest ends a worker with this signal. On an exit, Playwright ends the browser and removes its files.
  process.once('SIGTERM', () => process.exit());
  return browser;
}

/** A tab in a new browser profile. Scripts are off unless the options turn them on. */
export async function newTab(options = {}) {
  const browser = await oncePerWorker('chromium', launch);
  const context = await browser.newContext({ locale: 'en-US', javaScriptEnabled: false, ...options });
  contexts.push(context);
  context.setDefaultTimeout(20_000);
  return context.newPage();
}

/** Does something that submits the page, and waits for the page that follows. */
export const navigate = (tab, action) => Promise.all([tab.waitForEvent('load'), action()]);

export const press = (tab, name, index = 0) =>
  navigate(tab, () => tab.getByRole('button', { name, exact: true }).nth(index).click());
