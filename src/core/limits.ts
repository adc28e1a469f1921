import type { FileLimits } from '../xml/files.js';

export interface Limits extends FileLimits {
  /** Bytes in the body of a submit, files aside. */
  bodySize: number;
  /** Bytes in all the files of one submit. */
  uploadSize: number;
  /** Parameters in one submit. */
  fields: number;
  /** Views that one session keeps. */
  views: number;
  /** Bytes that one session stores, its beans included. */
  sessionSize: number;
  /** Exports from table sources that run at once, in each process. */
  exports?: number;
  /** Milliseconds that such an export may take. */
  exportTime?: number;
}
