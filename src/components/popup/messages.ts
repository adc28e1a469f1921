import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('menu', {
  label: { en: 'Menu', de: 'Menü', fr: 'Menu', es: 'Menú' },
});
