// What a finished page needs so that a submit brings back all that was entered in it.
import type { Limits } from '../core/limits.js';
import { ENTER_PARAMETER } from '../state/token.js';
import { fieldCounter } from './body.js';

/**
 * A browser sends empty text for a date that it cannot read. Without the script, only its own check can stop
 * that, so a <form> of ours that holds a picker loses its `novalidate`. The script puts it back.
 */
export function withBrowserCheck(page: string): string {
  if (!page.includes('<input type="date')) return page;
  return page
    .split(/(?=<form\s)/)
    .map((form) => {
      if (!form.includes('<input type="date') || !form.includes(`name="${ENTER_PARAMETER}"`)) return form;
      return form.replace(
        /^(<form(?:"[^"]*"|[^">])*?\s)novalidate(?:="[^"]*")?(?=[\s>])/,
        '$1data-wcf-novalidate',
      );
    })
    .join('');
}

const CONTROL = /<(input|select|option|textarea)\b([^<>]*)>([^<]*)/g;

/** No control is written in fewer characters, and no character is sent in more bytes. */
const [SHORTEST_CONTROL, LONGEST_CHARACTER] = [20, 9];

/** The limit that a submit of the page would go past, were every box ticked and nothing typed. */
export function limitPassedBy(
  page: string,
  limits: Limits,
  isMultipart: boolean,
): 'fields' | 'bodySize' | undefined {
  if (page.length < Math.min(limits.fields * SHORTEST_CONTROL, limits.bodySize / LONGEST_CHARACTER))
    return undefined;
  const countField = fieldCounter(limits.fields);
  const groups = new Set<string>();
  let multiple: string | undefined;
  let bytes = 0;
  for (const [, tag, attributes = '', content = ''] of page.matchAll(CONTROL)) {
    const name = tag === 'option' ? multiple : / name="([^"]*)"/.exec(attributes)?.[1];
    if (tag === 'select') multiple = / multiple\b/.test(attributes) ? name : undefined;
    if (!name || groups.has(name) || / type="(submit|image|button)"/.test(attributes)) continue;
    if (attributes.includes(' type="radio"')) groups.add(name);
    if (!countField(name)) return 'fields';
    const value = tag === 'textarea' ? content : (/ value="([^"]*)"/.exec(attributes)?.[1] ?? '');
    bytes += isMultipart
      ? Buffer.byteLength(name + value)
      : String(new URLSearchParams([[name, value]])).length + 1;
    if (bytes > limits.bodySize) return 'bodySize';
  }
  return undefined;
}
