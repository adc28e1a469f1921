import { randomBytes } from 'node:crypto';

// One call to the system's generator serves many ids.
let pool = '';
let used = 0;

/** An unguessable id that is safe in a URL, a cookie and an HTML attribute. */
export function randomId(bytes: number): string {
  const length = Math.ceil((bytes * 4) / 3);
  if (used + length > pool.length) {
    pool = randomBytes(3072).toString('base64url');
    used = 0;
  }
  return pool.slice(used, (used += length));
}
