import { fold, tidy } from '../../messages/typed-text.ts';
import type { UsualAbsenceKind } from '../../plan/format/schema.ts';
import { remembering } from './sheet.ts';

// What planners write in English, German and French, whatever language the app is in. All of it is folded.

const MONTHS = [
  'january januar janner janvier janv gennaio enero januari',
  'february februar fevrier fevr fev febbraio febrero februari',
  'march marz maerz mars mrz marzo maart',
  'april avril avr aprile abril',
  'may mai maggio mayo',
  'june juni juin giugno junio',
  'july juli juillet juil luglio',
  'august aout agosto augustus',
  'september septembre sept settembre septiembre',
  'october oktober octobre ottobre octubre',
  'november novembre noviembre',
  'december dezember decembre dicembre diciembre',
].map((names) => names.split(' '));

const WEEKDAYS = [
  'monday montag lundi',
  'tuesday dienstag mardi',
  'wednesday mittwoch mercredi',
  'thursday donnerstag jeudi',
  'friday freitag vendredi',
  'saturday samstag samedi',
  'sunday sonntag dimanche',
].map((names) => names.split(' '));

/** Italian, Spanish and Dutch. A single letter never stands for one of these, or it could stand for any day. */
const OTHER_WEEKDAYS = [
  'lunedi lunes maandag',
  'martedi martes dinsdag',
  'mercoledi miercoles woensdag',
  'giovedi jueves donderdag',
  'venerdi viernes vrijdag',
  'sabato sabado zaterdag',
  'domenica domingo zondag',
].map((names) => names.split(' '));

/** From 1, for a name or its first three letters. */
export function monthOf(word: string): number | undefined {
  const wanted = fold(word).replace(/\.$/, '');
  const index = MONTHS.findIndex((names) =>
    names.some((name) => name === wanted || (wanted.length === 3 && wanted !== 'jui' && name.startsWith(wanted))),
  );
  return index < 0 ? undefined : index + 1;
}

/** The weekdays, from 0 for Monday, that a word or a mere letter can stand for. */
export function weekdaysOf(word: string): number[] {
  const wanted = fold(word).replace(/[.,]$/, '');
  const namesOf = (weekday: number): string[] => [
    ...WEEKDAYS[weekday],
    ...(wanted.length > 1 ? OTHER_WEEKDAYS[weekday] : []),
  ];
  return [...WEEKDAYS.keys()].filter((weekday) => wanted && namesOf(weekday).some((name) => name.startsWith(wanted)));
}

export const isWeekdayName = (text: string): boolean => text.length > 1 && weekdaysOf(text).length > 0;

const ABSENCES: [UsualAbsenceKind, RegExp][] = [
  ['sick', /^(k|kr|krk|sl|s\/l|mal)$|sick|\bill|krank|unfall|malad|accident/],
  ['training', /^(trn|wb|fb|ab|form)$|training|course|kurs|bildung|schulung|formation|cours\b/],
  ['vacation', /^(v|u|al|a\/l|vac|hol|pto|fer|fe|cp|ca)$|vacation|holiday|leave|ferien|urlaub|vacances|conge/],
  ['unavailable', /^(una|abs|abw|mil)$|absen|abwesen|unavail|verhindert|indispo|milit/],
];

export function absenceOf(text: string): UsualAbsenceKind | undefined {
  // An Ü is overtime more often than leave.
  if (/^ü$/i.test(text)) return undefined;
  return ABSENCES.find(([, pattern]) => pattern.test(fold(text)))?.[0];
}

export const ON_CALL_HOURS = '06:00-06:00';

const SHIFTS: [string, RegExp][] = [
  ['22:00-06:00', /^(n|nd)\d?$|night|nacht|nuit/],
  ['06:00-14:00', /^(m|f|e|fd|am)\d?$|morning|early|fruh|morgen|matin/],
  ['14:00-22:00', /^(a|s|l|sd|pm)\d?$|afternoon|\blate|evening|spat|nachmittag|abend|soir|apres/],
  [ON_CALL_HOURS, /^p$|on.?call|pikett|piquet|bereitschaft|astreinte/],
  ['08:00-17:00', /^(d|t|j)\d?$|\bday|\btag|\bjour|office|buro|bureau/],
];

/** The hours that a shift of this name most often has. */
export function usualHoursOf(text: string): string | undefined {
  return SHIFTS.find(([, pattern]) => pattern.test(fold(text)))?.[0];
}

const DUTY_WORDS =
  /^(night|nacht|nuit|morning|early|fruh|morgen|matin|afternoon|late|evening|spat|nachmittag|abend|soir|apres|midi|on|call|oncall|pikett|piquet|(ruf)?bereitschafts?|astreinte|day|tag|tages|jour|office|buro|bureau|sick(ness)?|ill(ness)?|krank(heit)?|unfall|malad(i?e)|accident|training|course|kurs|(weiter|aus|fort)bildung|schulung|formation|cours|vacation|holidays?|annual|leave|ferien|urlaub|vacances|conges?|absent|absence|absenz|abwesend|unavailable|verhindert|indisponible|militar[ye]?|militaire)(dienst|schicht|s)?$/;
const DUTY_FILLERS = /^(shift|duty|dienst|schicht|poste|service|equipe|de|du|d|h|uhr)$/;

/** Whether a text consists of words for shifts or absences, and does not merely contain one as `Nachtigall` does. */
export function isDutyWord(text: string): boolean {
  const words = (fold(text).match(/\p{L}+/gu) ?? []).filter((word) => !DUTY_FILLERS.test(word));
  return words.length > 0 && words.every((word) => DUTY_WORDS.test(word));
}

/** Whether one of a text's words is for an absence. */
export const namesAbsence = (text: string): boolean =>
  (text.match(/\p{L}{4,}/gu) ?? []).some((word) => isDutyWord(word) && absenceOf(word));

export const isTick = (text: string): boolean => /^(x|1|✓|✔|•|●|ja|yes|oui)$/i.test(text);
export const isWeekTitle = (text: string): boolean =>
  /^(kw|cw|wk|w|week|woche|kalenderwoche|sem|semaine)\.? ?\d{0,2}$/.test(fold(text));
/** Under a date, what heads its morning and its afternoon. */
export const halfOf = remembering((text): number | undefined =>
  /^(vm|am|vorm\w*|matin)\.?$/.test(fold(text))
    ? 0
    : /^(nm|pm|nachm\w*|apres.midi)\.?$/.test(fold(text))
      ? 1
      : undefined,
);

export function weekNumberOf(text: string): number | undefined {
  const week = Number(/^(?:(?:kw|cw|wk|w|s|week|woche|sem|semaine)\.? ?)?(\d\d?)$/.exec(fold(text))?.[1]);
  return week >= 1 && week <= 53 ? week : undefined;
}

/** `FD: Funk`, `FD (Funk)` or `FD - Funk`. */
export function codeAndTask(text: string): [code: string, task: string] | undefined {
  const [, code, task] = /^([\p{L}][\p{L}\d ]{0,19}?)\s*(?::|\(|\s[-–]\s)\s*(\p{L}.*?)\)?$/u.exec(text) ?? [];
  return code ? [code, task] : undefined;
}

/** Whether a text has a word for a place or a role at work, or for days in the calendar. People are not called so. */
export const isPostWord = (text: string): boolean =>
  /\b(desk|primary|secondary|backup|cover|weekend|relief|stand-?by|console|reception|helpdesk|hotline|platz|pult|leitung|reserve|springer|wochenende|empfang|pupitre|accueil|renfort|garde)\b|\b(holidays|vacances)\b|(ferien|urlaub|dienst|schicht|platz|feiertag)\b/.test(
    fold(text),
  );
export const isWishTitle = (text: string): boolean =>
  /verfugbar|wunsch|wish|availab|disponib|souhait|desiderat|voeux/.test(fold(text));
export const isStatusTitle = (text: string): boolean =>
  /^(status|statut|state|etat|entscheid(ung)?|decision|genehmig\w*|bewillig\w*|freigabe|approv\w*|approuve|valid\w*)\??$/.test(
    fold(text),
  );
export const isDeclined = (text: string): boolean =>
  /\b(abgelehnt|storniert|zuruckgezogen|gestrichen|nicht (genehmigt|bewilligt)|rejected|declined|denied|refused|cancell?ed|withdrawn|not approved|refusee?|rejetee?|annulee?|retiree?)\b/.test(
    fold(text),
  );
export const isApproved = (text: string): boolean =>
  /^(genehmigt|bewilligt|approved|granted|approuvee?|accepte(d|e)?|validee?|accordee?)$/.test(fold(text));
export const isGroupTitle = (text: string): boolean =>
  /\b(team|group|gruppe|groupe|equipe|crew|abteilung|station|bereich|department|leitung|staff|personal)\b|:$/.test(
    fold(text),
  );
/** What heads a line of remarks or of calendar facts, and a column of duties or times in a list. */
export const isAsideTitle = (text: string): boolean =>
  /^(comments?|remarks?|notes?|notiz(en)?|kommentare?|bemerkung(en)?|anmerkung(en)?|hinweise?|infos?|remarques?|commentaires?|observations?|events?|anlass|termine|feiertage?|(public|bank|school) holidays?|schulferien|feries?|jours? feries?|wochentag|weekday|monat|month|mois|std|stunden|hrs|hours|heures|saldo|soll|ist):?$/.test(
    fold(text),
  );
export const isDutyTitle = (text: string): boolean =>
  /^(code|shift|duty|dienst|dienstart|schicht|kurzel|poste|service|times?|zeit(en)?|horaire)$/.test(fold(text));

export const isDayOff = (text: string): boolean =>
  /^([-–—./0x]*|\(\/\)|off|free|rest|frei|ruhe|ruhetag|repos|libre)$/.test(fold(text));
/** What stands in place of a name where nobody has been found. */
export const isVacancy = (text: string): boolean =>
  /^(open( shifts?)?|vacant|vacancy|unfilled|unassigned|tb[acd]|offen|offene (dienste|schichten)|vakant|unbesetzt|n\. ?n\.?|a pourvoir|non pourvu|\?+)$/.test(
    fold(text),
  );
export const isLegendTitle = (text: string): boolean =>
  /^(legend|legende|key|codes?|notes?|erklarung|zeichenerklarung|bemerkung(en)?|remarques?)\b/.test(fold(text));
export const isTotalTitle = (text: string): boolean =>
  /^(totals?|totaux|sum|summe|somme|anzahl|besetzung|cover|count|effectif|headcount)\b/.test(fold(text));
/** By its name a copy, or a calendar that the roster's formulas look things up in. */
export const isStaleSheet = (name: string): boolean =>
  /backup|sicherung|sauvegarde|schulferien|feiertag|feries|scolaire|(school|public|bank) holidays|\b(old|alt|copy|kopie|copie|ancien)\b|\(\d\)/.test(
    fold(name),
  );

/** What the heading of a column in a list may say. The first that fits wins. */
export const HEADINGS = {
  firstName: /^(first ?name|given name|vorname|prenom)$/,
  lastName: /^(last ?name|surname|family name|nachname|familienname|nom de famille)$/,
  id: /^(id|no|nr|n°|number|(staff|employee|personnel) (id|no|number)|personal ?(nr|nummer)|matricule|kurzel)$/,
  name: /^(full name|name|names|nom|noms|nom et prenom|person|personne|employee|staff|mitarbeit\w*( ?in)?|collaborat\w*|employe\w*|who|wer|qui)$/,
  fte: /^%$|fte|percent|workload|pensum|beschaftigungsgrad|prozent|taux|pourcent/,
  licenses: /licen[sc]|lizenz|qualifi|skill|habilitation|competence/,
  phone:
    /^(tel|tel (nr|no)|(tele)?phone( (number|no))?|telefon\w*|natel|handy\w*|mobil\w*( (number|phone))?|cell ?phone|portable|numero de telephone)$/,
  groups: /^(groups?|team|gruppen?|groupes?|equipe)$/,
  joins: /^(joins|joined|hired|entry|eintritt\w*|entree|date d entree)$/,
  leaves: /^(leaves|left|exit|austritt\w*|sortie|date de sortie)$/,
  from: /^(from|start|start date|first day|date|begin|anfang|von|vom|beginn|ab|datum|du|de|debut|date de debut)$/,
  to: /^(to|until|end|end date|last day|bis|ende|au|a|fin|jusqu au|date de fin)$/,
  kind: /^(kind|type|reason|absence|art|typ|grund|abwesenheit\w*|motif|genre)$/,
};
export type Heading = keyof typeof HEADINGS;

export function headingOf(text: string): Heading | undefined {
  const plain = tidy(fold(text).replace(/\(.*\)|[.:*_/'’-]/g, ' ')) || fold(text);
  return (Object.keys(HEADINGS) as Heading[]).find((heading) => HEADINGS[heading].test(plain));
}
