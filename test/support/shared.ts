import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

/** Other people's forms and conformance cases, which lie beside the checkout and are never copied into it. */
export const sharedPath = (path = '') => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(sharedPath('real-forms'));

export function describeShared(name, body) {
  if (hasShared) describe(name, body);
  else describe.skip(`${name} (skipped: no "shared" folder beside the checkout)`, body);
}
