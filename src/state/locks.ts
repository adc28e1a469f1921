import { WcfError } from '../errors.js';

/** One holder's turn at a key. */
export interface Turn {
  readonly since: number;
  held: boolean;
}

interface Lock {
  turn: Turn;
  waiting: ((turn: Turn) => void)[];
  timer: NodeJS.Timeout | undefined;
}

const newTurn = (): Turn => ({ since: performance.now(), held: true });

/** Fair locks by key. A timer runs only while someone waits. */
export class Locks {
  private readonly locks = new Map<string, Lock>();

  constructor(
    private readonly maxWaiting: number,
    private readonly lockTime: number,
  ) {}

  take(key: string): Turn | Promise<Turn> {
    const lock = this.locks.get(key);
    if (!lock) {
      const turn = newTurn();
      this.locks.set(key, { turn, waiting: [], timer: undefined });
      return turn;
    }
    if (lock.waiting.length >= this.maxWaiting && this.timeLeft(lock) > 0) {
      throw new WcfError(
        'WCF_STORE_BUSY',
        `This session has too many requests at once: at most ${this.maxWaiting} may wait.`,
        { statusCode: 429 },
      );
    }
    return new Promise((resolve) => {
      lock.waiting.push(resolve);
      if (this.timeLeft(lock) > 0) this.watch(key, lock);
      else this.pass(key);
    });
  }

  isHeld(key: string): boolean {
    const lock = this.locks.get(key);
    return lock !== undefined && this.timeLeft(lock) > 0;
  }

  /** Ends the present turn, and starts the next if someone waits. */
  pass(key: string): void {
    const lock = this.locks.get(key)!;
    lock.turn.held = false;
    clearTimeout(lock.timer);
    lock.timer = undefined;
    const next = lock.waiting.shift();
    if (!next) return void this.locks.delete(key);
    next((lock.turn = newTurn()));
    if (lock.waiting.length > 0) this.watch(key, lock);
  }

  private timeLeft(lock: Lock): number {
    return lock.turn.since + this.lockTime - performance.now();
  }

  private watch(key: string, lock: Lock): void {
    // A longer delay would overflow, and fire at once.
    lock.timer ??= setTimeout(() => this.pass(key), Math.min(this.timeLeft(lock), 2 ** 31 - 1)).unref();
  }
}
