// What the script and the server agree on. `src/plugin/updates.ts` is the other side.

export const TOKEN = '_wcf';
export const TAB = '_tab';
export const ENTER = '_wcf_enter';
export const CHECK = '_wcf_check';
export const LEFT = '_wcf_left';

export const HELD_HEADER = 'wcf-held';
export const TOKEN_HEADER = 'wcf-token';
export const UPDATE_TYPE = 'application/vnd.wcf+json';

export interface Update {
  location?: string;
  resend?: true;
  token?: string;
  page?: string;
  regions?: Record<string, string>;
  said?: string;
}

export type Entries = [name: string, value: string | File][];
