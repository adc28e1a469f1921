// What the script and the server agree on. Neither of these files imports anything.

export { HELD_HEADER, TOKEN_HEADER, UPDATE_TYPE, type Update } from '../plugin/update-format.js';
export {
  CHECK_PARAMETER as CHECK,
  ENTER_IN,
  ENTER_PARAMETER as ENTER,
  LEFT_PARAMETER as LEFT,
  TAB_PARAMETER as TAB,
  TOKEN_PARAMETER as TOKEN,
} from '../state/token.js';

export type Entries = [name: string, value: string | File][];
