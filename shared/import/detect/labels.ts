import { readHours } from '../../editing/typed.ts';
import { fold } from '../../messages/typed-text.ts';
import { sum } from '../../numbers.ts';
import type { Known } from '../cells/likeness.ts';
import type { View } from '../cells/table.ts';
import { readDuration, readNumber } from '../cells/values.ts';
import { headingOf, isTick, isWeekdayName, isWeekTitle, weekNumberOf, type Heading } from '../cells/words.ts';
import { FIGURE_ROLES, type FigureRole, type HeadingRole } from '../description.ts';

const FIGURES: [FigureRole, RegExp][] = [
  ['weeklyHours', /wochenstunden|weekly hours|hours (a|per) week|h\/w|heures (par semaine|hebdo)/],
  ['entitlement', /anspruch|entitlement|ferientage|urlaubstage|^droit/],
  ['percentage', /^%$|fte|percent|pensum|beschaftigungsgrad|prozent|taux/],
  ['balance', /^(?!.*(ferien|urlaub|vacan|conge|leave)).*(saldo|balance|solde|ubertrag|uberstunden|overtime|^report)/],
];

function figureOf(heading: string): FigureRole | undefined {
  return FIGURES.find(([, pattern]) => pattern.test(fold(heading)))?.[0];
}

/** Where the labels of a block's lines stand, as positions. */
export interface Labels {
  main: number;
  /** Further ones, by their role. */
  others: [position: number, role: HeadingRole][];
  /** Says of each line whether it holds a start or an end. */
  times?: number;
}

/** Of the positions beside the days, the one with the most names or shifts. Balances and numbering are passed over. */
export function findLabels(
  view: View,
  axis: number,
  body: number[],
  days: number[],
  beside: number[],
  by: 'person' | 'duty',
  known: Known,
): Labels & { merit: number } {
  const textsAt = (position: number): string[] => body.map((line) => view.at(line, position)).filter(Boolean);
  const headingsAt = (position: number): string[] =>
    [0, -1, 1, -2, 2].map((step) => view.at(axis + step, position)).filter(Boolean);
  const isHeaded = (position: number, ...roles: Heading[]): boolean =>
    headingsAt(position).some((text) => roles.some((role) => headingOf(text) === role));
  const asDuty = (text: string): number =>
    readNumber(text) !== undefined || isTimeTitle(text) ? 0.01 : readHours(text) ? 0.3 : known.asWord(text);
  const meritOf = (position: number, role: 'person' | 'duty'): number => {
    const worth = sum(
      [...new Set(textsAt(position))].map((text) =>
        role === 'duty' ? asDuty(text) : known.findPerson(text) >= 0 ? 3 : known.asName(text) + 0.001,
      ),
    );
    return worth * (role === 'person' && isHeaded(position, 'name', 'lastName') ? 3 : position > days[0] ? 0.5 : 1);
  };
  const best = (role: 'person' | 'duty', among: number[]): number =>
    among.reduce((a, b) => (meritOf(b, role) > meritOf(a, role) ? b : a), among[0] ?? -1);
  const main = best(by, beside);
  const rest = beside.filter((position) => position !== main);
  const holds = (position: number, test: (text: string) => unknown): boolean =>
    2 * textsAt(position).filter(test).length > textsAt(position).length;
  const others: Labels['others'] = [];
  const add = (role: HeadingRole, found: number[]): unknown => found.length === 1 && others.push([found[0], role]);
  if (isWeekdayName(view.at(axis, days[0])))
    add(
      'week',
      rest.filter((position) => isWeekTitle(view.at(axis, position)) && holds(position, weekNumberOf)),
    );
  if (by === 'duty')
    add(
      'hours',
      rest.filter((position) => holds(position, readHours)),
    );
  else {
    add(
      'firstName',
      rest.filter((position) => isHeaded(position, 'firstName')),
    );
    add(
      'group',
      rest.filter((position) => isHeaded(position, 'groups')),
    );
    for (const role of FIGURE_ROLES) {
      // After the days, a balance is that of their end.
      const isOwn = (position: number): boolean =>
        (role !== 'balance' || position < days[0]) && headingsAt(position).some((text) => figureOf(text) === role);
      add(
        role,
        rest.filter((position) => isOwn(position) && holds(position, (text) => readDuration(text) !== undefined)),
      );
    }
    const cells = body.flatMap((line) => days.slice(0, 62).map((position) => view.at(line, position))).filter(Boolean);
    const duty = best(
      'duty',
      rest.filter((position) => position < days[0] && !others.some(([taken]) => taken === position)),
    );
    if (
      duty >= 0 &&
      meritOf(duty, 'duty') >= 0.4 &&
      2 * cells.filter(isTick).length > cells.length &&
      !holds(duty, (text) => /^[\d.,%-]+$/.test(text))
    )
      others.push([duty, 'duty']);
  }
  return {
    main,
    others,
    times: rest.find((position) => holds(position, isTimeTitle)),
    merit: main < 0 ? 0 : meritOf(main, by),
  };
}

export function isTimeTitle(text: string): boolean {
  return ['from', 'to'].includes(headingOf(text) ?? '') && !/dat/i.test(text);
}
