import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('wizard', {
  back: { en: 'Back', de: 'Zurück', fr: 'Précédent', es: 'Atrás' },
  next: { en: 'Next', de: 'Weiter', fr: 'Suivant', es: 'Siguiente' },
  finish: { en: 'Finish', de: 'Fertig', fr: 'Terminer', es: 'Finalizar' },
  ok: { en: 'OK', de: 'OK', fr: 'OK', es: 'Aceptar' },
  cancel: { en: 'Cancel', de: 'Abbrechen', fr: 'Annuler', es: 'Cancelar' },
  step: { en: 'Step {0}', de: 'Schritt {0}', fr: 'Étape {0}', es: 'Paso {0}' },
  progress: {
    en: 'Step {0} of {1}',
    de: 'Schritt {0} von {1}',
    fr: 'Étape {0} sur {1}',
    es: 'Paso {0} de {1}',
  },
});
