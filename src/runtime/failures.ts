/** What made a page or an action fail, by its raw request. The page never says it, so the test driver reads it here. */
export const failures = new WeakMap<object, unknown>();
