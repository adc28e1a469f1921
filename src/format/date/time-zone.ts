import { WcfError } from '../../errors.js';
import { memoize } from '../../i18n/memoize.js';
import { readOffset } from './iso.js';
import { DAY, type WallTime } from './wall-time.js';

export interface TimeZone {
  /** Milliseconds ahead of UTC. */
  offsetAt(instant: number): number;
  /** When the clocks show `wall`: never if they skip it, and twice if they go back over it. */
  instantsAt(wall: WallTime): number[];
}

/** No zone changes its offset and changes it back within this time. */
const STEP = 3 * DAY;
const MAX_STEPS = 16_384;

const UTC: TimeZone = { offsetAt: () => 0, instantsAt: (wall) => [wall] };

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    // Given no zone, Intl would take that of the process.
    return new Intl.DateTimeFormat('en', {
      timeZone: timeZone ?? '',
      hour: 'numeric',
      timeZoneName: 'longOffset',
    });
  } catch (cause) {
    const reason = `Unknown time zone "${timeZone}"; expected an IANA name such as Europe/Berlin or UTC`;
    throw new WcfError('WCF_FORMAT_TIME_ZONE', reason, { cause });
  }
}

function createZone(name: string): TimeZone {
  const format = offsetFormat(name);
  const ask = (instant: number): number => readOffset(format.format(instant));
  const samples = new Map<number, number>();

  function sample(step: number): number {
    let offset = samples.get(step);
    if (offset === undefined) {
      if (samples.size >= MAX_STEPS) samples.clear();
      samples.set(step, (offset = ask(step * STEP)));
    }
    return offset;
  }

  function offsetAt(instant: number): number {
    const step = Math.floor(instant / STEP) | 0;
    const offset = sample(step);
    return offset === sample(step + 1) ? offset : ask(instant);
  }

  function instantsAt(wall: WallTime): number[] {
    const before = offsetAt(wall - DAY);
    const after = offsetAt(wall + DAY);
    if (before === after) return [wall - before];
    return [wall - before, wall - after].filter((instant) => instant + offsetAt(instant) === wall);
  }

  return { offsetAt, instantsAt };
}

export const zoneOf = memoize((name) => (name === 'UTC' ? UTC : createZone(name)), 100);
