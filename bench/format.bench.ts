// Compares the field types with a cached Intl formatter. Run `npm run build` first.
import { createTypes, formatValue } from '../dist/format/index.js';

const COUNT = 20_000;
const ROUNDS = 15;
const locale = 'de-DE';
const timeZone = 'Europe/Berlin';

const spread = Array.from({ length: COUNT }, (_, index) => (index * 0.618033988749) % 1);
const dates = spread.map((share) => new Date(Date.UTC(2015, 0) + share * 3e11));
const day = { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' };
const cases = {
  int: [
    spread.map((share) => Math.round(share * 1e6)),
    new Intl.NumberFormat(locale, { useGrouping: false }),
  ],
  double: [
    spread.map((share) => share * 1e6),
    new Intl.NumberFormat(locale, { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  ],
  date: [dates, new Intl.DateTimeFormat(locale, day)],
  dateTime: [
    dates,
    new Intl.DateTimeFormat(locale, { ...day, hour: '2-digit', minute: '2-digit', second: '2-digit' }),
  ],
};

function nanosecondsEach(values, format) {
  const start = performance.now();
  // As in a table: the cells of one page are joined, and then forgotten.
  for (let at = 0; at < values.length; at += 100)
    values
      .slice(at, at + 100)
      .map(format)
      .join('');
  return ((performance.now() - start) * 1e6) / values.length;
}

const types = createTypes();
for (const [name, [values, intl]] of Object.entries(cases)) {
  const type = types.get(name);
  const context = { locale, timeZone };
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(
      ours,
      nanosecondsEach(values, (value) => formatValue(type, value, context)),
    );
    theirs = Math.min(
      theirs,
      nanosecondsEach(values, (value) => intl.format(value)),
    );
  }
  console.log(
    `${name}: ${ours.toFixed(0)} ns, Intl ${theirs.toFixed(0)} ns, ${(theirs / ours).toFixed(1)} times as fast`,
  );
}
