import type { Notice } from '../state/records.js';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Safe as text, and in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES[character]!);
}

export function noticeHtml({ kind, text }: Notice): string {
  const role = kind === 'error' ? 'alert' : 'status';
  return `<div class="wcf-notice wcf-notice-${kind}" role="${role}">${escapeHtml(text)}</div>`;
}

export interface Shell {
  lang: string;
  dir: string;
  title: string;
  /** HTML. */
  head: string;
  /** HTML. */
  body: string;
}

export function headHtml(context: string): string {
  return `<link rel="stylesheet" href="${escapeHtml(context)}/wcf/wcf.css">`;
}

export function scriptHtml(context: string): string {
  return `<script defer src="${escapeHtml(context)}/wcf/wcf.js"></script>`;
}

export function shellHtml({ lang, dir, title, head, body }: Shell): string {
  return (
    `<!DOCTYPE html>\n<html lang="${escapeHtml(lang)}" dir="${dir}"><head><meta charset="utf-8">` +
    '<meta name="viewport" content="width=device-width, initial-scale=1">' +
    `<title>${escapeHtml(title)}</title>${head}</head><body class="wcf-page"><main>${body}</main></body></html>\n`
  );
}
