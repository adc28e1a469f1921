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
  tooSmall: {
    en: '{0} must be {1} or more.',
    de: '{0} muss mindestens {1} sein.',
    fr: '{0} doit valoir {1} ou plus.',
    es: '{0} debe ser {1} o más.',
  },
  tooLarge: {
    en: '{0} must be {1} or less.',
    de: '{0} darf höchstens {1} sein.',
    fr: '{0} doit valoir {1} ou moins.',
    es: '{0} debe ser {1} o menos.',
  },
  tooEarly: {
    en: '{0} must be {1} or later.',
    de: '{0} darf nicht vor {1} liegen.',
    fr: '{0} ne doit pas précéder le {1}.',
    es: '{0} debe ser {1} o posterior.',
  },
  tooLate: {
    en: '{0} must be {1} or earlier.',
    de: '{0} darf nicht nach {1} liegen.',
    fr: '{0} ne doit pas dépasser le {1}.',
    es: '{0} debe ser {1} o anterior.',
  },
  tooShort: {
    en: '{0} must have at least {1} characters, and has {2}.',
    de: '{0} muss mindestens {1} Zeichen haben und hat {2}.',
    fr: '{0} doit compter au moins {1} caractères et en compte {2}.',
    es: '{0} debe tener al menos {1} caracteres y tiene {2}.',
  },
  tooLong: {
    en: '{0} may have at most {1} characters, and has {2}.',
    de: '{0} darf höchstens {1} Zeichen haben und hat {2}.',
    fr: '{0} doit compter au plus {1} caractères et en compte {2}.',
    es: '{0} puede tener como máximo {1} caracteres y tiene {2}.',
  },
  pattern: {
    en: '{0} must have the form {1}.',
    de: '{0} muss die Form {1} haben.',
    fr: '{0} doit avoir la forme {1}.',
    es: '{0} debe tener la forma {1}.',
  },
  patternExample: {
    en: '{0} must be written like {1}.',
    de: '{0} muss wie {1} geschrieben werden.',
    fr: '{0} doit s’écrire comme {1}.',
    es: '{0} debe escribirse como {1}.',
  },
  fileTooLarge: {
    en: '{0}: “{1}” is too large. Choose a file of at most {2} bytes.',
    de: '{0}: „{1}“ ist zu groß. Wählen Sie eine Datei mit höchstens {2} Bytes.',
    fr: '{0} : « {1} » est trop volumineux. Choisissez un fichier de {2} octets au plus.',
    es: '{0}: «{1}» es demasiado grande. Elija un archivo de {2} bytes como máximo.',
  },
  fileType: {
    en: '{0}: “{1}” is not of a kind that is accepted. Choose one of: {2}',
    de: '{0}: „{1}“ hat keinen zulässigen Dateityp. Zulässig sind: {2}',
    fr: '{0} : le type de « {1} » n’est pas accepté. Types acceptés : {2}',
    es: '{0}: el tipo de «{1}» no se admite. Se admiten: {2}',
  },
  fileLost: {
    en: '{0}: “{1}” is no longer on the server. Please choose it again.',
    de: '{0}: „{1}“ liegt nicht mehr auf dem Server. Bitte wählen Sie die Datei erneut.',
    fr: '{0} : « {1} » n’est plus sur le serveur. Veuillez le choisir de nouveau.',
    es: '{0}: «{1}» ya no está en el servidor. Vuelva a elegirlo.',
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
