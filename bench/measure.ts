export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** The median milliseconds per call of each candidate. They take turns, so that a busy machine slows all alike. */
export async function interleave<Name extends string>(
  candidates: Record<Name, () => unknown>,
  { rounds = 15, sliceMs = 40 } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => unknown>(candidates).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  const warmUp = Math.ceil(rounds / 3);
  for (let round = -warmUp; round < rounds; round++) {
    for (const { run, times } of entries) {
      const start = performance.now();
      let calls = 0;
      do {
        const result = run();
        if (result instanceof Promise) await result;
        calls++;
      } while (performance.now() - start < sliceMs);
      if (round >= 0) times.push((performance.now() - start) / calls);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** Prints a ratio, and says whether it meets its target. */
export function report(
  label: string,
  ratio: number,
  target?: { atMost: number } | { atLeast: number },
): void {
  const met = target && ('atMost' in target ? ratio <= target.atMost : ratio >= target.atLeast);
  const bound = target && ('atMost' in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`);
  console.log(
    `${label}: ${ratio.toFixed(2)}${target ? ` (target ${bound}: ${met ? 'met' : 'MISSED'})` : ''}`,
  );
}
