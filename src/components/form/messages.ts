import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('form', {
  errorsTitle: {
    en: 'Please check your input',
    de: 'Bitte prüfen Sie Ihre Eingaben',
    fr: 'Veuillez vérifier votre saisie',
    es: 'Revise los datos introducidos',
  },
  required: {
    en: '{0} is required. Please fill it in.',
    de: '{0} ist ein Pflichtfeld. Bitte füllen Sie es aus.',
    fr: '{0} : ce champ est obligatoire. Veuillez le remplir.',
    es: '{0} es obligatorio. Rellene este campo.',
  },
  requiredTick: {
    en: '{0} is required. Please tick the box.',
    de: '{0} ist erforderlich. Bitte kreuzen Sie das Kästchen an.',
    fr: '{0} : cette case est obligatoire. Veuillez la cocher.',
    es: '{0} es obligatorio. Marque la casilla.',
  },
  requiredChoice: {
    en: '{0} is required. Please make a choice.',
    de: '{0} ist ein Pflichtfeld. Bitte treffen Sie eine Auswahl.',
    fr: '{0} : ce champ est obligatoire. Veuillez faire un choix.',
    es: '{0} es obligatorio. Elija una opción.',
  },
  notOffered: {
    en: '{0}: that choice is not available. Choose one of those shown.',
    de: '{0}: Diese Auswahl ist nicht verfügbar. Wählen Sie einen der angezeigten Einträge.',
    fr: '{0} : ce choix n’est pas disponible. Choisissez parmi ceux qui sont proposés.',
    es: '{0}: esa opción no está disponible. Elija una de las que se muestran.',
  },
  conflict: {
    en: '{0} was changed to “{1}” while you were editing. Submit again to replace that with yours.',
    de: '{0} wurde inzwischen in „{1}“ geändert. Senden Sie erneut, um das durch Ihre Eingabe zu ersetzen.',
    fr: '{0} : la valeur est devenue « {1} » entre-temps. Envoyez de nouveau pour la remplacer par la vôtre.',
    es: '{0} cambió a «{1}» mientras usted editaba. Envíe de nuevo para sustituirlo por su valor.',
  },
  twin: {
    en: '{0} and {1} hold the same value. Change only one of them, or make them equal.',
    de: '{0} und {1} stehen für denselben Wert. Ändern Sie nur eines der Felder, oder gleichen Sie sie an.',
    fr: '{0} et {1} désignent la même valeur. N’en modifiez qu’un, ou rendez-les identiques.',
    es: '{0} y {1} contienen el mismo valor. Cambie solo uno, o hágalos iguales.',
  },
  otherRecord: {
    en: 'That page showed another record than this one, so nothing was saved.',
    de: 'Jene Seite zeigte einen anderen Datensatz als diesen, daher wurde nichts gespeichert.',
    fr: 'Cette page affichait un autre enregistrement que celui-ci : rien n’a été enregistré.',
    es: 'Esa página mostraba un registro distinto de este, por lo que no se guardó nada.',
  },
});
