import { LANGUAGES, type Language } from '../../messages/translate.ts';

/**
 * The phrases of own rules in English, German and French. The first spelling of each is suggested, and the others are
 * understood too. Rules are stored as they were typed, so a spelling can be added but never taken away.
 */
const PHRASES = {
  never: ['never', 'nie|niemals', 'jamais'],
  then: ['then|, then', 'dann|, dann', 'puis|, puis'],
  atMost: ['at most', 'höchstens|maximal', 'au plus|au maximum'],
  atLeast: ['at least', 'mindestens', 'au moins|au minimum'],
  no: ['no', 'kein|keine|keinen', 'pas de|aucun|aucune'],
  exactly: ['exactly', 'genau', 'exactement'],
  between: ['between', 'zwischen', 'entre'],
  and: ['and', 'und', 'et'],
  or: ['or', 'oder', 'ou'],
  hours: ['hours|hour', 'Stunden|Stunde', 'heures|heure'],
  of: ['of', 'mit|von', 'de'],
  weekends: ['weekends|weekend', 'Wochenenden|Wochenende', 'week-ends|week-end|weekends|weekend'],
  people: ['people|person', 'Personen|Person', 'personnes|personne'],
  with: ['with', 'mit', 'avec'],
  inARow: ['in a row', 'in Folge|nacheinander|am Stück', "de suite|d’affilée|d'affilée"],
  duties: ['duties|duty|shifts|shift', 'Dienste|Dienst|Diensten|Schichten|Schicht', 'services|service|postes|poste'],
  workingDays: [
    'working days|working day|days|day',
    'Arbeitstage|Arbeitstag|Tage|Tag',
    'jours de travail|jour de travail|jours|jour',
  ],
  nights: ['nights|night', 'Nächte|Nacht|Nächten', 'nuits|nuit'],
  off: ['days off|day off|off', 'freie Tage|freier Tag|freien Tagen|frei', 'jours de congé|jour de congé|congé'],
  work: ['work', 'Arbeit', 'travail'],
  onCall: ['on-call', 'Pikett', 'piquet|piquets'],
  type: ['type', 'Art', 'type'],
  on: ['on', 'an|am', 'les|le'],
  for: ['for', 'für', 'pour'],
  group: ['group', 'Gruppe|die Gruppe', 'le groupe|groupe'],
  from: ['from', 'ab|vom', 'dès le|dès|du'],
  until: ['until', 'bis|bis zum', "jusqu’au|jusqu'au|au"],
  per: ['per', 'pro', 'par'],
  week: ['week', 'Woche', 'semaine'],
  month: ['month', 'Monat', 'mois'],
  quarter: ['quarter', 'Quartal', 'trimestre'],
  year: ['year', 'Jahr', 'an|année'],
  plan: ['plan', 'Plan', 'plan'],
  averagedOver: ['averaged over', 'im Schnitt über|im Durchschnitt über', 'en moyenne sur'],
  inAny: ['in any', 'in je|innert|in', 'sur'],
  days: ['days|day', 'Tagen|Tage|Tag', 'jours|jour'],
  weeks: ['weeks|week', 'Wochen|Woche', 'semaines|semaine'],
  weekdays: ['weekdays|weekday', 'Wochentagen|Wochentag', 'jours de semaine|jour de semaine'],
  holidays: ['holidays|holiday', 'Feiertagen|Feiertag', 'jours fériés|jour férié'],
  monday: ['Mondays|Monday|Mon', 'Montagen|Montag|Mo', 'lundis|lundi'],
  tuesday: ['Tuesdays|Tuesday|Tue', 'Dienstagen|Dienstag|Di', 'mardis|mardi'],
  wednesday: ['Wednesdays|Wednesday|Wed', 'Mittwochen|Mittwoch|Mi', 'mercredis|mercredi'],
  thursday: ['Thursdays|Thursday|Thu', 'Donnerstagen|Donnerstag|Do', 'jeudis|jeudi'],
  friday: ['Fridays|Friday|Fri', 'Freitagen|Freitag|Fr', 'vendredis|vendredi'],
  saturday: ['Saturdays|Saturday|Sat', 'Samstagen|Samstag|Sa', 'samedis|samedi'],
  sunday: ['Sundays|Sunday|Sun', 'Sonntagen|Sonntag|So', 'dimanches|dimanche'],
} satisfies Record<string, [string, string, string]>;

export type Phrase = keyof typeof PHRASES;

/** A rule begins with one of these, which tells its language. */
export const OPENINGS: Phrase[] = ['never', 'atMost', 'atLeast', 'no', 'exactly', 'between'];

export function spellingsIn(language: Language, phrase: Phrase): string[] {
  return PHRASES[phrase][LANGUAGES.indexOf(language)].split('|');
}

/** A name with one of these words in it is written in quotes. */
export const KEYWORDS: Record<Language, Set<string>> = {
  en: words(
    'a and any at averaged between day days duties duty exactly for from group hour hours in least most never night nights no of off on on-call or over people per person row then type until week weekend weekends weeks with work',
  ),
  de: words(
    'ab am an arbeit art bis dann die dienst dienste diensten frei freie freien freier für gruppe in innert mit nacheinander nacht nächte nächten oder person personen pikett pro stunde stunden und vom wochenende wochenenden',
  ),
  fr: words(
    'au avec congé de dès du et groupe heure heures jour jours le les nuit nuits ou par personne personnes piquet piquets pour puis service services sur travail type week-end week-ends weekend weekends',
  ),
};

function words(text: string): Set<string> {
  return new Set(text.split(' '));
}
