import { range } from '../numbers.ts';
import type { DayRange } from '../time/days.ts';
import { complement, type DutySet, type SequenceForm, type Times, type Timetable } from './forms.ts';

/** Whether one duty on `day` is followed too soon by another on a `later` day. */
export type TooSoon = (day: number, first: number, later: number, next: number) => boolean;

/** Less than `minutes` from the end of the first, by `firsts`, to the start of the next, by `nexts`. */
export function lessThan({ duties }: Timetable, minutes: number, firsts: Times, nexts: Times): TooSoon {
  return (day, first, later, next) => nexts.starts[later * duties + next] - firsts.ends[day * duties + first] < minutes;
}

/** Forbids that one of `duties` is followed too soon by the next of `followers`. */
export function spacing(
  calendar: Timetable,
  employees: number[],
  days: DayRange,
  duties: DutySet,
  isTooSoon: TooSoon,
  followers = duties,
): SequenceForm[] {
  const [members, nexts] = [duties, followers].map((set) => range(0, calendar.duties - 1).filter((duty) => set[duty]));
  const setOf = (list: number[]): DutySet => duties.map((_, duty) => Number(list.includes(duty)));
  const between = complement(followers);
  // Weekend hours and clock changes make the pairs differ from day to day; days that agree share a sequence.
  const sequences = new Map<string, SequenceForm>();
  for (let day = days.from; day < days.to; day++) {
    for (let later = day + 1; later <= days.to; later++) {
      const tooSoonAfter = (first: number): number[] => nexts.filter((next) => isTooSoon(day, first, later, next));
      const byFollowers = Map.groupBy(members, (first) => tooSoonAfter(first).join());
      byFollowers.delete('');
      if (byFollowers.size === 0) break;
      for (const [tooSoon, firsts] of byFollowers) {
        const key = `${firsts.join()} ${later - day} ${tooSoon}`;
        const sequence: SequenceForm = sequences.get(key) ?? {
          form: 'sequence',
          employees,
          steps: [setOf(firsts), ...range(day + 1, later - 1).map(() => between), setOf(tooSoonAfter(firsts[0]))],
          starts: [],
        };
        sequences.set(key, sequence);
        sequence.starts.push(day);
      }
    }
  }
  return [...sequences.values()];
}

/** Forbids that two of these sequences end in one calendar week. */
export function twiceInAWeek({ weekdays }: Timetable, sequences: SequenceForm[]): SequenceForm[] {
  return sequences.flatMap((first) =>
    sequences.flatMap((second) =>
      range(first.steps.length - 1, first.steps.length + 5).map((offset): SequenceForm => {
        const both = joined(first, second, offset);
        const last = both.steps.length - 1;
        const sharesAWeek = (day: number): boolean => weekdays[day + last] >= last - (first.steps.length - 1);
        return { ...both, starts: both.starts.filter(sharesAWeek) };
      }),
    ),
  );
}

/** Forbids that one of `seconds` begins on the day on which one of `firsts` ends. */
export function inTurn(firsts: SequenceForm[], seconds: SequenceForm[]): SequenceForm[] {
  return firsts.flatMap((first) => seconds.map((second) => joined(first, second, first.steps.length - 1)));
}

function joined(first: SequenceForm, second: SequenceForm, offset: number): SequenceForm {
  const seconds = new Set(second.starts);
  const any = first.steps[0].map(() => 1);
  const steps = range(0, offset + second.steps.length - 1).map((at) =>
    (first.steps[at] ?? any).map((member, duty) => member & (second.steps[at - offset] ?? any)[duty]),
  );
  return { ...first, steps, starts: first.starts.filter((day) => seconds.has(day + offset)) };
}
