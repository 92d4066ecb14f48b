import type { rotations as english } from '../en/rotations.ts';

export const rotations: typeof english = {
  'design.title': 'Turnus entwerfen',
  'design.lead':
    'Watchbill sucht Turnusse, die die Besetzung erfüllen und Ihre Regeln einhalten, auch von der letzten Woche in die erste. In jeder Woche beginnt eine Gruppe.',
  'design.weeks': 'Wochen (eine pro Gruppe)',
  'design.crewSize': 'Personen pro Gruppe',
  'design.shifts': 'Schichten im Turnus',
  'design.start': 'Entwerfen',
  'design.working': 'Turnusse werden gesucht…',
  'design.people': 'Er braucht {needed} Personen. {count} im Team haben die Qualifikationen für alle diese Schichten.',
  'design.name': 'Vorschlag {number}',
  'design.ownName': 'Turnus über 1 Woche | Turnus über {count} Wochen',
  'design.use': 'Übernehmen',
  'design.used':
    '«{name}» ist nun der Turnus von 1 Person, mit festem Einstieg. | «{name}» ist nun der Turnus von {count} Personen, jede mit festem Einstieg.',
  'design.known': 'Bekannt, für {count} Gruppen',
  'design.hours': 'Stunden pro Woche',
  'design.contract': 'Vertrag: {hours}',
  'design.weekends': 'Freie Wochenenden',
  'design.ofWeeks': '{count} von {weeks}',
  'design.run': 'Längste Serie, Tage',
  'design.nights': 'Meiste Nächte in Folge',
  'design.lone': 'Einzelne Tage, Arbeit oder frei',
  'design.law': 'Regeln des Gesetzes',
  'design.musts': 'Übrige Muss-Regeln',
  'design.shoulds': 'Soll-Regeln',
  'design.kept': 'Eingehalten',
  'design.broken': '{count} verletzt',
  'design.leftOut':
    '1 Regel hat in einem Turnus keinen Sinn. Im Dienstplan gilt sie weiterhin. | {count} Regeln haben in einem Turnus keinen Sinn. Im Dienstplan gelten sie weiterhin.',
  'design.clash':
    'Es gibt keinen Turnus über 1 Woche. Bei dieser Besetzung lassen sich diese Regeln nicht alle einhalten: | Es gibt keinen Turnus über {count} Wochen. Bei dieser Besetzung lassen sich diese Regeln nicht alle einhalten:',
  'design.tooFew':
    'Es gibt keinen Turnus über 1 Woche: Die Besetzung braucht mehr Gruppen, bei allen Regeln. | Es gibt keinen Turnus über {count} Wochen: Die Besetzung braucht mehr Gruppen, unabhängig von den Regeln.',
  'design.noneFound':
    'Über 1 Woche wurde kein Turnus gefunden; es kann dennoch einen geben. Der beste Versuch verletzt diese Regeln: | Über {count} Wochen wurde kein Turnus gefunden; es kann dennoch einen geben. Der beste Versuch verletzt diese Regeln:',
  'design.noTime': 'In der verfügbaren Zeit wurde kein Turnus gefunden; es kann dennoch einen geben.',
  'design.nearest':
    'Die nächste Länge, mit der es gelang, ist 1 Woche. | Die nächste Länge, mit der es gelang, ist {count} Wochen.',
  'design.tryNearest': 'Diesen entwerfen',
  'design.noCover':
    'Keine dieser Schichten braucht in einer gewöhnlichen Woche jemanden. Geben Sie zuerst die Besetzung ein.',
  'design.needsWeeks': 'Geben Sie --weeks an, von 1 bis {limit}.',
  'design.partTime':
    '1 Person darin arbeitet Teilzeit und erhielte so viele Dienste wie die anderen. Mit weniger Wochen bleibt sie draussen. | {count} Personen darin arbeiten Teilzeit und erhielten so viele Dienste wie die anderen. Mit weniger Wochen bleiben sie draussen.',
  'design.replaced': 'Dafür ausgeschaltet: {names}.',
};
