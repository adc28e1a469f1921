import { expect, test } from 'vitest';
import { compareTyped } from '../../src/format/index.js';
import { field, REFUSED, types } from './support.js';

const UUID = '123e4567-e89b-12d3-a456-426614174000';

test.each([
  ['long', '12', 12],
  ['long', '9007199254740993', 9007199254740993n],
  ['long', '1.5', REFUSED],
  ['float', '0.125', 0.125],
  ['localDateTime', '03/31/2024 2:30 AM', '2024-03-31 02:30:00'],
  ['localDateTime', '10/27/2024 02:30', '2024-10-27 02:30:00'],
  ['localDateTime', '2024-03-01T14:30:10.120', '2024-03-01 14:30:10.12'],
  ['localDateTime', '2024-03-01T14:30Z', '2024-03-01 15:30:00'],
  ['localDateTime', '02/30/2024', REFUSED],
  ['time', '9:05', '09:05:00'],
  ['time', '2:05 PM', '14:05:00'],
  ['time', '12 am', '00:00:00'],
  ['time', '14:05:09.000120', '14:05:09.00012'],
  ['time', '24:00', '24:00:00'],
  ['time', '24:01', REFUSED],
  ['time', '14', REFUSED],
  ['time', '14:05 +02:00', REFUSED],
  ['duration', '-100:30', '-100:30:00'],
  ['duration', '1:60', REFUSED],
  ['uuid', ` {${UUID.toUpperCase()}} `, UUID],
  ['uuid', UUID.replaceAll('-', ''), UUID],
  ['uuid', UUID.slice(1), REFUSED],
  ['json', '{"n": 9007199254740993}', '{"n": 9007199254740993}'],
  ['json', '{n: 1}', REFUSED],
  ...['long', 'float', 'localDateTime', 'time', 'duration', 'uuid', 'json'].map((type) => [type, ' ', null]),
])('%s reads "%s"', (type, typed, value) => {
  expect(field(type, 'en-US', { timeZone: 'Europe/Berlin' }).read(typed)).toBe(value);
});

test('a float shows all its digits', () => {
  expect(field('float', 'de').show(1234.56789)).toBe('1234,56789');
});

test('a local time is the same in every zone, and a property that holds an instant keeps one', () => {
  const tokyo = { timeZone: 'Asia/Tokyo' };
  expect(field('localDateTime', 'de', tokyo).show('2024-03-01 14:30:00')).toBe('01.03.2024 14:30:00');
  const holding = field('localDateTime', 'de', { ...tokyo, current: new Date(0) });
  expect(holding.read('01.03.2024 14:30')).toEqual(new Date('2024-03-01T05:30Z'));
});

test('a time takes a pattern, and is compared by its length', () => {
  const { show, read } = field('time', 'en', { format: 'h:mm a' });
  expect([show('14:05:00'), read('2:05 PM'), read('14:05')]).toEqual(['2:05 PM', '14:05:00', '14:05:00']);
  expect(compareTyped(types.get('duration')!, '100:00:00', '99:00', { locale: 'en', timeZone: 'UTC' })).toBe(
    1,
  );
});

test('a refusal gives an example', () => {
  expect(field('time', 'de').complaint('x')).toBe('Field: Geben Sie eine Uhrzeit ein, zum Beispiel 14:30:00');
  expect(field('json').complaint('x')).toBe('Field: enter valid JSON, such as {"size": 12}');
  expect(field('uuid').complaint('x')).toBe(`Field: enter a UUID, such as ${UUID}`);
});
