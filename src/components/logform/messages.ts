import { defineMessages } from '../../i18n/messages.js';

export const messages = defineMessages('logform', {
  title: { en: 'Logging', de: 'Protokollierung', fr: 'Journalisation', es: 'Registro' },
  version: { en: 'Logger', de: 'Logger', fr: 'Journal', es: 'Registrador' },
  level: { en: 'Present level', de: 'Aktuelle Stufe', fr: 'Niveau actuel', es: 'Nivel actual' },
  setting: { en: 'Setting', de: 'Einstellung', fr: 'Réglage', es: 'Ajuste' },
  apply: { en: 'Apply', de: 'Anwenden', fr: 'Appliquer', es: 'Aplicar' },
  fixedFile: {
    en: 'The log file is chosen when the server starts, and cannot be changed here.',
    de: 'Die Protokolldatei wird beim Start des Servers festgelegt und lässt sich hier nicht ändern.',
    fr: 'Le fichier journal est choisi au démarrage du serveur et ne peut pas être modifié ici.',
    es: 'El archivo de registro se elige al iniciar el servidor y no se puede cambiar aquí.',
  },
});
