import {
  ofForm,
  type Constraint,
  type GroupsForm,
  type Mark,
  type Problem,
  type RestForm,
  type Timetable,
} from '../../../../shared/constraints/forms.ts';
import { range } from '../../../../shared/numbers.ts';
import { idOf } from '../../core/resources.ts';
import type { Detector } from '../../core/row-graph.ts';

/** The bits of the events that a choice can stand for, besides its duty. */
export const [GROUP_WORKED, MARK_FREE] = [1, 2];

/** Whether a mark is free is decided within so many days of it. */
const REACH = 3;

/** What a row's graph tells apart so that it can be priced, though no single cell decides it. */
export interface Events {
  /** Equal for people with the same detectors. */
  key: string;
  /** In the order of the bits. */
  detectors: Detector[];
  /** The forms that count these events, each with the days on which its own can occur. */
  counts: Map<Constraint, { bit: number; days: number[] }>;
}

const NOTHING: Detector = { size: 1, read: () => 0 };

/** By employee. */
export function eventsOf(problem: Problem, withMarks: boolean): Events[] {
  const { days, duties } = problem.calendar;
  const counts = ofForm(problem, 'groups').filter(({ weight, groups }) => weight > 0 && groups.length > 0);
  const alike = counts.filter((form) => form.duties.join() === counts[0].duties.join());
  const worked = alike.length > 0 ? firstDuties(alike, days) : NOTHING;
  const all = range(1, problem.employees).map((): Events => ({
    key: '',
    detectors: [worked, NOTHING],
    counts: new Map(),
  }));
  for (const form of alike)
    all[form.employee].counts.set(form, {
      bit: GROUP_WORKED,
      days: form.groups.flatMap(({ from, to }) => range(from, to)),
    });

  const rests = ofForm(problem, 'rest').filter(
    ({ marks, min, weight }) => withMarks && marks?.length && min > 0 && weight > 0,
  );
  const keyOf = ({ times, length, lead, marks = [] }: RestForm): string =>
    `${idOf(times)} ${length} ${lead} ${Math.round((marks[0].end - marks[0].start) / 240)}`;
  for (const [key, forms] of Map.groupBy(rests, keyOf)) {
    const byDay = new Map(forms.flatMap((form) => form.marks ?? []).map((mark) => [mark.day, mark]));
    const marks = [...byDay.values()].sort((a, b) => a.day - b.day);
    if (marks.some(({ day }, i) => day < 0 || day >= days || (i > 0 && day - marks[i - 1].day <= 2 * REACH))) continue;
    const free = freeMarks(forms[0], marks, days, duties);
    for (const form of forms) {
      const own = all[form.employee];
      const isAlike = form.marks?.every(
        ({ day, start, end }) => byDay.get(day)?.start === start && byDay.get(day)?.end === end,
      );
      if (!isAlike || (own.key ||= key) !== key) continue;
      own.detectors[1] = free;
      own.counts.set(form, { bit: MARK_FREE, days: (form.marks ?? []).flatMap((mark) => daysAround(mark, days)) });
    }
  }
  return all;
}

/** The form with only the marks that a detector never takes for worked when they are free. The others count as free. */
export function withSureMarks(form: Constraint<RestForm>, { days, duties }: Timetable): Constraint<RestForm> {
  const { from, to, times, marks = [] } = form;
  const isSure = (mark: Mark): boolean => {
    const around = daysAround(mark, days);
    const ends = around.map((day) => times.ends.subarray(day * duties, (day + 1) * duties).filter(Number.isFinite));
    const endInOrder = ends.every((later, i) =>
      ends.slice(0, i).every((own) => Math.max(...own) <= Math.min(...later)),
    );
    return endInOrder && [mark.day, ...around].every((day) => from <= day && day <= to);
  };
  const sure = marks.filter(isSure);
  return { ...form, marks: sure, min: form.min - (marks.length - sure.length) };
}

/** The first duty that makes a group of days a worked one. */
function firstDuties(forms: GroupsForm[], days: number): Detector {
  const ends = new Int32Array(days).fill(-1);
  for (const { from, to } of forms.flatMap(({ groups }) => groups)) ends.fill(to, from, to + 1);
  return {
    size: 2,
    read(worked, day, duty) {
      const works = ends[day] < 0 ? 0 : forms[0].duties[duty];
      return 2 * (day < ends[day] ? worked | works : 0) + (works & ~worked);
    },
  };
}

function daysAround({ day }: Mark, days: number): number[] {
  return range(Math.max(0, day - REACH), Math.min(days - 1, day + REACH));
}

/** The day on which it is certain that a mark lies in a long enough rest. The state names the time until which that rest must last. */
function freeMarks({ times, lead, length }: RestForm, marks: Mark[], days: number, duties: number): Detector {
  const near: ({ mark: Mark; untils: number[]; first: number; last: number } | undefined)[] = [];
  for (const mark of marks) {
    const around = daysAround(mark, days);
    const watch = { mark, untils: [NaN], first: around[0], last: around[around.length - 1] };
    for (const day of around) near[day] = watch;
  }
  const earliest = (day: number): number =>
    times.starts.subarray(day * duties, (day + 1) * duties).reduce((a, b) => (b < a ? b : a), Infinity);
  return {
    size: 2 + (2 * REACH + 1) * duties,
    read(state, day, duty) {
      if (!near[day]) return 0;
      const { mark, untils, first, last } = near[day];
      let until = day === first ? mark.end : untils[state];
      const [start, end] = [times.starts[day * duties + duty], times.ends[day * duties + duty]];
      if (Number.isNaN(until) || (start < until && end + lead > mark.start)) return 0;
      if (start < until) until = Math.max(mark.end, end + lead + length);
      if (start >= until || day === last || (earliest(day + 1) >= until && day >= mark.day)) return 1;
      return 2 * (untils.includes(until) ? untils.indexOf(until) : untils.push(until) - 1);
    },
  };
}
