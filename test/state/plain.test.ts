import { expect, test } from 'vitest';
import fc from 'fast-check';
import { assertPlain } from '../../src/state/plain.js';

test('accepts JSON, from any realm, and undefined properties', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    expect(() => assertPlain({ value, copy: structuredClone(value), none: undefined }, 'form')).not.toThrow();
  });
  fc.assert(property, { seed: 1 });
});

const cycle: any = {};
cycle.self = cycle;

test.each([[new Date()], [new Map()], [NaN], [1n], [undefined], [() => 1], [new (class A {})()], [cycle]])(
  'names the path of what is not JSON %#',
  (value) => {
    expect(() => assertPlain({ rows: [0, value] }, 'form')).toThrow(
      expect.objectContaining({
        code: 'WCF_STATE_NOT_STORABLE',
        message: expect.stringContaining('form.rows[1]'),
      }),
    );
  },
);
