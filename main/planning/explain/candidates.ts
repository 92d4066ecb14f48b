import { indexesOf } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { score } from '../../../shared/constraints/score.ts';
import { meetingOf } from '../../../shared/editing/courses.ts';
import { softened } from '../../../shared/editing/fixes.ts';
import { message, type Message, type Param } from '../../../shared/messages/message.ts';
import { range } from '../../../shared/numbers.ts';
import { isUsualKind } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { absenceDays } from '../../../shared/plan/needs/entries.ts';
import { describeAbsence, describeDemand, describeRule } from '../../../shared/report/sentences.ts';
import type { Fix } from '../../../shared/report/verdict/conflict.ts';
import { openShiftsOf, type OpenShift } from '../../../shared/report/verdict/open-time.ts';
import { typesOf } from '../../../shared/report/verdict/shortfalls.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { outdatedSets } from '../../../shared/rules/sets/editions.ts';
import { isChosen, isLaw, isOfLaw, keyOf, optionsOf, SET_OPTIONS } from '../../../shared/rules/sets/sets.ts';
import { spellsOf } from '../../../shared/time/dates.ts';
import { shiftsIn, type Clash } from './clash.ts';

export interface Offer {
  fix: Fix;
  /** All that it changes. */
  text: Message;
}

/** A way out that could reach over `days`, and can be cut down to fewer of them. */
export interface Candidate {
  days: number[];
  over(days: number[]): Offer;
  /** Whether a roster makes use of it on a day. */
  isUsed?(grid: Grid, day: number): boolean;
}

const MOST_LICENSED = 2;
const MOST_LISTED = 6;

/** By kind, the mildest first. A law is never softened: only its own options are offered. */
export function candidatesFor(problem: CompiledPlan, clash: Clash, closest: Grid): Candidate[][] {
  return [meetings, softenings, recalls, licenses, options, lowerings, fewerHeads].map((kind) =>
    kind(problem, clash, closest),
  );
}

function spoken({ calendar }: CompiledPlan, days: number[]): Param {
  return spellsOf(days.map((day) => calendar.dates[day])).map(({ from, to }) => ({ date: from, to }));
}

/** The same few hours of training for several people are a meeting, which need not take everyone. */
function meetings({ context: { plan } }: CompiledPlan, { sources, from }: Clash): Candidate[] {
  const absence = indexesOf(sources, 'absence').find((index) => meetingOf(plan, index).length > 1);
  if (absence === undefined) return [];
  const [own, { length: count }] = [plan.absences[absence], meetingOf(plan, absence)];
  const text = message('fixText.meeting', {
    what: describeAbsence(plan, own),
    when: { date: own.from, to: own.to },
    count,
  });
  return [{ days: [from], over: () => ({ fix: { kind: 'meeting', absence }, text }) }];
}

function softenings({ context: { plan }, calendar }: CompiledPlan, { sources, from, to }: Clash): Candidate[] {
  return indexesOf(sources, 'rule')
    .filter((index) => !isOfLaw(plan.rules[index]))
    .map((index) => ({
      days: range(from, to),
      over(days) {
        const rule = plan.rules[index];
        const dates = { from: calendar.dates[days[0]], to: calendar.dates[days[days.length - 1]] };
        const { softFrom = '', softTo } = softened(rule, dates.from, dates.to);
        const sentence = describeRule(plan, { ...rule, softFrom: undefined });
        return {
          fix: { kind: 'soften', rule: index, ...dates },
          text: message('fixText.softenOn', { rule: sentence, when: { date: softFrom, to: softTo } }),
        };
      },
    }));
}

function recalls(problem: CompiledPlan, { sources, from, to }: Clash): Candidate[] {
  const { context, calendar } = problem;
  const { plan } = context;
  // Sickness cannot be called off, and a vacation is the last thing to ask for.
  const reluctanceTo = (index: number): number => {
    const { kind } = plan.absences[index];
    return isUsualKind(kind) ? { unavailable: 0, training: 1, vacation: 2, sick: Infinity }[kind] : Infinity;
  };
  return indexesOf(sources, 'absence')
    .filter((index) => reluctanceTo(index) < Infinity)
    .sort((a, b) => reluctanceTo(a) - reluctanceTo(b))
    .map((index) => {
      const absence = plan.absences[index];
      const employee = context.employee(absence.employee);
      const all = absenceDays(calendar, absence);
      return {
        days: all.filter((day) => from <= day && day <= to),
        isUsed: absence.hours ? undefined : (grid, day) => grid[employee * calendar.days + day] > 0,
        over(days) {
          const dates = days.map((day) => calendar.dates[day]);
          const words = {
            name: nameOf(plan.employees[employee]),
            what: describeAbsence(plan, absence),
            when: spoken(problem, days),
          };
          return {
            fix: { kind: 'recall', absence: index, from: dates[0], to: dates[dates.length - 1], dates },
            text: message(days.length < all.length ? 'fixText.recallPart' : 'fixText.recallAll', words),
          };
        },
      };
    });
}

function licenses(problem: CompiledPlan, { sources, from, to }: Clash, closest: Grid): Candidate[] {
  const { context, calendar } = problem;
  const { plan } = context;
  const isThere = (employee: number, day: number): boolean =>
    context.isEmployed(employee, day) && !context.away[employee][day];
  const freeDays = (employee: number): number =>
    range(from, to).filter((day) => isThere(employee, day) && !closest[employee * calendar.days + day]).length;
  return [...plan.employees.keys()]
    .sort((a, b) => freeDays(b) - freeDays(a))
    .flatMap((employee) =>
      typesOf(problem, shiftsIn(problem, sources)).map((type): Candidate => ({
        days: range(from, to).filter((day) => isThere(employee, day) && !context.isLicensed(employee, type.id, day)),
        isUsed: (grid, day) =>
          calendar.alphabet.shiftsOf(grid[employee * calendar.days + day]).some((shift) => shift.type === type.id),
        over: (days) => ({
          fix: {
            kind: 'license',
            employee: plan.employees[employee].id,
            type: type.id,
            dates: days.map((day) => calendar.dates[day]),
          },
          text: message('fixText.licenseOn', {
            name: nameOf(plan.employees[employee]),
            type: nameOf(type),
            when: spoken(problem, days),
          }),
        }),
      })),
    )
    .filter(({ days }) => days.length > 0)
    .slice(0, MOST_LICENSED);
}

function options({ context: { plan } }: CompiledPlan, { sources, from }: Clash): Candidate[] {
  const rules = indexesOf(sources, 'rule').map((index) => plan.rules[index]);
  return [...new Set(rules.map(({ set }) => set).filter(isLaw))].flatMap((law) =>
    optionsOf(law)
      .filter((name) => {
        const { change = {}, remove = [] } = SET_OPTIONS[name];
        return !isChosen(plan, name) && rules.map(keyOf).some((key) => key in change || remove.includes(key));
      })
      .map((option) => ({
        days: [from],
        over: () => ({
          fix: { kind: 'option', option },
          text: message(outdatedSets(plan).includes(law) ? 'fixText.optionAndUpdate' : 'fixText.option', {
            option: message(`setOption.${option}`),
            article: { article: SET_OPTIONS[option].article },
          }),
        }),
      })),
  );
}

function openIn(problem: CompiledPlan, { from, to }: Clash, closest: Grid): OpenShift[] {
  const { dates } = problem.calendar;
  return openShiftsOf(problem, score(problem, closest), closest).filter(
    ({ date }) => dates[from] <= date && date <= dates[to],
  );
}

/** Hours with nobody at work stay open, since a demand of 0 would hide them. */
function fewerHeads(problem: CompiledPlan, clash: Clash, closest: Grid): Candidate[] {
  const { plan } = problem.context;
  const open = openIn(problem, clash, closest);
  const lowered = (plan.demand ?? []).flatMap((entry, demand) => {
    const own = Map.groupBy(
      open.filter((one) => one.demand === demand),
      ({ date }) => date,
    );
    const days = [...own]
      .map(([date, gaps]) => ({
        demand,
        date,
        min: (entry.min ?? 0) - Math.max(...gaps.map(({ missing }) => missing)),
      }))
      .filter(({ min }) => min > 0);
    return [...Map.groupBy(days, ({ min }) => min)].map(([count, alike]) => ({
      days: alike,
      text: message('fixText.demandOf', { demand: describeDemand(plan, entry), count, when: spokenDates(alike) }),
    }));
  });
  const text = message('fixText.lowerDemand', { parts: lowered.map((one) => one.text) });
  const fix: Fix = { kind: 'lowerDemand', days: lowered.flatMap(({ days }) => days) };
  return lowered.length > 0 ? [{ days: [clash.from], over: () => ({ fix, text }) }] : [];
}

function spokenDates(days: { date: string }[]): Param {
  const spells = spellsOf(days.map(({ date }) => date));
  const when = { date: days[0].date, to: days[days.length - 1].date };
  return spells.length > MOST_LISTED
    ? message('fixText.daysIn', { count: days.length, when })
    : spells.map(({ from: date, to }) => ({ date, to }));
}

function lowerings(problem: CompiledPlan, clash: Clash, closest: Grid): Candidate[] {
  const { context, calendar } = problem;
  const { shifts } = context.plan;
  const days = openIn(problem, clash, closest).flatMap(({ shift, date, missing, demand }) => {
    if (shift === null || demand !== undefined) return [];
    const { min, max } = context.demand[shifts.findIndex(({ id }) => id === shift)][calendar.dayOf(date)];
    return { shift, date, min: min - missing, max: max < Infinity ? max : undefined };
  });
  const parts = [...Map.groupBy(days, ({ shift, min }) => JSON.stringify([shift, min])).values()].map((own) =>
    message(own[0].min === 0 ? 'fixText.coverNone' : 'fixText.coverOf', {
      shift: shifts.filter(({ id }) => id === own[0].shift).map(codeOf),
      count: own[0].min,
      when: spokenDates(own),
    }),
  );
  const offer: Offer = { fix: { kind: 'lowerCover', days }, text: message('fixText.lower', { parts }) };
  return days.length > 0 ? [{ days: [clash.from], over: () => offer }] : [];
}
