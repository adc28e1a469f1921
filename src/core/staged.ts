import type { Staged } from './component.js';
import { ActionError, type Awaitable } from './context.js';

/** Runs `work` inside the transactions of all steps. Each commits as the work inside it returns. */
export function inTransactions(steps: readonly Staged[], work: () => Promise<void>): Promise<void> {
  let all = work;
  for (const step of steps) {
    const inner = all;
    if (step.transaction) all = () => step.transaction!(inner);
  }
  return all();
}

/** A refusal that knows where it belongs, which may be another component than the event's. `show` runs after the rollback. */
export class PlacedRefusal extends ActionError {
  constructor(readonly show: () => Awaitable<void> = () => {}) {
    super('The submit was refused');
  }
}
