import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('page', {
  pressButton: {
    en: 'Nothing was saved yet. Press the button that you mean.',
    de: 'Es wurde noch nichts gespeichert. Drücken Sie die gewünschte Schaltfläche.',
    fr: 'Rien n’a encore été enregistré. Appuyez sur le bouton voulu.',
    es: 'Aún no se ha guardado nada. Pulse el botón que desee.',
  },
  failed: {
    en: 'Something went wrong, and the action was not completed. What you typed is still here. Please try again.',
    de: 'Ein Fehler ist aufgetreten, und die Aktion wurde nicht abgeschlossen. Ihre Eingaben sind noch da. Bitte versuchen Sie es erneut.',
    fr: 'Une erreur s’est produite et l’action n’a pas abouti. Votre saisie est conservée. Veuillez réessayer.',
    es: 'Se produjo un error y la acción no se completó. Lo que escribió sigue aquí. Inténtelo de nuevo.',
  },
  expired: {
    en: 'This page had expired, so nothing was saved. What you typed is still here, except passwords. Check it and submit again.',
    de: 'Diese Seite war abgelaufen, daher wurde nichts gespeichert. Ihre Eingaben sind bis auf Passwörter noch da. Prüfen Sie sie und senden Sie sie erneut.',
    fr: 'Cette page avait expiré : rien n’a été enregistré. Votre saisie est conservée, sauf les mots de passe. Vérifiez-la et envoyez-la de nouveau.',
    es: 'Esta página había caducado y no se guardó nada. Lo que escribió sigue aquí, salvo las contraseñas. Revíselo y envíelo de nuevo.',
  },
  unknownOutcome: {
    en: 'Your last request was interrupted, so it is not known whether it was carried out. As the outcome is unknown, please check before you send it again.',
    de: 'Ihre letzte Anfrage wurde unterbrochen, und es ist unbekannt, ob sie ausgeführt wurde. Bitte prüfen Sie das, bevor Sie sie erneut senden.',
    fr: 'Votre dernière demande a été interrompue, et on ignore si elle a été exécutée. Vérifiez avant de l’envoyer de nouveau.',
    es: 'Su última solicitud se interrumpió y no se sabe si se llevó a cabo. Compruébelo antes de enviarla de nuevo.',
  },
  notKept: {
    en: 'Your request was carried out, but its result is too large to keep here (the limit "sessionSize"). This page shows the state from before. Please check what was done before you send it again.',
    de: 'Ihre Anfrage wurde ausgeführt, aber das Ergebnis ist zu groß, um hier aufbewahrt zu werden (Grenze „sessionSize“). Diese Seite zeigt den Stand von zuvor. Bitte prüfen Sie, was geschehen ist, bevor Sie sie erneut senden.',
    fr: 'Votre demande a été exécutée, mais son résultat est trop volumineux pour être conservé ici (limite « sessionSize »). Cette page montre l’état antérieur. Vérifiez ce qui a été fait avant de l’envoyer de nouveau.',
    es: 'Su solicitud se llevó a cabo, pero el resultado es demasiado grande para conservarlo aquí (límite «sessionSize»). Esta página muestra el estado anterior. Compruebe lo que se hizo antes de enviarla de nuevo.',
  },
  setAside: {
    en: 'The application was updated, and your unsaved work from before could not be opened.',
    de: 'Die Anwendung wurde aktualisiert, und Ihre ungespeicherte Arbeit von zuvor konnte nicht geöffnet werden.',
    fr: 'L’application a été mise à jour et votre travail non enregistré n’a pas pu être ouvert.',
    es: 'La aplicación se actualizó y no se pudo abrir su trabajo anterior sin guardar.',
  },
  expiredLink: {
    en: 'That link had expired, so nothing was done. Please try again.',
    de: 'Dieser Link war abgelaufen, daher wurde nichts ausgeführt. Bitte versuchen Sie es erneut.',
    fr: 'Ce lien avait expiré : rien n’a été fait. Veuillez réessayer.',
    es: 'Ese enlace había caducado y no se hizo nada. Inténtelo de nuevo.',
  },
});
