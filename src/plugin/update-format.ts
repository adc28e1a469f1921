// The script bundles this file, so it imports nothing.

/** The script sends it with each request: the hash of the frame that it shows, then that of each region. */
export const HELD_HEADER = 'wcf-held';
/** And the token of that page. */
export const TOKEN_HEADER = 'wcf-token';

export const UPDATE_TYPE = 'application/vnd.wcf+json';

/** What the script gets in place of a page or a redirect. */
export interface Update {
  location?: string;
  /** The browser must send this submit itself, to get a file. */
  resend?: true;
  token?: string;
  /** The whole page, or else the regions that changed, by their keys. */
  page?: string;
  regions?: Record<string, string>;
  /** For a screen reader. */
  said?: string;
}
