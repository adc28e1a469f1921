// Reading a skin stops at its first fault, unless a check is collecting them. It never waits, so one list will do.
import { WcfError } from '../errors.js';

let collected: WcfError[] | undefined;

/** For a fault after which reading can go on. */
export function report(fault: WcfError): void {
  if (!collected) throw fault;
  collected.push(fault);
}

/** Reads one part. If that fails while faults are collected, `otherwise` stands in for it. */
export function recover<T>(read: () => T, otherwise: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    report(error);
    return otherwise();
  }
}

/** The faults that `read` meets, in that order. What it builds must never run. */
export function collectFaults(read: () => unknown): WcfError[] {
  const faults: WcfError[] = (collected = []);
  try {
    recover(read, () => {});
    return faults;
  } finally {
    collected = undefined;
  }
}
