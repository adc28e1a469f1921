// What 'vitest' means under Vitest.
export * from 'vitest';
export { vi as jest } from 'vitest';
