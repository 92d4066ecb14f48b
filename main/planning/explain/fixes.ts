import { excusePins } from '../../../shared/constraints/excuse.ts';
import { indexesOf, mustsOf } from '../../../shared/constraints/forms.ts';
import { compareStandings, isComplete, score, type Standing } from '../../../shared/constraints/score.ts';
import { applyFix } from '../../../shared/editing/fixes.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import { range } from '../../../shared/numbers.ts';
import { isUsualKind } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { openShiftsOf } from '../../../shared/report/verdict/breaches.ts';
import type { Fix } from '../../../shared/report/verdict/conflict.ts';
import { typesOf } from '../../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import type { Solution } from '../../solver/core/solution.ts';
import { freeing } from '../../solver/milp/domains.ts';
import type { Highs } from '../../solver/milp/highs.ts';
import { MilpSession } from '../../solver/milp/session.ts';
import { PLANNING } from '../parameters.ts';
import type { Clash } from './clash.ts';

const TUNING = PLANNING.explaining;

const MOST_OF_A_KIND = 3;

interface Candidate {
  fix: Fix;
  text: Message;
}

/** Ways out of a clash, each tried on a copy of the plan and kept only if it gives a better roster than `closest`. */
export function* checkedFixes(
  solver: Highs,
  problem: CompiledPlan,
  clash: Clash,
  closest: Solution,
  channel: Channel,
  hasTime: () => boolean,
): Generator<Candidate> {
  const before = { ...closest, objective: 0 };
  for (const candidates of candidatesFor(problem, clash, closest)) {
    for (const { fix, text } of candidates.slice(0, MOST_OF_A_KIND)) {
      if (!hasTime()) return;
      const after = tryFix(solver, problem, fix, clash, closest, channel);
      if (compareStandings(after, before) >= 0) continue;
      const field = after.broken < before.broken ? 'broken' : 'open';
      const effect = isComplete(after) ? 'solves' : field === 'open' ? 'helps' : 'mends';
      yield { fix, text: message(`fixText.${effect}`, { fix: text, before: before[field], after: after[field] }) };
    }
  }
}

function tryFix(
  solver: Highs,
  { context }: CompiledPlan,
  fix: Fix,
  clash: Clash,
  { grid }: Solution,
  channel: Channel,
): Standing {
  const plan = structuredClone(context.plan);
  applyFix(plan, fix);
  const problem = mustsOf(excusePins(compile(plan)));
  const session = new MilpSession(problem, { ...channel, send: () => undefined }, plan.solver.seed);
  session.consider(grid);
  const domain = freeing(
    problem,
    grid,
    (_, day) => clash.from - TUNING.trialDays <= day && day <= clash.to + TUNING.trialDays,
  );
  if (!session.complete) session.solve(solver, { domain, gap: 0, seconds: TUNING.trialSeconds, elastic: true });
  return session.best ?? score(problem, grid);
}

function candidatesFor(problem: CompiledPlan, { sources, from, to }: Clash, closest: Solution): Candidate[][] {
  const { context, calendar } = problem;
  const { plan } = context;

  const [first, last] = [calendar.dates[from], calendar.dates[to]];
  const open = openShiftsOf(problem, score(problem, closest.grid), closest.grid).filter(
    ({ date }) => first <= date && date <= last,
  );

  const recalls = indexesOf(sources, 'absence').map((index) => {
    const absence = plan.absences[index];
    const days = { from: absence.from > first ? absence.from : first, to: absence.to < last ? absence.to : last };
    const name = nameOf(plan.employees[context.employee(absence.employee)]);
    // Sickness cannot be called off, and a vacation is the last thing to ask for.
    const reluctance = isUsualKind(absence.kind)
      ? { unavailable: 0, training: 1, vacation: 2, sick: Infinity }[absence.kind]
      : Infinity;
    return {
      reluctance,
      fix: { kind: 'recall', absence: index, ...days } as const,
      text: message('fixText.recall', { name, when: { date: days.from, to: days.to } }),
    };
  });
  const softenings = indexesOf(sources, 'rule').map((rule): Candidate => ({
    fix: { kind: 'soften', rule },
    text: message('fixText.soften', { rule: describeRule(plan, plan.rules[rule]) }),
  }));
  const types = typesOf(problem, indexesOf(sources, 'cover'));
  const freeDays = (employee: number): number =>
    range(from, to).filter((day) => !context.away[employee][day] && !closest.grid[employee * calendar.days + day])
      .length;
  const licenses = [...plan.employees.keys()]
    .sort((a, b) => freeDays(b) - freeDays(a))
    .flatMap((employee) =>
      types
        .filter(({ id }) => range(from, to).some((day) => !context.isLicensed(employee, id, day)))
        .map((type): Candidate => ({
          fix: { kind: 'license', employee: plan.employees[employee].id, type: type.id },
          text: message('fixText.license', { name: nameOf(plan.employees[employee]), type: nameOf(type) }),
        })),
    );
  const days = open.map(({ shift, date, missing }) => {
    const { min, max } = context.demand[plan.shifts.findIndex(({ id }) => id === shift)][calendar.dayOf(date)];
    return { shift, date, min: min - missing, max: max < Infinity ? max : undefined };
  });
  const shifts = plan.shifts.filter(({ id }) => open.some(({ shift }) => shift === id)).map(codeOf);
  const lowered: Candidate[] = open.length
    ? [
        {
          fix: { kind: 'lowerCover', days },
          text: message('fixText.lowerCover', { shifts, when: { date: open[0].date, to: open[open.length - 1].date } }),
        },
      ]
    : [];
  return [
    softenings,
    recalls.filter(({ reluctance }) => reluctance < Infinity).sort((a, b) => a.reluctance - b.reluctance),
    lowered,
    licenses.slice(0, 2),
  ];
}
