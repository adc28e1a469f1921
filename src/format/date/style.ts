import { memoize } from '../../i18n/memoize.js';
import { compileWriter } from './format.js';
import { readFreeForm } from './free-form.js';
import { writeIsoDate, writeIsoDateTime, writeOffset } from './iso.js';
import { layoutsOf, orderOf } from './layouts.js';
import { instantOf, type Moment } from './moment.js';
import { hasField, readDatePattern, type DateToken } from './pattern.js';
import { compileReader, type DateReader } from './template.js';
import type { TimeZone } from './time-zone.js';
import { fieldsOf } from './wall-time.js';

export type DateKind = 'date' | 'dateTime';

/** A pattern, or the want of one, in a locale. */
export interface DateStyle {
  showsTime: boolean;
  write(moment: Moment, zone: TimeZone): string;
  /** Reads text in the very form of the field's `format`. */
  readPattern: DateReader;
  readFreeForm: DateReader;
}

function createStyle(tokens: DateToken[], locale: string, isPattern: boolean): DateStyle {
  const writer = compileWriter(tokens, locale);
  const showsTime = hasField(tokens, 'HkKh');
  const showsZone = hasField(tokens, 'zZX');
  const order = orderOf(tokens);
  let reader: DateReader | undefined;
  return {
    showsTime,
    write(moment, zone) {
      const { wall } = moment;
      const fields = fieldsOf(wall);
      const offset = moment.offset ?? (showsZone ? wall - instantOf(moment, zone) : 0);
      const isOrdinary = fields.year >= 1 && fields.year <= 9999;
      const text = isOrdinary ? writer(fields, offset) : (showsTime ? writeIsoDateTime : writeIsoDate)(wall);
      // In the hour that the clocks repeat, only the offset tells which time is meant.
      const needsOffset = showsTime && !(showsZone && isOrdinary) && moment.offset !== undefined;
      return needsOffset && zone.instantsAt(wall).length > 1 ? `${text} ${writeOffset(offset)}` : text;
    },
    readPattern: (text) => (isPattern ? (reader ??= compileReader(tokens, locale))(text) : undefined),
    readFreeForm: (text) =>
      readFreeForm(text, locale, new Set(order).size === 3 && order.length === 3 ? order : undefined),
  };
}

const stylesOf = memoize((locale) => {
  const layouts = layoutsOf(locale);
  return {
    date: createStyle(layouts.date, locale, false),
    dateTime: createStyle(layouts.dateTime, locale, false),
    forPattern: memoize((pattern) => createStyle(readDatePattern(pattern), locale, true)),
  };
});

export function styleOf(kind: DateKind, locale: string, pattern: string | undefined): DateStyle {
  const styles = stylesOf(locale);
  return pattern ? styles.forPattern(pattern) : styles[kind];
}
