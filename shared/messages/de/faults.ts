import type { faults as english } from '../en/faults.ts';

export const faults: typeof english = {
  'fault.value': '{field} ist {value}. {fix}',
  'fault.missing': '{field} fehlt. {fix}',
  'fault.wholeFile': 'Der Inhalt',
  'fault.inFile': '{file}: {fault}',
  'fault.more': '… und {count} weitere.',
  'fault.stranger':
    'Der Dienstplan hat eine Zeile für «{id}», doch diese Person ist nicht im Plan. Entfernen Sie die Zeile oder fügen Sie die Person hinzu.',
  'fault.rowLength':
    'Die Zeile von «{id}» hat {found} Einträge. Geben Sie für jeden der {days} Tage des Plans einen an.',
  'fault.unexpected': 'In Watchbill ist etwas schiefgegangen: {detail}',
  'fault.json':
    'Das ist kein gültiges JSON ({detail}). Suchen Sie dort nach einem fehlenden Komma, Anführungszeichen oder einer Klammer.',
  'fault.empty': 'Die Datei ist leer.',
  'fault.tooBig':
    'Die Datei ist grösser als {limit} MB; so viel braucht kein Plan. Prüfen Sie, ob es die richtige Datei ist.',
  'fault.noFile': '{file} existiert nicht. Prüfen Sie Name und Ordner.',
  'fault.isFolder': '{file} ist ein Ordner. Geben Sie eine Datei an.',
  'fault.noFolder': 'Der Ordner für {file} existiert nicht. Legen Sie ihn an oder wählen Sie einen anderen.',
  'fault.locked':
    '{file} kann nicht verwendet werden. Schliessen Sie die Datei in Excel und anderen Programmen, und prüfen Sie Ihren Zugriff auf den Ordner.',
  'fault.diskFull': 'Auf dem Laufwerk ist kein Platz für {file}. Schaffen Sie Platz und versuchen Sie es nochmals.',
  'fault.outKind': '{file} hat eine Endung, die Watchbill nicht schreibt. Verwenden Sie .json oder .xlsx.',
  'fault.sameFile': '{file} ist der Plan selbst. Schreiben Sie das Ergebnis in eine andere Datei.',
  'fault.noDates':
    'Es wurde keine Zeile mit Daten gefunden. Die erste Spalte enthält die Personen, eine Zeile darüber die Daten.',
  'fault.gridDate': 'Der Dienstplan hat keine Spalte für {date}. Er braucht eine für jeden Tag des Plans.',
  'fault.gridNoRow': 'Der Dienstplan hat keine Zeile für {name}. Er braucht eine für jede Person.',
  'fault.workbook':
    'Die Arbeitsmappe ist nicht lesbar ({detail}). Öffnen Sie sie in Excel und speichern Sie sie nochmals als .xlsx.',
  'fault.noPlan': 'Diesen Plan gibt es nicht mehr. Gehen Sie zurück zur Liste der Pläne.',
  'fault.staleEdit':
    'Dieser Plan wurde in einem anderen Fenster geändert, darum ist Ihre letzte Änderung nicht gespeichert. Sie sehen jetzt den gespeicherten Plan; wiederholen Sie die Änderung.',
  'fault.runActive': 'Eine andere Optimierung läuft. Warten Sie darauf oder stoppen Sie sie zuerst.',
  'fault.noRoster': 'Es gibt noch keinen Dienstplan. Optimieren Sie zuerst.',
  'fault.noPeople': 'Der Plan hat keine Personen. Erfassen Sie zuerst Ihr Team.',
  'fault.noShifts': 'Der Plan hat keine Schichten. Fügen Sie mindestens eine hinzu.',
  'fault.newerDatabase':
    '{file} stammt von einem neueren Watchbill und bleibt unverändert. Installieren Sie die neuere Version.',
  'fault.database': 'Die Datenbank {file} lässt sich nicht öffnen: {detail}',
  'fault.offline':
    'Watchbill antwortet nicht, darum ist die letzte Änderung noch nicht gespeichert. Prüfen Sie, ob es noch läuft.',
  'fault.port': 'Port {port} ist belegt. Wählen Sie mit --port einen anderen oder lassen Sie die Option weg.',
  'fix.id': 'Geben Sie eine kurze, nicht leere ID an.',
  'fix.date': 'Schreiben Sie ein gültiges Datum als JJJJ-MM-TT, etwa 2027-03-28.',
  'fix.hours': 'Schreiben Sie Zeiten als HH:MM-HH:MM, etwa 22:00-06:00.',
  'fix.timeZone': 'Nennen Sie eine Zeitzone wie Europe/Zurich.',
  'fix.version': 'Dieses Watchbill liest Version 1. Eine höhere Nummer braucht ein neueres Watchbill.',
  'fix.unknownField': 'Dieses Feld gibt es nicht. Prüfen Sie die Schreibweise oder entfernen Sie es.',
  'fix.type.string': 'Geben Sie einen Text in Anführungszeichen an.',
  'fix.type.number': 'Geben Sie eine Zahl ohne Anführungszeichen an.',
  'fix.type.int': 'Geben Sie eine ganze Zahl an.',
  'fix.type.boolean': 'Geben Sie true oder false an.',
  'fix.type.array': 'Geben Sie eine Liste in eckigen Klammern an.',
  'fix.type.object': 'Geben Sie ein Objekt in geschweiften Klammern an.',
  'fix.atLeast': 'Geben Sie {limit} oder mehr an.',
  'fix.above': 'Geben Sie mehr als {limit} an.',
  'fix.atMost': 'Geben Sie {limit} oder weniger an.',
  'fix.tooFew': 'Nennen Sie mindestens {limit}.',
  'fix.tooMany': 'Nennen Sie höchstens {limit}.',
  'fix.tooLong': 'Verwenden Sie höchstens {limit} Zeichen.',
  'fix.oneOf': 'Zur Wahl stehen: {choices}.',
  'fix.seeFormat': 'Das Format der Plandatei steht im Handbuch.',
  'fix.tooManyDays': 'Ein Plan kann höchstens {limit} Tage haben. Wählen Sie ein früheres Ende.',
  'fix.tooLarge':
    'Personen × Tage × Schichten darf höchstens {limit} sein. Kürzen Sie den Plan oder teilen Sie das Team auf.',
  'fix.doubleId': 'Ein früherer Eintrag hat diese ID. Geben Sie jedem eine eigene.',
  'fix.doubleCode': 'Eine andere Schicht hat dieses Kürzel. Geben Sie jeder ein eigenes.',
  'fix.unknownId': 'Ergänzen Sie es in {list}, oder wählen Sie aus: {choices}.',
  'fix.emptyList': 'Ergänzen Sie es in der noch leeren Liste {list}.',
  'fix.notBefore': 'Geben Sie {limit} oder ein späteres Datum an.',
  'fix.rosterRow': 'Geben Sie eine Zeile an, die für jeden der {days} Tage eine Schicht oder null enthält.',
  'fault.curtoisNumber': 'In Zeile {line} steht «{value}», wo eine ganze Zahl von {least} bis {most} hingehört.',
  'fault.curtoisId':
    'Zeile {line} nennt «{value}», was in SECTION_{section} fehlt. Ergänzen Sie es dort oder korrigieren Sie die Zeile.',
  'fault.curtoisSection':
    'Zeile {line} lautet «{value}» und gehört zu keinem bekannten Abschnitt. Entfernen Sie sie oder machen Sie sie mit # zum Kommentar.',
  'fault.curtoisMissing': 'SECTION_{section} fehlt oder ist leer. Prüfen Sie, ob die Datei vollständig ist.',
  'fault.paste':
    'Nichts wurde eingefügt, denn {codes} ist keine Schicht. Kopieren Sie nur die Dienste, mit den Kürzeln {choices}.',
  'fault.pasteSize':
    'Nichts wurde eingefügt, denn {rows} Zeilen zu {columns} Tagen haben hier keinen Platz. Wählen Sie eine Zelle weiter oben oder links.',
  'fault.errandDied':
    'Die Arbeit wurde unerwartet beendet ({detail}). Nichts wurde geändert. Versuchen Sie es nochmals.',
  'fault.nothingFound': 'Die Zeit lief ab, bevor etwas gefunden wurde. Geben Sie mehr Zeit.',
  'fault.fromAfterEnd': 'Der Plan endet am {end}. Geben Sie für --from diesen oder einen früheren Tag an.',
  'fault.editWhileRunning': 'Der Dienstplan wird noch optimiert. Stoppen Sie den Lauf, bevor Sie ihn bearbeiten.',
  'fault.cell': 'Zelle {cell} enthält «{value}». {fix}',
  'fault.emptyCell': 'Zelle {cell} ist leer. {fix}',
  'fault.doubleDuty':
    'Zelle {cell} gibt {name} am {date} einen zweiten Dienst, neben jenem in {other}. Behalten Sie einen davon.',
  'fault.dateOrder': 'Bei den Daten ab Zelle {cell} kann der Tag oder der Monat zuerst stehen. Wählen Sie, was gilt.',
  'fault.dateOrderFlag':
    'Bei den Daten ab Zelle {cell} kann der Tag oder der Monat zuerst stehen. Ergänzen Sie --dates dmy oder --dates mdy.',
  'fault.weekdays': 'Die Daten ab Zelle {cell} passen nicht zu ihren Wochentagen. Prüfen Sie Monat und Jahr.',
  'fault.noColumn': 'Keine Spalte enthält «{role}». Wählen Sie eine dafür.',
  'fault.noForm': 'Das ist kein Wunschformular. Verwenden Sie die Formulare, die Watchbill exportiert.',
  'fault.formPerson':
    'Das Formular ist für {name}, doch diese Person ist nicht im Plan. Fügen Sie sie hinzu oder lassen Sie das Formular weg.',
  'fault.formDates': 'Das Formular gilt für {when} und liegt damit ausserhalb dieses Plans.',
  'fault.noSpreadsheet': 'Das ist keine Tabelle. Watchbill liest .xlsx, .xls, .ods und CSV.',
  'fault.noPlanWorkbook':
    'Das ist keine Watchbill-Arbeitsmappe: Die Blätter des Plans fehlen. Importieren Sie sie in der App, die auch andere Tabellen liest.',
  'fault.tooManyCells': 'Die Datei hat mehr als {limit} Zellen. Kopieren Sie den Dienstplan in eine eigene Datei.',
  'fault.tooManyRows': 'Die Datei hat mehr als {limit} Zeilen. Kopieren Sie den Dienstplan in eine eigene Datei.',
  'fault.noTable':
    'Das ist eine Webseite oder XML-Datei ohne Tabelle, die Watchbill lesen kann. Öffnen Sie sie in Excel und speichern Sie sie als .xlsx.',
  'fault.badPath': 'Der Pfad {file} ist zu lang, oder seine Verknüpfungen führen im Kreis. Wählen Sie einen anderen.',
  'fault.stoppedEarly': 'Die Suche endete, bevor sie das kleinste Team fand. Lassen Sie ihr mehr Zeit.',
  'fault.dataFolder':
    'Watchbill kann nicht in den Datenordner {folder} schreiben ({detail}). Prüfen Sie die Netzwerkverbindung und Ihre Zugriffsrechte, oder geben Sie mit --data-dir einen anderen Ordner an.',
  'fault.folderInUse':
    'Der Datenordner {folder} ist gesperrt. Vielleicht ist Watchbill auf einem anderen Computer oder in einer anderen Sitzung geöffnet. Schliessen Sie es dort und starten Sie nochmals.',
  'fault.noPdfViewer':
    'Kein Programm konnte die Seiten zum Drucken öffnen ({detail}). Speichern Sie sie als PDF und drucken Sie dieses.',
  'fault.tooInflated':
    'Entpackt ist die Datei grösser als {limit} MB. Kopieren Sie den Dienstplan in eine eigene Datei.',
  'fault.tookTooLong':
    'Die Datei brauchte mehr als {seconds} Sekunden und wurde aufgegeben. Kopieren Sie das Nötige in eine kleinere.',
  'fix.unknownCode': 'Wählen Sie, was dieses Kürzel bedeutet.',
  'fix.gridShift': 'Das ist keine Schicht. Wählen Sie aus {choices}, oder lassen Sie die Zelle leer.',
  'fix.gridPerson': 'Diese Person ist nicht im Plan. Verwenden Sie den Namen oder die ID einer Person.',
  'fix.dateOrder': 'Der Tag oder der Monat kann zuerst stehen. Wählen Sie, was gilt.',
  'fix.dateOrderFlag':
    'Der Tag oder der Monat kann zuerst stehen. Schreiben Sie 31.12.2027, oder ergänzen Sie auf der Befehlszeile --dates dmy oder --dates mdy.',
  'fix.anyDate': 'Geben Sie ein Datum wie 31.12.2027 an.',
  'fix.anyNumber': 'Geben Sie eine Zahl an.',
  'fix.percentage': 'Geben Sie einen Prozentsatz von 0 bis 200 an.',
  'fix.weekday': 'Geben Sie einen Wochentag an.',
  'fix.personTwice': 'Diese Person hat schon eine Zeile. Behalten Sie eine, oder geben Sie jeder eine ID.',
  'fix.unknownColumn':
    'Diese Spalte gibt es nicht. Korrigieren Sie den Titel, oder beginnen Sie ihn mit #, um sie als Notiz zu behalten.',
  'fix.fillIn': 'Diese Zeile braucht einen Wert für {field}.',
  'fix.formDay': 'Das Formular fragt nicht nach diesem Tag. Leeren Sie die Zelle.',
  'fault.formNeedsPlan':
    'Das sind Wunschformulare. Öffnen Sie den Plan, zu dem sie gehören, und importieren Sie sie dort.',
  'fault.formTwice': 'Für {name} gibt es ein weiteres Formular. Wählen Sie eines der beiden ab.',
  'fault.mixedEncoding':
    'Zeile {line} enthält ein Zeichen in einer anderen Kodierung als der Rest der Datei. Korrigieren Sie es dort und speichern Sie die Datei als UTF-8.',
  'fault.cutByXls':
    'Der Dienstplan endet nach 255 Tagen; mehr fasst das alte Format .xls nicht. Speichern Sie das Original als .xlsx oder .ods.',
  'fault.outJson': '{file} muss auf .json enden.',
  'fault.stressIncomplete':
    'Der Dienstplan hat schon ohne Krankheit offene Schichten oder verletzte Regeln. Planen Sie zuerst um.',
  'fault.damagedDatabase':
    'Die Datenbank {file} ist beschädigt. Starten Sie Watchbill neu; es bietet Ihnen dann die letzte Sicherung an.',
  'fault.cannotWrite':
    '{file} lässt sich nicht schreiben; meist ist das Laufwerk voll. Schaffen Sie Platz und versuchen Sie es nochmals. Alles zuvor Gespeicherte ist erhalten.',
  'fault.badBackup': 'Die Sicherung {file} fehlt oder ist beschädigt. Nichts wurde geändert. Wählen Sie eine andere.',
  'fault.noBackup': 'Es liess sich keine Sicherung erstellen. {fault}',
  'fault.unsaved':
    'Die letzte Änderung ist noch nicht gespeichert. Versuchen Sie es mit dem Link unten in der Seitenleiste nochmals.',
  'fault.leaveUnsaved': 'Verlassen und verwerfen',
  'fault.hoursKind': '{file} hat eine Endung, die Watchbill nicht schreibt. Verwenden Sie .json, .xlsx oder .csv.',
  'fault.sameRoster': '{file} ist der Dienstplan selbst. Schreiben Sie die Stunden in eine andere Datei.',
  'fault.inCell': 'Zelle {cell}: {fault}',
  'fault.adjustment': '{fault} Korrigieren Sie den Eintrag oder den Dienstplan.',
  'fix.year':
    'Das Jahr muss zwischen 1900 und 2199 liegen. Geben Sie für ein offenes Ende den letzten Tag des Plans an.',
  'fix.adjustment.late': 'Das kann nur eine Korrektur haben, die den abgeschlossenen Tag nennt, für den sie gilt.',
  'fix.supplementHours': 'Schreiben Sie die Kennung eines Zuschlags und seine Stunden, etwa night 1.5.',
  'fault.gone':
    'Worauf sich das bezieht, wurde inzwischen geändert oder entfernt, darum wurde nichts getan. Sehen Sie es nochmals an und wiederholen Sie den Schritt.',
  'fault.closedOpening':
    'Das würde den Übertrag von {name} ändern, und damit die Saldi abgeschlossener Monate. Erfassen Sie im Dienstplan unter «Zeiten und Einsätze» eine Korrektur, oder öffnen Sie die Monate unter «Monatsabschluss».',
  'fault.closedStart':
    'Ein anderer erster Tag würde die Konten ändern, und sie sind bis {date} abgeschlossen. Öffnen Sie zuerst diese Monate, im Dienstplan unter «Monatsabschluss».',
  'fault.noOpenMonth':
    '{when} liegt in einem abgeschlossenen Monat, und dieser Plan hat kein offenes Konto, um es zu buchen. Öffnen Sie den Monat im Dienstplan unter «Monatsabschluss».',
  'fault.notOver': '{when} ist nicht der letzte Tag eines vergangenen Monats dieses Plans.',
  'fault.noUndo': 'Es gibt nichts rückgängig zu machen.',
  'fault.noRedo': 'Es gibt nichts zu wiederholen.',
  'fault.noUndoClosed':
    'Es gibt nichts rückgängig zu machen: Weiter als bis zum Abschliessen oder Öffnen eines Monats geht es nicht zurück. Beides finden Sie unter «Monatsabschluss».',
  'fault.folderHeld':
    'Der Datenordner {folder} wird benutzt: {user} hat ihn seit {since} auf {computer} geöffnet, {where}. Schliessen Sie Watchbill dort und starten Sie nochmals.',
  'holder.desktop': 'in der Desktop-App (Prozess {process})',
  'holder.browser': 'mit «watchbill serve» (Prozess {process})',
  'fault.damagedValue':
    'Die gespeicherte Kopie dieses früheren Stands ist beschädigt und nicht lesbar. Der aktuelle Plan ist intakt, und Sie können weiterarbeiten und veröffentlichen.',
  'fault.damagedInBackup':
    'Die Sicherung ist erstellt, doch 1 frühere Version ist beschädigt, und keine ältere Sicherung enthält sie intakt. Ihre aktuellen Pläne sind intakt. | Die Sicherung ist erstellt, doch {count} frühere Versionen sind beschädigt, und keine ältere Sicherung enthält sie intakt. Ihre aktuellen Pläne sind intakt.',
  'fault.backupUnsound':
    'Die Kopie liess sich nicht so lesen, wie sie geschrieben wurde. Prüfen Sie den Datenträger und versuchen Sie es nochmals.',
  'fault.versionsLeftOut':
    'In der Datei fehlt 1 Version, deren gespeicherte Kopie beschädigt ist. | In der Datei fehlen {count} Versionen, deren gespeicherte Kopien beschädigt sind.',
};
