// What the script and the server agree on. None of these files imports anything.

export {
  HELD_HEADER,
  TOKEN_HEADER,
  UPDATE_TYPE,
  type Suggested,
  type Update,
} from '../plugin/update-format.js';
export type { Traits } from '../core/traits.js';
export {
  CHECK_PARAMETER as CHECK,
  ENTER_IN,
  ENTER_PARAMETER as ENTER,
  FROM_PARAMETER as FROM,
  LEFT_PARAMETER as LEFT,
  PRESS_PARAMETER as PRESS,
  SEARCH_PARAMETER as SEARCH,
  SEARCH_TEXT_PARAMETER as SEARCH_TEXT,
  TAB_PARAMETER as TAB,
  TOKEN_PARAMETER as TOKEN,
  UNREADABLE,
} from '../state/token.js';

export type Entries = [name: string, value: string | File][];
