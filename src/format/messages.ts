import { defineMessages } from '../i18n/messages.js';

/** `{0}` is the field's label and `{1}` an example of what is wanted. */
export const messages = defineMessages('format', {
  unlabelled: { en: 'This field', de: 'Dieses Feld', fr: 'Ce champ', es: 'Este campo' },
  number: {
    en: '{0}: enter a number, such as {1}',
    de: '{0}: Geben Sie eine Zahl ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez un nombre, par exemple {1}',
    es: '{0}: introduzca un número, por ejemplo {1}',
  },
  integer: {
    en: '{0}: enter a whole number, such as {1}',
    de: '{0}: Geben Sie eine ganze Zahl ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez un nombre entier, par exemple {1}',
    es: '{0}: introduzca un número entero, por ejemplo {1}',
  },
  natural: {
    en: '{0}: enter a whole number from 0 up, such as {1}',
    de: '{0}: Geben Sie eine ganze Zahl ab 0 ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez un nombre entier positif ou nul, par exemple {1}',
    es: '{0}: introduzca un número entero igual o mayor que 0, por ejemplo {1}',
  },
  digits: {
    en: '{0}: this number has too many digits. Enter a shorter one, such as {1}',
    de: '{0}: Diese Zahl hat zu viele Stellen. Geben Sie eine kürzere ein, zum Beispiel {1}',
    fr: '{0}\u00a0: ce nombre a trop de chiffres. Saisissez-en un plus court, par exemple {1}',
    es: '{0}: este número tiene demasiadas cifras. Introduzca uno más corto, por ejemplo {1}',
  },
  date: {
    en: '{0}: enter a date, such as {1}',
    de: '{0}: Geben Sie ein Datum ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez une date, par exemple {1}',
    es: '{0}: introduzca una fecha, por ejemplo {1}',
  },
  dateTime: {
    en: '{0}: enter a date and time, such as {1}',
    de: '{0}: Geben Sie Datum und Uhrzeit ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez une date et une heure, par exemple {1}',
    es: '{0}: introduzca una fecha y una hora, por ejemplo {1}',
  },
  noSuchDate: {
    en: '{0}: this day or time does not exist. Enter one such as {1}',
    de: '{0}: Diesen Tag oder diese Uhrzeit gibt es nicht. Gültig ist zum Beispiel {1}',
    fr: "{0}\u00a0: ce jour ou cette heure n'existe pas. Saisissez par exemple {1}",
    es: '{0}: este día o esta hora no existe. Introduzca por ejemplo {1}',
  },
  skippedTime: {
    en: '{0}: the clocks skip this time in {2}. Enter another, such as {1}',
    de: '{0}: Diese Zeit entfällt in {2} durch die Zeitumstellung. Gültig ist zum Beispiel {1}',
    fr: "{0}\u00a0: le changement d'heure saute ce moment ({2}). Saisissez par exemple {1}",
    es: '{0}: el cambio de hora omite este momento en {2}. Introduzca por ejemplo {1}',
  },
  repeatedTime: {
    en: '{0}: this time occurs twice as the clocks go back. Enter {1} for the first or {2} for the second',
    de: '{0}: Diese Zeit gibt es durch die Zeitumstellung zweimal. Geben Sie {1} für die erste oder {2} für die zweite ein',
    fr: "{0}\u00a0: cette heure existe deux fois à cause du changement d'heure. Saisissez {1} pour la première ou {2} pour la seconde",
    es: '{0}: esta hora se repite por el cambio de hora. Introduzca {1} para la primera o {2} para la segunda',
  },
  boolean: {
    en: '{0}: enter true or false',
    de: '{0}: Geben Sie ja (true) oder nein (false) ein',
    fr: '{0}\u00a0: saisissez oui (true) ou non (false)',
    es: '{0}: introduzca sí (true) o no (false)',
  },
  email: {
    en: '{0}: enter an email address, such as {1}',
    de: '{0}: Geben Sie eine E-Mail-Adresse ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez une adresse e-mail, par exemple {1}',
    es: '{0}: introduzca una dirección de correo, por ejemplo {1}',
  },
  url: {
    en: '{0}: enter a full web address, such as {1}',
    de: '{0}: Geben Sie eine vollständige Webadresse ein, zum Beispiel {1}',
    fr: '{0}\u00a0: saisissez une adresse web complète, par exemple {1}',
    es: '{0}: introduzca una dirección web completa, por ejemplo {1}',
  },
});
