import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('sqlTable', {
  sortBy: { en: 'Sort by {0}', de: 'Nach {0} sortieren', fr: 'Trier par {0}', es: 'Ordenar por {0}' },
  ascending: { en: 'Ascending', de: 'Aufsteigend', fr: 'Croissant', es: 'Ascendente' },
  descending: { en: 'Descending', de: 'Absteigend', fr: 'Décroissant', es: 'Descendente' },
  page: { en: 'Page {0}', de: 'Seite {0}', fr: 'Page {0}', es: 'Página {0}' },
});
