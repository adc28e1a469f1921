// Runs before each test file. Files share a process, so none may leave a trace in it.
import { beforeAll, expect, vi } from 'vitest';

// Helpers under test/ are evaluated anew, so their variables and hooks belong to one file.
vi.resetModules();

const processState = () => ({
  ...process.env,
  'the working folder': process.cwd(),
  'the exit code': process.exitCode,
  'fake timers': vi.isFakeTimers(),
  'Object.prototype': Reflect.ownKeys(Object.prototype).map(String).join(),
});

const before = processState();

function expectNoTrace() {
  const after = processState();
  // Names only, since a variable of the environment may hold a secret.
  const changed = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  expect(changed, 'what this file changed and did not restore').toEqual([]);
}

// What beforeAll returns runs after every afterAll.
beforeAll(() => expectNoTrace);
