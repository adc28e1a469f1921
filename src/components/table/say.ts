import type { ComponentContext } from '../../core/component.js';
import { memoize } from '../../i18n/memoize.js';

const numberFormatOf = memoize((locale) => new Intl.NumberFormat(locale));

/** Gives the message `wcf.table.NAME`. */
export function say({ translator, locale }: ComponentContext, name: string, ...numbers: number[]): string {
  const texts = numbers.map((number) => numberFormatOf(locale).format(number));
  return translator.say(`wcf.table.${name}`, ...texts);
}
