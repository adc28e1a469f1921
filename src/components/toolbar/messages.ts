import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('toolbar', {
  label: { en: 'Toolbar', de: 'Werkzeugleiste', fr: 'Barre d’outils', es: 'Barra de herramientas' },
});
