import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('error', {
  failedTitle: {
    en: 'Something went wrong',
    de: 'Ein Fehler ist aufgetreten',
    fr: 'Une erreur s’est produite',
    es: 'Se produjo un error',
  },
  refusedTitle: {
    en: 'The request was not accepted',
    de: 'Die Anfrage wurde nicht angenommen',
    fr: 'La demande n’a pas été acceptée',
    es: 'No se aceptó la solicitud',
  },
  notFoundTitle: { en: 'Not found', de: 'Nicht gefunden', fr: 'Introuvable', es: 'No encontrado' },
  tryAgain: { en: 'Try again', de: 'Erneut versuchen', fr: 'Réessayer', es: 'Reintentar' },
  openAgain: {
    en: 'Open the page again',
    de: 'Seite erneut öffnen',
    fr: 'Rouvrir la page',
    es: 'Abrir la página de nuevo',
  },
  failed: {
    en: 'This page could not be shown. Please try again later.',
    de: 'Diese Seite konnte nicht angezeigt werden. Bitte versuchen Sie es später erneut.',
    fr: 'Cette page n’a pas pu être affichée. Veuillez réessayer plus tard.',
    es: 'No se pudo mostrar esta página. Inténtelo más tarde.',
  },
  invalidBookmark: {
    en: 'This bookmark is incomplete, altered, too long or no longer valid, so nothing was changed. Check that you have the whole link.',
    de: 'Dieses Lesezeichen ist unvollständig, verändert, zu lang oder nicht mehr gültig, daher wurde nichts geändert. Prüfen Sie, ob der Link vollständig ist.',
    fr: 'Ce signet est incomplet, modifié, trop long ou périmé : rien n’a été changé. Vérifiez que le lien est complet.',
    es: 'Este marcador está incompleto, alterado, es demasiado largo o ya no es válido, y no se cambió nada. Compruebe que el enlace esté completo.',
  },
  bookmarkVersion: {
    en: 'This bookmark comes from another version of the application and cannot be opened. Nothing was changed.',
    de: 'Dieses Lesezeichen stammt aus einer anderen Version der Anwendung und lässt sich nicht öffnen. Es wurde nichts geändert.',
    fr: 'Ce signet provient d’une autre version de l’application et ne peut pas être ouvert. Rien n’a été changé.',
    es: 'Este marcador procede de otra versión de la aplicación y no se puede abrir. No se cambió nada.',
  },
  invalidToken: {
    en: 'This form did not come from a page that you opened here, so nothing was changed. Open the page again, and submit it from there.',
    de: 'Dieses Formular stammt nicht von einer Seite, die Sie hier geöffnet haben, daher wurde nichts geändert. Öffnen Sie die Seite erneut und senden Sie es von dort.',
    fr: 'Ce formulaire ne vient pas d’une page que vous avez ouverte ici : rien n’a été modifié. Rouvrez la page et envoyez-le depuis celle-ci.',
    es: 'Este formulario no procede de una página que usted abriera aquí, por lo que no se cambió nada. Abra la página de nuevo y envíelo desde ella.',
  },
  staleToken: {
    en: 'That page is out of date, so nothing was changed. Open the page again to see how things stand.',
    de: 'Jene Seite ist veraltet, daher wurde nichts geändert. Öffnen Sie die Seite erneut, um den aktuellen Stand zu sehen.',
    fr: 'Cette page n’est plus à jour : rien n’a été modifié. Rouvrez-la pour voir l’état actuel.',
    es: 'Esa página está desactualizada, por lo que no se cambió nada. Ábrala de nuevo para ver el estado actual.',
  },
  foreignOrigin: {
    en: 'This request came from another site, so nothing was changed. Open the page here, and submit it from there.',
    de: 'Diese Anfrage kam von einer anderen Website, daher wurde nichts geändert. Öffnen Sie die Seite hier und senden Sie sie von dort.',
    fr: 'Cette demande vient d’un autre site : rien n’a été modifié. Ouvrez la page ici et envoyez-la depuis celle-ci.',
    es: 'Esta solicitud procede de otro sitio, por lo que no se cambió nada. Abra la página aquí y envíela desde ella.',
  },
  retiredLink: {
    en: 'This link is no longer valid. Open the page again, and follow the link from there.',
    de: 'Dieser Link ist nicht mehr gültig. Öffnen Sie die Seite erneut und folgen Sie dem Link von dort.',
    fr: 'Ce lien n’est plus valable. Rouvrez la page et suivez le lien depuis celle-ci.',
    es: 'Este enlace ya no es válido. Abra la página de nuevo y siga el enlace desde ella.',
  },
  noParameter: {
    en: 'This page is about something that has not been chosen in this tab. Go back to the overview, and choose it there.',
    de: 'Diese Seite bezieht sich auf etwas, das in diesem Tab nicht ausgewählt wurde. Wählen Sie es in der Übersicht aus.',
    fr: 'Cette page porte sur un élément qui n’a pas été choisi dans cet onglet. Choisissez-le depuis la vue d’ensemble.',
    es: 'Esta página trata de algo que no se ha elegido en esta pestaña. Elíjalo desde la vista general.',
  },
  forbidden: {
    en: 'You do not have access to this page. Sign in with an account that has.',
    de: 'Sie haben keinen Zugriff auf diese Seite. Melden Sie sich mit einem berechtigten Konto an.',
    fr: 'Vous n’avez pas accès à cette page. Connectez-vous avec un compte autorisé.',
    es: 'No tiene acceso a esta página. Inicie sesión con una cuenta autorizada.',
  },
  notFound: {
    en: 'There is nothing at this address. It may have been deleted.',
    de: 'Unter dieser Adresse gibt es nichts. Möglicherweise wurde der Eintrag gelöscht.',
    fr: 'Il n’y a rien à cette adresse. L’élément a peut-être été supprimé.',
    es: 'No hay nada en esta dirección. Puede que se haya eliminado.',
  },
  tooLarge: {
    en: 'Too much was sent at once, so nothing was changed. Go back, and send less.',
    de: 'Es wurde zu viel auf einmal gesendet, daher wurde nichts geändert. Gehen Sie zurück und senden Sie weniger.',
    fr: 'L’envoi était trop volumineux : rien n’a été modifié. Revenez en arrière et envoyez moins de données.',
    es: 'Se enviaron demasiados datos a la vez, por lo que no se cambió nada. Vuelva atrás y envíe menos.',
  },
  busy: {
    en: 'The server cannot take this request just now. Please try again in a moment.',
    de: 'Der Server kann diese Anfrage gerade nicht annehmen. Bitte versuchen Sie es gleich noch einmal.',
    fr: 'Le serveur ne peut pas traiter cette demande pour le moment. Réessayez dans un instant.',
    es: 'El servidor no puede atender esta solicitud ahora. Inténtelo de nuevo en un momento.',
  },
  badRequest: {
    en: 'The request could not be read, so nothing was changed. Open the page again, and submit it from there.',
    de: 'Die Anfrage konnte nicht gelesen werden, daher wurde nichts geändert. Öffnen Sie die Seite erneut und senden Sie sie von dort.',
    fr: 'La demande n’a pas pu être lue : rien n’a été modifié. Rouvrez la page et envoyez-la depuis celle-ci.',
    es: 'No se pudo leer la solicitud, por lo que no se cambió nada. Abra la página de nuevo y envíela desde ella.',
  },
});
