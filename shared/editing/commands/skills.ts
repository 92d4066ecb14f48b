import { z } from 'zod';
import { InputError, message } from '../../messages/message.ts';
import { desksOf } from '../../plan/desks.ts';
import { date, id } from '../../plan/format/fields.ts';
import { listed } from '../../plan/format/own-part.ts';
import type { Employee } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';
import { addCourse, courseSchema, setCourse } from '../courses.ts';
import { setMentor, train } from '../trainees.ts';
import { defineCommand, termsFrom } from './define.ts';
import { gone, withId } from './edit.ts';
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
        addCourse(edit.plan, course, edit.newId);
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
      const { plan, newId, past } = edit;
      const [person, type] = [withId(plan.employees, employee), withId(plan.shiftTypes, desk)];
      if (!desksOf(edit.context).some((one) => one.id === desk)) throw gone();
      const worked =
        edit.old.employees.find((one) => one.id === employee)?.licenses.includes(desk) &&
        past.firstUnworked > plan.start;
      const hasDates = !!person.licenseDates?.some((period) => period.type === desk);
      const seats = train(plan, person, type, newId);
      // Days on which they have held the license keep it.
      const before: Periods = worked && !hasDates ? [{ type: desk, to: addDays(past.firstUnworked, -1) }] : [];
      const periods = [...before, ...afterTraining(seats, desk, until)];
      if (periods.some((period) => period.type === desk)) person.licenses.push(desk);
      person.licenseDates = listed([
        ...(person.licenseDates ?? []).filter((one) => ![seats, desk].includes(one.type)),
        ...periods,
      ]);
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

function afterTraining(seats: string, desk: string, until?: IsoDate): Periods {
  return until
    ? [
        { type: seats, to: until },
        { type: desk, from: addDays(until, 1) },
      ]
    : [];
}
