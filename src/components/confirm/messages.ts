import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('confirm', {
  title: { en: 'Are you sure?', de: 'Sind Sie sicher?', fr: 'Confirmez-vous ?', es: '¿Está seguro?' },
  accept: { en: 'Yes', de: 'Ja', fr: 'Oui', es: 'Sí' },
  cancel: { en: 'No', de: 'Nein', fr: 'Non', es: 'No' },
  outdated: {
    en: 'That question is no longer open, so nothing was done.',
    de: 'Diese Frage ist nicht mehr offen, daher wurde nichts ausgeführt.',
    fr: 'Cette question n’est plus ouverte : rien n’a été fait.',
    es: 'Esa pregunta ya no está abierta, por lo que no se hizo nada.',
  },
});
