// On the global object, since this module is evaluated anew for each test file.
const started: Map<string, Promise<any>> = (globalThis[Symbol.for('wcf.test.servers')] ??= new Map());

/** Starts a program at its first use, for all the files that this worker runs, one after another. */
export function oncePerWorker<T>(name: string, start: () => Promise<T>): Promise<T> {
  if (!started.has(name)) started.set(name, start());
  return started.get(name)!;
}
