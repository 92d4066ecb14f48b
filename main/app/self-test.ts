import { setTimeout as pause } from 'node:timers/promises';
import type { Answers, CallName, Input, Reply } from '../../shared/api.ts';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { say } from '../../shared/messages/translate.ts';
import type { App } from './app.ts';

const PATIENCE_MS = 90_000;

/** Each throws if its part does not work. They run in turn, and later ones build on earlier ones. */
export type Checks = Record<string, () => Promise<void>>;

export function demand(condition: unknown, failure: string): asserts condition {
  if (!condition) throw new Error(failure);
}

export async function eventually(condition: () => Promise<unknown>, failure: string): Promise<void> {
  for (const end = Date.now() + PATIENCE_MS; !(await condition()); await pause(100)) demand(Date.now() < end, failure);
}

/** What every host must be able to do, through the calls that its window would make. */
export function coreChecks(send: App['call']): Checks {
  async function call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Answers[Name]> {
    const reply = JSON.parse(await send(name, JSON.stringify(input))) as Reply<Answers[Name]>;
    if ('faults' in reply) throw new InputError(reply.faults);
    return reply.answer;
  }
  let planId = 0;
  return {
    async database() {
      const { id, revision, plan } = await call('plans.createSample', { name: 'weeks' });
      await call('plans.save', { id: (planId = id), revision, plan: { ...plan, name: 'Self-test' } });
      demand((await call('plans.get', { id })).plan.name === 'Self-test', 'the plan came back changed');
      await call('backups.make', {});
      demand((await call('backups.list', {}))[0].plans?.includes('Self-test'), 'the backup lacks the plan');
    },
    async solve() {
      const { id } = await call('runs.start', { planId });
      // Both sides of the run must have come far enough to load HiGHS.
      await eventually(async () => {
        const run = await call('runs.active', {});
        return !run || run.trace.log.some(({ text }) => ['log.phase.windows', 'log.crashed'].includes(text.key));
      }, 'the run did not get on');
      await call('runs.stop', {});
      const { outcome, trace } = (await call('runs.get', { id })).run;
      const death = trace.log.find(({ text }) => text.key === 'log.crashed');
      if (death) throw new InputError(death.text);
      demand(outcome.gap !== null && outcome.openShifts.length === 0, `the run ended ${outcome.status}`);
    },
    async export() {
      const file = await call('files.export', { planId, kind: 'workbook' });
      const [{ archive }] = await call('files.open', { files: [file] });
      const { draft } = await call('drafts.get', { planId });
      demand(
        draft && JSON.stringify(archive?.draft?.roster) === JSON.stringify(draft.roster),
        'the roster came back changed',
      );
    },
    async holidays() {
      const { holidays } = await call('holidays.suggest', { region: 'CH', start: '2027-08-01', end: '2027-08-01' });
      demand(holidays.length === 1, 'the Swiss national day is unknown');
    },
  };
}

/** Reports a line for each check, and says whether all passed. */
export async function runChecks(checks: Checks, report: (line: string) => void): Promise<boolean> {
  let passed = true;
  for (const [name, check] of Object.entries(checks)) {
    try {
      await check();
      report(`ok      ${name}`);
    } catch (error) {
      report(`FAILED  ${name}: ${faultsOf(error).map(say).join(' ')}`);
      passed = false;
    }
  }
  return passed;
}
