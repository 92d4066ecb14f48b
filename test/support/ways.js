import { execute } from '../../shared/editing/commands/execute.ts';
import { Ways } from '../../shared/editing/ways.ts';
import { gridOfWork } from '../../shared/editing/work.ts';
import { say } from '../../shared/messages/translate.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { realTimesOf } from '../../shared/report/duty-text.ts';
import { compile } from '../../shared/rules/compile.ts';
import { judge } from './plans.js';

/** A published roster at a moment, which is given as a day of the plan and an hour. Commands change it in place. */
export function centreAt([day, hour], rows, fields, second) {
  const { plan, grid, problem } = judge(rows, fields, second);
  let count = 0;
  const centre = {
    work: { plan, draft: { start: plan.start, ...toLines(plan, grid) }, shelf: {} },
    /** Newest first, as the store keeps them around a change. */
    versions: [],
    at: (onDay, atHour) => problem.calendar.instant(onDay, Math.round(60 * atHour)),
    get rostered() {
      const compiled = compile(centre.work.plan);
      return { problem: compiled, context: compiled.context, grid: gridOfWork(centre.work) };
    },
    preview: (order) =>
      execute(
        centre.work,
        { id: `c${count++}`, ...JSON.parse(JSON.stringify(order)) },
        { time: centre.now * 60_000, isPublished: true },
      ),
    /** Throws if the user would have to confirm a change of the past. */
    run(order) {
      const preview = centre.preview(order);
      if (preview.confirmation) throw new Error(`It changes the past: ${JSON.stringify(preview.effects)}`);
      if (preview.occasion) centre.versions.unshift(preview.work, centre.work);
      centre.work = preview.work;
      return say(preview.notice ?? preview.text);
    },
    ways(events, more) {
      const { problem: compiled, grid: roster } = centre.rostered;
      const today = Math.max(0, Math.floor(compiled.calendar.wallAt(centre.now) / 1440));
      return new Ways(compiled, roster, events, {
        now: centre.now,
        firstOpen: compiled.calendar.dates[today] ?? '9999-01-01',
        ...more,
      });
    },
    take(events, kind = 'lawful', choices = undefined) {
      const ways = centre.ways(events);
      return centre.run(ways.orderOf(ways.smallWays(choices)[kind], kind === 'exception' ? 'Nobody else' : undefined));
    },
    /** Each person's days, with the real times where they differ from the plan. */
    shown({ context, grid: roster } = centre.rostered) {
      const { days, dates, alphabet } = context.calendar;
      const cellOf = (row, on) =>
        realTimesOf(context, roster, row, on) ?? (alphabet.codeOf(roster[row * days + on]) || '-');
      return context.plan.employees.map((_, row) => dates.map((__, on) => cellOf(row, on)).join(' | '));
    },
  };
  centre.now = centre.at(day, hour);
  return centre;
}

/** Everyone's offer for the first vacancy, in the order of calls, and why the others have none. */
export function offersOf(ways) {
  const { offers, unable } = ways.offersFor(ways.vacancies[0], false, new Map()).offers.all();
  return { offers, who: offers.map(({ employee }) => employee), unable: unable.map(({ reason }) => say(reason)) };
}
