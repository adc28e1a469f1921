// Times with no day. Their values are text such as `14:05:00`.
import { BuiltInInputError, InputError, type BuiltInType, type FormatContext } from '../field-type.js';
import { normalize, plainText, trimBlank } from '../text.js';
import { readDatePattern } from './pattern.js';
import { dateTypes } from './types.js';

const CLOCK = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?$/;
const OF_DAY = /^([01]\d|2[0-3]):|^24:00:00$/;
const ANY_DAY = '2000-01-01';

function readClock(text: string): string | undefined {
  const [, sign, hours, minutes, seconds = '00', fraction = ''] = CLOCK.exec(text) ?? [];
  if (!hours) return undefined;
  return `${sign}${String(Number(hours)).padStart(2, '0')}:${minutes}:${seconds}${`.${fraction}`.replace(/\.?0*$/, '')}`;
}

function secondsOf(value: unknown): number {
  const [, sign, hours, minutes, seconds = 0, fraction = 0] = CLOCK.exec(plainText(value)) ?? [];
  return (sign ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${fraction}`));
}

/** Reads `2:05 PM` and the like as the time of some day. With an offset, it would be no plain time. */
function readWithDay(text: string, { locale, format }: FormatContext): string | undefined {
  if (/[+-]|z$|utc|gmt/i.test(text)) return undefined;
  const context = { locale, timeZone: 'UTC', format: format && `yyyy-MM-dd ${format}` };
  try {
    return readClock(String(dateTypes.localDateTime.parse(`${ANY_DAY} ${text}`, context)).slice(11));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function clockType(isOfDay: boolean): BuiltInType<string> {
  const toLiteral = (value: unknown): string => readClock(plainText(value)) ?? plainText(value);

  function format(value: unknown, context: FormatContext): string {
    const time = toLiteral(value);
    if (!context.format || !/^([01]\d|2[0-3]):/.test(time)) return time;
    return dateTypes.localDateTime.format(`${ANY_DAY} ${time}`, context);
  }

  function read(
    typed: string,
    context: FormatContext,
    reader: (text: string) => string | undefined,
  ): string | null {
    const text = normalize(trimBlank(typed));
    if (text === '') return null;
    const time = reader(text);
    if (time && (!isOfDay || OF_DAY.test(time))) return time;
    throw new BuiltInInputError('wcf.format.time', format('14:30:00', context));
  }

  return {
    format,
    toLiteral,
    parse: (typed, context) =>
      read(typed, context, (text) =>
        context.format
          ? (readWithDay(text, context) ?? readClock(text))
          : (readClock(text) ?? readWithDay(text, context)),
      ),
    parseLiteral: (text, context) => read(text, { ...context, format: undefined }, readClock),
    compare: (a, b) => Math.sign(secondsOf(a) - secondsOf(b)),
    checkPattern: readDatePattern,
  };
}

export const clockTypes = { time: clockType(true), duration: clockType(false) };
