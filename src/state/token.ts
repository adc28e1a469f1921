/** The name of the parameter that carries a token. */
export const TOKEN_PARAMETER = '_wcf';

/** The name of the query parameter that keeps a browser tab on its own state. */
export const TAB_PARAMETER = '_tab';

/** Put before a tab's id in a link, which may be opened in another tab: the page gets a copy of what the tab holds. */
export const COPY_OF = 'from.';

/** The name of a page's first, hidden button, which a browser presses on Enter. */
export const ENTER_PARAMETER = '_wcf_enter';

/** Put before the id of the component that had the focus, as the value of that button. Only the script knows it. */
export const ENTER_IN = 'in:';

/** The script gives each press an id, and the same again if it tries again. */
export const PRESS_PARAMETER = '_wcf_press';

/** The token of the page that a press was made on, if it had to wait for a later one. */
export const FROM_PARAMETER = '_wcf_from';

/** The script names a component here to have its fields checked, and then the fields that the user has left. */
export const CHECK_PARAMETER = '_wcf_check';
export const LEFT_PARAMETER = '_wcf_left';

/** Beside a check's component: the field that the user is typing in, and the text to find matches for. */
export const SEARCH_PARAMETER = '_wcf_search';
export const SEARCH_TEXT_PARAMETER = '_wcf_text';

/** The name of the parameter that holds a short mark for each value that the page showed, one after another. */
export const MARKS_PARAMETER = '_wcf_shown';
export const MARK_LENGTH = 6;

/** Sent in place of input that is gone: a date that the browser could not read, or a password that a retry lacks. */
export const UNREADABLE = '\ufffd';

/** Names one page that one view sent. */
export interface Token {
  view: string;
  number: number;
  secret: string;
}

export function formatToken({ view, number, secret }: Token): string {
  return `${view}.${number}.${secret}`;
}

export function parseToken(text: string | undefined): Token | undefined {
  const [, view, number, secret] = /^([\w-]{12})\.([1-9]\d{0,14})\.([\w-]{20})$/.exec(text ?? '') ?? [];
  return view && secret ? { view, number: Number(number), secret } : undefined;
}
