import { z } from 'zod';
import { InputError, message } from '../../messages/message.ts';
import { desksOf } from '../../plan/desks.ts';
import { date, id } from '../../plan/format/fields.ts';
import { EVER, listed } from '../../plan/format/own-part.ts';
import type { Employee } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { addDays, earliest } from '../../time/dates.ts';
import { addCourse, courseSchema, setCourse } from '../courses.ts';
import { setMentor, train } from '../trainees.ts';
import { defineCommand, termsFrom } from './define.ts';
import { firstNewDay, gone, withId } from './edit.ts';
import { added, dated } from './sentences.ts';
import { retime } from './shifts.ts';

type Periods = NonNullable<Employee['licenseDates']>;

/** Courses, meetings and trainees. */
export const SKILL_COMMANDS = {
  /** Without `shift` it is a new one. */
  'course.save': defineCommand(
    { shift: id.optional(), course: courseSchema, from: termsFrom },
    (edit, { shift, course, from }) => {
      if (course.weekdays.length + course.dates.length === 0) throw new InputError(message('fault.noCourseDates'));
      if (!shift) {
        addCourse(edit.plan, course, edit.newId, { from: firstNewDay(edit) });
        return added(course.name);
      }
      const isRetimed = withId(edit.old.shifts, shift).hours !== course.hours;
      const since = isRetimed ? retime(edit, [shift], { hours: course.hours }, from) : undefined;
      setCourse(edit.plan, withId(edit.plan.shifts, shift), course);
      return dated(message('did.edited', { field: course.name }), since);
    },
  ),

  /** After `until`, the trainee holds the desk's license. `mentors` are all of that desk's. */
  'trainee.set': defineCommand(
    { employee: id, desk: id, mentors: z.array(id).min(1), until: date.optional() },
    (edit, { employee, desk, mentors, until }) => {
      const { plan, newId } = edit;
      const [person, type] = [withId(plan.employees, employee), withId(plan.shiftTypes, desk)];
      if (!desksOf(edit.context).some((one) => one.id === desk)) throw gone();
      const [old, from] = [withId(edit.old.employees, employee), firstNewDay(edit)];
      const seats = train(plan, person, type, newId);
      const [first] = periodsOf(old, seats);
      // Days that have been worked keep the licenses that they had.
      const past = from ? periodsOf(old, desk).filter((period) => (period.from ?? '') < from) : [];
      const periods = [
        ...past.map((period) => ({ ...period, to: earliest(period.to ?? EVER.to, addDays(from ?? '', -1)) })),
        { type: seats, from: first ? first.from : from, to: until },
        ...(until ? [{ type: desk, from: addDays(until, 1) }] : []),
      ].filter((period) => period.from ?? period.to);
      if (periods.some((period) => period.type === desk)) person.licenses.push(desk);
      const others = (person.licenseDates ?? []).filter((one) => one.type !== seats && one.type !== desk);
      person.licenseDates = listed([...others, ...periods]);
      for (const other of plan.employees.filter(
        (one) => one !== person && (one.licenses.includes(desk) || mentors.includes(one.id)),
      ))
        setMentor(plan, other, mentors.includes(other.id), newId);
      return message('did.trainee', {
        name: nameOf(person),
        desk: nameOf(type),
        mentors: mentors.map((one) => edit.nameOf(one)),
      });
    },
  ),
};

function periodsOf({ licenses, licenseDates = [] }: Employee, type: string): Periods {
  const own = licenseDates.filter((period) => period.type === type);
  return !licenses.includes(type) ? [] : own.length > 0 ? own : [{ type }];
}
