/** Ends the process once its output is out, even if `wcf.config.js` has left something open, such as a connection. */
export function exitSoon(): void {
  process.stdout.write('', () => setTimeout(() => process.exit(), 1000).unref());
}
