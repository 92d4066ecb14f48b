import { mkdtempSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openApp } from '../../main/app/app.ts';
import { Commands } from '../../main/app/commands.ts';
import { Random } from '../../main/solver/core/random.ts';
import { DATABASE_FILE, openDatabase } from '../../main/store/database.ts';
import { Store } from '../../main/store/store.ts';
import type { Answers, CallName, Input, Reply } from '../../shared/api.ts';
import { message } from '../../shared/messages/message.ts';
import { addDays } from '../../shared/time/dates.ts';
import { launch, timed } from './in-process.ts';
import { scratch } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { median, table } from './table.ts';

const DAYS = 364;
const CHANGED_CELLS = 6;
const SAMPLED_SAVES = 20;
const CASES = [
  { name: 'A sick day and 6 cells', count: 300, preferences: 0, isNew: false },
  { name: 'The same, 20% wishes', count: 300, preferences: 0.2, isNew: false },
  { name: 'A sick day and 6 cells', count: 1000, preferences: 0, isNew: false },
  { name: 'A new random roster', count: 300, preferences: 0, isNew: true },
];

const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

export async function manyVersions(): Promise<void> {
  const row = table('Versions of a year of 72 people', [
    'Each version',
    'Versions',
    'Database, MB',
    'First saves, ms',
    'Last saves, ms',
    'Read one, ms',
    'Plan file, MB',
    'Export, s',
    'Open and import, s',
  ]);
  for (const one of CASES) {
    const dataFolder = mkdtempSync(join(scratch, 'versions-'));
    const { saves, reads } = await fill(dataFolder, one);
    const { size } = statSync(join(dataFolder, DATABASE_FILE));
    const app = openApp({ dataFolder, launch, emit: () => undefined });
    const call = async <Name extends CallName>(name: Name, input: Input<Name>): Promise<Answers[Name]> => {
      const reply = JSON.parse(await app.call(name, JSON.stringify(input))) as Reply<Answers[Name]>;
      if ('faults' in reply) throw new Error(JSON.stringify(reply.faults));
      return reply.answer;
    };
    const [writing, file] = await timed(() => call('files.export', { planId: 1, kind: 'plan' }));
    const [reading] = await timed(async () => {
      const [{ archive }] = await call('files.open', { files: [file] });
      if (!archive) throw new Error('the plan file was not read as one');
      await call('plans.create', archive);
    });
    await app.close();
    const times = [saves.slice(0, SAMPLED_SAVES), saves.slice(-SAMPLED_SAVES), reads];
    const medians = times.map((values) => median(values).toFixed(0));
    row(one.name, one.count, megabytes(size), ...medians, megabytes(0.75 * file.base64.length), writing, reading);
  }
}

/** Saves the versions as the app does, and gives the milliseconds of each save and of some reads. */
async function fill(
  folder: string,
  { count, preferences, isNew }: (typeof CASES)[number],
): Promise<Record<'saves' | 'reads', number[]>> {
  const random = new Random(count);
  const plan = paperPlan({ employees: 72, weeks: DAYS / 7, preferences, seed: 72 });
  const duty = (): string | null => (random.below(3) ? plan.shifts[random.below(plan.shifts.length)].id : null);
  const person = (): string => plan.employees[random.below(plan.employees.length)].id;
  const anyRoster = (): Record<string, (string | null)[]> =>
    Object.fromEntries(plan.employees.map(({ id }) => [id, Array.from({ length: DAYS }, duty)]));
  const milliseconds = async (work: () => unknown): Promise<number> => {
    const started = performance.now();
    await work();
    return performance.now() - started;
  };
  const store = new Store(openDatabase(folder));
  const { id } = store.create({ plan });
  const occasion = { kind: 'change', reason: message('version.edited') } as const;
  let roster = anyRoster();
  const commands = new Commands(store, () => undefined);
  const [saves, reads]: number[][] = [[], []];
  for (let saved = 0; saved < count; saved++) {
    const day = addDays(plan.start, random.below(DAYS));
    plan.absences.push({ employee: person(), kind: 'sick', from: day, to: day });
    if (isNew) roster = anyRoster();
    else for (let cell = 0; cell < CHANGED_CELLS; cell++) roster[person()][random.below(DAYS)] = duty();
    const state = structuredClone({ plan, draft: { revision: saved, draft: { start: plan.start, roster } } });
    saves.push(await milliseconds(() => commands.save({ id, revision: saved + 1, ...state, occasion })));
  }
  while (reads.length < SAMPLED_SAVES)
    reads.push(await milliseconds(() => store.versions.get(1 + random.below(count))));
  store.database.close();
  return { saves, reads };
}
