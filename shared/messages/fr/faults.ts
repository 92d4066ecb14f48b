import type { faults as english } from '../en/faults.ts';

export const faults: typeof english = {
  'fault.value': '{field} vaut {value}. {fix}',
  'fault.missing': '{field} manque. {fix}',
  'fault.wholeFile': 'Le contenu',
  'fault.inFile': '{file} : {fault}',
  'fault.more': '… et {count} de plus.',
  'fault.stranger':
    'Le planning a une ligne pour « {id} », qui n’est pas dans le plan. Retirez la ligne ou ajoutez la personne.',
  'fault.rowLength': 'La ligne de « {id} » a {found} entrées. Indiquez-en une pour chacun des {days} jours du plan.',
  'fault.unexpected': 'Une erreur s’est produite dans Watchbill : {detail}',
  'fault.json':
    'Ce n’est pas du JSON valide ({detail}). Cherchez à cet endroit une virgule, un guillemet ou un crochet manquant.',
  'fault.empty': 'Le fichier est vide.',
  'fault.tooBig': 'Le fichier dépasse {limit} Mo, ce dont aucun plan n’a besoin. Vérifiez que c’est le bon fichier.',
  'fault.noFile': '{file} n’existe pas. Vérifiez le nom et le dossier.',
  'fault.isFolder': '{file} est un dossier. Indiquez un fichier.',
  'fault.noFolder': 'Le dossier de {file} n’existe pas. Créez-le ou choisissez-en un autre.',
  'fault.locked':
    '{file} est inutilisable. Fermez-le dans Excel ou tout autre programme, et vérifiez votre accès au dossier.',
  'fault.diskFull': 'Le disque n’a plus de place pour {file}. Libérez de l’espace et réessayez.',
  'fault.outKind': 'Watchbill n’écrit pas l’extension de {file}. Utilisez .json ou .xlsx.',
  'fault.sameFile': '{file} est le plan lui-même. Écrivez le résultat dans un autre fichier.',
  'fault.noDates':
    'Aucune ligne de dates n’a été trouvée. La première colonne contient les personnes, et une ligne au-dessus les dates.',
  'fault.gridDate': 'Le planning n’a pas de colonne pour {date}. Il en faut une pour chaque jour du plan.',
  'fault.gridNoRow': 'Le planning n’a pas de ligne pour {name}. Il en faut une par personne.',
  'fault.workbook': 'Le classeur est illisible ({detail}). Ouvrez-le dans Excel et réenregistrez-le en .xlsx.',
  'fault.noPlan': 'Ce plan n’existe plus. Revenez à la liste des plans.',
  'fault.staleEdit':
    'Ce plan a été modifié dans une autre fenêtre, votre dernière modification n’est donc pas enregistrée. Vous voyez maintenant le plan enregistré ; refaites-la.',
  'fault.runActive': 'Une autre optimisation est en cours. Attendez-la ou arrêtez-la d’abord.',
  'fault.noRoster': 'Il n’y a pas encore de planning. Optimisez d’abord.',
  'fault.noPeople': 'Le plan ne compte personne. Ajoutez d’abord votre équipe.',
  'fault.noShifts': 'Le plan n’a aucun poste. Ajoutez-en au moins un.',
  'fault.newerDatabase':
    '{file} provient d’un Watchbill plus récent et reste intact. Installez la version plus récente.',
  'fault.database': 'La base de données {file} ne s’ouvre pas : {detail}',
  'fault.offline':
    'Watchbill ne répond pas, la dernière modification n’est donc pas encore enregistrée. Vérifiez qu’il tourne toujours.',
  'fault.port': 'Le port {port} est occupé. Choisissez-en un autre avec --port, ou omettez l’option.',
  'fix.id': 'Indiquez un identifiant court et non vide.',
  'fix.date': 'Écrivez une date réelle sous la forme AAAA-MM-JJ, par exemple 2027-03-28.',
  'fix.hours': 'Écrivez l’horaire sous la forme HH:MM-HH:MM, par exemple 22:00-06:00.',
  'fix.timeZone': 'Indiquez un fuseau horaire tel que Europe/Zurich.',
  'fix.version': 'Ce Watchbill lit la version 1. Un numéro plus élevé demande un Watchbill plus récent.',
  'fix.unknownField': 'Ce champ n’existe pas. Vérifiez son orthographe ou retirez-le.',
  'fix.type.string': 'Indiquez un texte entre guillemets.',
  'fix.type.number': 'Indiquez un nombre, sans guillemets.',
  'fix.type.int': 'Indiquez un nombre entier.',
  'fix.type.boolean': 'Indiquez true ou false.',
  'fix.type.array': 'Indiquez une liste entre crochets.',
  'fix.type.object': 'Indiquez un objet entre accolades.',
  'fix.atLeast': 'Indiquez {limit} ou plus.',
  'fix.above': 'Indiquez plus de {limit}.',
  'fix.atMost': 'Indiquez {limit} ou moins.',
  'fix.tooFew': 'Indiquez-en au moins {limit}.',
  'fix.tooMany': 'Indiquez-en au plus {limit}.',
  'fix.tooLong': 'Utilisez au plus {limit} caractères.',
  'fix.oneOf': 'Choisissez parmi : {choices}.',
  'fix.seeFormat': 'Voyez le format du fichier de plan dans le manuel.',
  'fix.tooManyDays': 'Un plan compte au plus {limit} jours. Choisissez une fin plus proche.',
  'fix.tooLarge': 'Personnes × jours × postes ne peut dépasser {limit}. Raccourcissez le plan ou scindez l’équipe.',
  'fix.doubleId': 'Une entrée précédente a cet identifiant. Donnez à chacune le sien.',
  'fix.doubleCode': 'Un autre poste a ce code. Donnez à chacun le sien.',
  'fix.unknownId': 'Ajoutez-le à {list}, ou choisissez parmi : {choices}.',
  'fix.emptyList': 'Ajoutez-le à la liste {list}, qui est vide.',
  'fix.notBefore': 'Indiquez {limit} ou une date ultérieure.',
  'fix.rosterRow': 'Indiquez une ligne avec un poste ou null pour chacun des {days} jours.',
  'fault.curtoisNumber': 'La ligne {line} contient « {value} » au lieu d’un nombre entier de {least} à {most}.',
  'fault.curtoisId': 'La ligne {line} cite « {value} », absent de SECTION_{section}. Ajoutez-le ou corrigez la ligne.',
  'fault.curtoisSection':
    'La ligne {line}, « {value} », n’appartient à aucune section connue. Retirez-la ou mettez-la en commentaire avec #.',
  'fault.curtoisMissing': 'SECTION_{section} manque ou est vide. Vérifiez que le fichier est complet.',
  'fault.paste':
    'Rien n’a été collé, car {codes} n’est pas un poste. Ne copiez que les services, avec les codes {choices}.',
  'fault.pasteSize':
    'Rien n’a été collé, car {rows} lignes de {columns} jours ne tiennent pas ici. Choisissez une cellule plus haut ou plus à gauche.',
  'fault.errandDied': 'Le travail s’est interrompu ({detail}). Rien n’a été modifié. Réessayez.',
  'fault.nothingFound': 'Le temps s’est écoulé avant tout résultat. Accordez plus de temps.',
  'fault.fromAfterEnd': 'Le plan se termine le {end}. Indiquez ce jour ou un jour antérieur pour --from.',
  'fault.editWhileRunning': 'Le planning est en cours d’optimisation. Arrêtez le calcul, puis modifiez-le.',
  'fault.cell': 'La cellule {cell} contient « {value} ». {fix}',
  'fault.emptyCell': 'La cellule {cell} est vide. {fix}',
  'fault.doubleDuty':
    'La cellule {cell} donne à {name} un second service le {date}, en plus de celui en {other}. N’en gardez qu’un.',
  'fault.dateOrder': 'Les dates dès la cellule {cell} peuvent commencer par le jour ou par le mois. Choisissez.',
  'fault.dateOrderFlag':
    'Les dates dès la cellule {cell} peuvent commencer par le jour ou par le mois. Ajoutez --dates dmy ou --dates mdy.',
  'fault.weekdays':
    'Les dates dès la cellule {cell} ne concordent pas avec les jours de la semaine. Vérifiez le mois et l’année.',
  'fault.noColumn': 'Aucune colonne ne contient « {role} ». Choisissez-en une.',
  'fault.noForm': 'Ce n’est pas un formulaire de souhaits. Utilisez ceux qu’exporte Watchbill.',
  'fault.formPerson':
    'Le formulaire est celui de {name}, qui n’est pas dans ce plan. Ajoutez la personne ou écartez le formulaire.',
  'fault.formDates': 'Le formulaire porte sur {when}, hors de ce plan.',
  'fault.noSpreadsheet': 'Ce n’est pas un tableur. Watchbill lit .xlsx, .xls, .ods et CSV.',
  'fault.noPlanWorkbook':
    'Ce n’est pas un classeur Watchbill : les feuilles du plan manquent. Importez-le dans l’application, qui lit aussi d’autres dispositions.',
  'fault.tooManyCells': 'Le fichier a plus de {limit} cellules. Copiez le planning dans un fichier à part.',
  'fault.tooManyRows': 'Le fichier a plus de {limit} lignes. Copiez le planning dans un fichier à part.',
  'fault.noTable':
    'C’est une page web ou un fichier XML sans tableau lisible par Watchbill. Ouvrez ce fichier dans Excel et enregistrez-le en .xlsx.',
  'fault.badPath': 'Le chemin {file} est trop long, ou ses liens tournent en rond. Choisissez-en un autre.',
  'fault.stoppedEarly': 'La recherche s’est arrêtée avant de trouver la plus petite équipe. Accordez plus de temps.',
  'fault.dataFolder':
    'Watchbill ne peut pas écrire dans son dossier de données {folder} ({detail}). Vérifiez la connexion réseau et vos droits d’accès, ou indiquez un autre dossier avec --data-dir.',
  'fault.folderInUse':
    'Le dossier de données {folder} est verrouillé. Watchbill est peut-être ouvert sur un autre ordinateur ou dans une autre session. Fermez-le là-bas, puis relancez-le.',
  'fault.noPdfViewer':
    'Aucun programme n’a pu ouvrir les pages à imprimer ({detail}). Enregistrez-les en PDF, puis imprimez ce fichier.',
  'fault.tooInflated': 'Décompressé, le fichier dépasse {limit} Mo. Copiez le planning dans un fichier à part.',
  'fault.tookTooLong':
    'Le fichier a pris plus de {seconds} secondes et a été abandonné. Copiez le nécessaire dans un fichier plus petit.',
  'fix.unknownCode': 'Choisissez ce que signifie ce code.',
  'fix.gridShift': 'Ce n’est pas un poste. Choisissez parmi {choices}, ou laissez vide.',
  'fix.gridPerson': 'Cette personne n’est pas dans le plan. Utilisez le nom ou l’identifiant d’une personne.',
  'fix.dateOrder': 'Le jour ou le mois peut venir en premier. Choisissez.',
  'fix.dateOrderFlag':
    'Le jour ou le mois peut venir en premier. Écrivez 31.12.2027, ou ajoutez --dates dmy ou --dates mdy en ligne de commande.',
  'fix.anyDate': 'Indiquez une date telle que 31.12.2027.',
  'fix.anyNumber': 'Indiquez un nombre.',
  'fix.percentage': 'Indiquez un pourcentage de 0 à 200.',
  'fix.weekday': 'Indiquez un jour de la semaine.',
  'fix.personTwice': 'Cette personne a déjà une ligne. Gardez-en une, ou donnez un identifiant à chacune.',
  'fix.unknownColumn':
    'Cette colonne n’existe pas. Corrigez l’en-tête, ou faites-le commencer par # pour la garder comme note.',
  'fix.fillIn': 'Cette ligne demande une valeur pour {field}.',
  'fix.formDay': 'Le formulaire ne porte pas sur ce jour. Videz la cellule.',
  'fault.formNeedsPlan':
    'Ce sont des formulaires de souhaits. Ouvrez le plan auquel ils se rapportent et importez-les depuis là.',
  'fault.formTwice': 'Il y a un autre formulaire pour {name}. Décochez l’un des deux.',
  'fault.mixedEncoding':
    'La ligne {line} contient un caractère codé autrement que le reste du fichier. Corrigez-le et enregistrez le fichier en UTF-8.',
  'fault.cutByXls':
    'Le planning s’arrête après 255 jours, la limite de l’ancien format .xls. Enregistrez l’original en .xlsx ou .ods.',
  'fault.outJson': '{file} doit se terminer par .json.',
  'fault.stressIncomplete':
    'Le planning a des postes vacants ou des règles enfreintes même sans maladie. Replanifiez d’abord.',
  'fault.damagedDatabase':
    'La base de données {file} est endommagée. Relancez Watchbill, qui proposera la dernière sauvegarde.',
  'fault.cannotWrite':
    'Impossible d’écrire {file} ; le plus souvent, le disque est plein. Libérez de l’espace et réessayez. Tout ce qui était enregistré est intact.',
  'fault.badBackup': 'La sauvegarde {file} manque ou est endommagée. Rien n’a été modifié. Choisissez-en une autre.',
  'fault.noBackup': 'Aucune sauvegarde n’a pu être faite. {fault}',
  'fault.unsaved':
    'La dernière modification n’est pas encore enregistrée. Réessayez avec le lien au bas de la barre latérale.',
  'fault.leaveUnsaved': 'Quitter et la perdre',
  'fault.hoursKind': 'Watchbill n’écrit pas l’extension de {file}. Utilisez .json, .xlsx ou .csv.',
  'fault.sameRoster': '{file} est le planning lui-même. Écrivez les heures dans un autre fichier.',
  'fault.inCell': 'Cellule {cell} : {fault}',
  'fault.adjustment': '{fault} Corrigez la saisie ou le planning.',
  'fix.year': 'L’année doit être comprise entre 1900 et 2199. Pour une fin ouverte, indiquez le dernier jour du plan.',
  'fix.adjustment.late': 'Seule une correction qui indique le jour clôturé concerné peut avoir ce champ.',
  'fix.supplementHours': 'Écrivez l’identifiant d’un supplément et ses heures, par exemple night 1.5.',
  'fault.gone':
    'L’élément concerné a été modifié ou supprimé entre-temps, et rien n’a été fait. Regardez-le à nouveau, puis répétez l’étape.',
  'fault.closedOpening':
    'Cela modifierait le report de {name}, et donc les soldes de mois clôturés. Saisissez une correction sous « Horaires et interventions » dans le planning, ou rouvrez les mois sous « Clôture du mois ».',
  'fault.closedStart':
    'Un autre premier jour modifierait les comptes, qui sont clôturés jusqu’au {date}. Rouvrez d’abord ces mois, sous « Clôture du mois » dans le planning.',
  'fault.noOpenMonth':
    'Le {when} est dans un mois clôturé, et ce plan n’a pas de compte ouvert où l’inscrire. Rouvrez le mois sous « Clôture du mois » dans le planning.',
  'fault.notOver': 'Le {when} n’est pas le dernier jour d’un mois écoulé de ce plan.',
  'fault.noUndo': 'Il n’y a rien à annuler.',
  'fault.noRedo': 'Il n’y a rien à rétablir.',
  'fault.noUndoClosed':
    'Il n’y a rien à annuler : l’annulation s’arrête à la clôture ou à la réouverture d’un mois. Les deux se font sous « Clôture du mois ».',
  'fault.folderHeld':
    'Le dossier de données {folder} est utilisé : {user} l’a ouvert sur {computer} depuis le {since}, {where}. Fermez Watchbill là-bas, puis relancez-le.',
  'holder.desktop': 'dans l’application de bureau (processus {process})',
  'holder.browser': 'avec « watchbill serve » (processus {process})',
  'fault.damagedValue':
    'La copie enregistrée de cet état antérieur est endommagée et illisible. Le plan actuel est intact, et vous pouvez continuer à travailler et à publier.',
  'fault.damagedInBackup':
    'La sauvegarde est faite, mais {count} version antérieure est endommagée, et aucune sauvegarde plus ancienne ne la contient intacte. Vos plans actuels sont intacts. | La sauvegarde est faite, mais {count} versions antérieures sont endommagées, et aucune sauvegarde plus ancienne ne les contient intactes. Vos plans actuels sont intacts.',
  'fault.backupUnsound': 'La copie ne s’est pas relue telle qu’elle a été écrite. Vérifiez le disque, puis réessayez.',
  'fault.versionsLeftOut':
    'Il manque au fichier {count} version, dont la copie enregistrée est endommagée. | Il manque au fichier {count} versions, dont les copies enregistrées sont endommagées.',
};
