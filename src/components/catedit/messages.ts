import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('catedit', {
  moveTo: {
    en: 'Move {0} to {1}',
    de: '{0} nach {1} verschieben',
    fr: 'Déplacer {0} vers {1}',
    es: 'Mover {0} a {1}',
  },
  moveUp: { en: 'Move {0} up', de: '{0} nach oben verschieben', fr: 'Monter {0}', es: 'Subir {0}' },
  moveDown: { en: 'Move {0} down', de: '{0} nach unten verschieben', fr: 'Descendre {0}', es: 'Bajar {0}' },
  empty: { en: 'No items', de: 'Keine Einträge', fr: 'Aucun élément', es: 'Sin elementos' },
});
