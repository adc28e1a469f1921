// The script bundles this file, so it imports nothing.

/** The script sends it with each request: the hash of the frame that it shows, then that of each region. */
export const HELD_HEADER = 'wcf-held';
/** And the token of the last page that the user has had time to see. */
export const TOKEN_HEADER = 'wcf-token';

export const UPDATE_TYPE = 'application/vnd.wcf+json';

/** A control's `Suggestions`. */
export interface Suggested {
  items: { value: string; label: string; detail?: string }[];
  note?: string;
  said: string;
}

/** What the script gets in place of a page or a redirect. */
export interface Update {
  location?: string;
  /** The browser must send this submit itself, to get a file. */
  resend?: true;
  /** The server had acted on this press before. */
  replayed?: true;
  /** What came of the last event. */
  outcome?: 'saved' | 'refused';
  token?: string;
  /** The whole page, or else the regions that changed, by their keys. */
  page?: string;
  regions?: Record<string, string>;
  /** For a screen reader. */
  said?: string;
  suggestions?: Suggested;
}
