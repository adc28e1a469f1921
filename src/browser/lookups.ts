import { leave } from './checks.js';
import type { Services } from './lookup/services.js';
import { componentOf, readLayout, regionAround } from './regions.js';
import { say } from './status.js';
import { LOOKUP } from './values.js';

const services: Services = {
  say,
  check: leave,
  componentAround(node) {
    const region = regionAround(node);
    return region ? componentOf(region) : '';
  },
  notAnswered: () => readLayout().page?.[1] ?? '',
};

const ownAddress = (document.currentScript as HTMLScriptElement | null)?.src;
let isAsked = false;
let failures = 0;

/** Fetches the code of lookups when the page first has one. Until that has come, they work as with scripts off. */
export function loadLookups(): void {
  if (isAsked || !ownAddress || !document.querySelector(LOOKUP)) return;
  isAsked = true;
  // A browser remembers that an address has failed.
  const address = new URL(`wcf-lookup.js${failures ? `?${failures}` : ''}`, ownAddress).href;
  (import(address) as Promise<{ install(given: Services): void }>).then(
    ({ install }) => install(services),
    () => ((isAsked = false), failures++),
  );
}
