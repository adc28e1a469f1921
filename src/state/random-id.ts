import { randomFillSync } from 'node:crypto';

// One call to the system's generator serves many ids.
const pool = Buffer.allocUnsafeSlow(3072);
let used = pool.length;

/** An unguessable id that is safe in a URL, a cookie and an HTML attribute. */
export function randomId(bytes: number): string {
  if (used + bytes > pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  return pool.toString('base64url', used, (used += bytes));
}
