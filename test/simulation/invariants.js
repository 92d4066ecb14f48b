import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DATABASE_FILE } from '../../main/store/database.ts';
import { Store } from '../../main/store/store.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { Accounts } from '../../shared/report/hours/accounts.ts';
import { verdictOf } from '../../shared/report/verdict/verdict.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { FIGURES, Oracle, wallAt } from './oracle.js';

const textOf = (value) =>
  JSON.stringify(value, (_, one) => (typeof one === 'number' ? Math.round(100 * one) / 100 + 0 : one));
const same = (found, expected, what) =>
  assert.equal(textOf(found), textOf(expected), `${what}: ${textOf(found)}, not ${textOf(expected)}`);

/** What is on record for one person's day. A day on which there is nothing, or no such person, gives nothing. */
function recordOf(oracle, id, date) {
  const person = oracle.plan.employees.find((one) => one.id === id);
  if (!person || date < oracle.plan.start || date > oracle.plan.end) return '';
  const { spans, supplements, leave, ...day } = oracle.day(person, date);
  const figures = [...FIGURES.map((figure) => day[figure]), leave];
  return spans.length > 0 || figures.some(Boolean) ? textOf([spans, figures, Object.entries(supplements).sort()]) : '';
}

/** What someone has done of a day's duty by a moment, and on which shifts. */
export function workedBy(oracle, person, date, now) {
  return oracle
    .stints(person, date)
    .filter(({ span }) => span[0] < now)
    .map(({ shift, span }) => [shift.id, span[0], Math.min(span[1], now)])
    .sort((a, b) => a[1] - b[1] || a[0].localeCompare(b[0]));
}

/** No worked minute and no past account has changed, but by a correction. */
export function checkPast({ oracle: before, now, today, isPublished }, after, corrects) {
  const { plan } = before;
  const hasWorked = plan.employees.some((person) =>
    before.dates.some((date) => date < today && before.duties(person, date).length > 0),
  );
  // A plan that is over and was never published was an exercise.
  if (!isPublished && (!hasWorked || today > plan.end)) return;
  if (today < plan.start) return;
  const dates = [...new Set([...before.dates, ...after.dates])].filter((date) => date < today && date <= plan.end);
  for (const person of new Map([...after.plan.employees, ...plan.employees].map((one) => [one.id, one])).values()) {
    for (const date of dates.filter((one) => !corrects(person, one)))
      assert.equal(
        recordOf(after, person.id, date),
        recordOf(before, person.id, date),
        `${person.id} on ${date} has changed`,
      );
    const isAbsent = before.absences(person, today).some(({ hours }) => !hours);
    if (!isPublished || today > plan.end || isAbsent || corrects(person, today)) continue;
    const [was, is] = [before, after].map((oracle) => {
      const own = oracle.plan.employees.find(({ id }) => id === person.id);
      return own ? workedBy(oracle, own, today, now) : [];
    });
    same(is, was, `what ${person.id} has worked today`);
  }
}

/** By person and date, with the balance at the end for those who are on record. */
export function closedMonthsOf(oracle, { closedUntil = '' } = oracle.plan) {
  const dates = oracle.dates.filter((date) => date <= closedUntil);
  const entries = oracle.plan.employees.flatMap((person) => {
    const days = dates
      .map((date) => [`${person.id} on ${date}`, recordOf(oracle, person.id, date)])
      .filter(([, text]) => text);
    const opening = [`what ${person.id} carried in`, textOf(person.carried?.hours ?? 0)];
    return days.length > 0 && oracle.hasAccount(person) ? [opening, ...days] : days;
  });
  return Object.assign(new Map(entries), { closedUntil });
}

/** A closed month's statement is what it was, whoever has confirmed what. */
export function checkClosedMonths(closed, oracle) {
  const now = closedMonthsOf(oracle, closed);
  for (const key of new Set([...closed.keys(), ...now.keys()]))
    assert.equal(now.get(key), closed.get(key), `closed: ${key} has changed`);
}

/** The accounts and the leave that the screens show are the oracle's. For closed months they show the stored statements. */
export function checkAccounts({ work: { plan, draft }, closed }, oracle) {
  const accounts = new Accounts(new PlanContext(plan), gridOfDraft(plan, draft), closed);
  assert.equal(closed.at(-1)?.to, plan.closedUntil);
  for (const [row, person] of plan.employees.entries()) {
    const figuresOf = (month) => [
      ...FIGURES.map((figure) => month[figure]),
      month.supplements,
      oracle.hasAccount(person) && month.balance,
    ];
    near(accounts.months(row).map(figuresOf), oracle.months(person).map(figuresOf), `the account of ${person.id}`);
    const [found, expected] = [accounts.leave(row), oracle.leave(person)].map((years) =>
      years.map(({ due, taken, left }) => [due, taken, left]),
    );
    if (oracle.hasAccount(person)) near(found, expected, `the leave of ${person.id}`);
  }
}

export function near(found, expected, what) {
  const [a, b] = [found, expected].map((figures) => figures.flat(Infinity));
  if (a.length !== b.length || a.some((figure, i) => !(Math.abs(figure - b[i]) < 1e-4)))
    assert.fail(`${what}: ${textOf(found)}, not ${textOf(expected)}`);
}

/** If the verdict is green, the oracle finds nothing. Says whether it was. */
export function checkVerdict({ plan, draft }, oracle) {
  const { open, law, musts, exceptions } = verdictOf(compile(plan), gridOfDraft(plan, draft));
  // The oracle knows no statute, so a law that is left unchecked must not spare a roster its look.
  const isGreen = [open, law, musts, exceptions].flat().length === 0;
  // The oracle cannot see who stays on from the plan before, so the chain's own check looks at the edge.
  const judged = Object.assign(new Oracle({ plan, draft }), {
    dates: oracle.dates.filter((date) => !(date > plan.releasedUntil)),
  });
  const isAtEdge = (flaw) =>
    plan.linked && [plan.start, plan.end].some((date) => flaw.includes(`on ${date} is not covered`));
  if (isGreen)
    assert.deepEqual(
      [...judged.flaws()].filter((flaw) => !isAtEdge(flaw)),
      [],
      'the roster is green',
    );
  return isGreen;
}

/** A process that began now would read the state that this one holds. */
export function checkColdRead(folder, id, { work, closed, undo, redo }) {
  const database = new Sqlite(join(folder, DATABASE_FILE), { readonly: true });
  try {
    const store = new Store(database);
    const found = {
      work: store.load(id).work,
      closed: store.closedMonths.list(id),
      ...store.journal.steps(store.chainOf(id)),
    };
    assert.equal(
      JSON.stringify(found),
      JSON.stringify({ work, closed, undo, redo }),
      'the database holds another state',
    );
  } finally {
    database.close();
  }
}

/** The page and the calendars in a folder say what was published, and name no reason for an absence. */
export function checkHandouts(folder, published, ...following) {
  const oracles = [published, ...following].map(
    ({ plan, draft }) =>
      new Oracle({ plan: { ...plan, end: plan.releasedUntil < plan.end ? plan.releasedUntil : plan.end }, draft }),
  );
  const days = oracles.flatMap((oracle) => oracle.dates.map((date) => ({ oracle, date })));
  const [absenceKinds, notes] = ['absenceKinds', 'notes'].map((list) =>
    oracles.flatMap(({ plan }) => plan[list] ?? []),
  );
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(html|ics)$/.test(name));
  const texts = new Map(files.map((name) => [name, readFileSync(join(folder, name), 'utf8').replaceAll('\r\n ', '')]));
  const secrets = [
    'sick',
    'vacation',
    'training',
    'unavailable',
    ...absenceKinds.flatMap(({ name }) => name ?? []),
    ...notes.flatMap((note) => (note.public ? [] : note.text)),
  ];
  for (const [name, text] of texts)
    for (const secret of secrets)
      assert.ok(!text.toLowerCase().includes(secret.toLowerCase()), `${name} names “${secret}”`);
  const page = texts.get(files.find((name) => name.endsWith('.html')));
  const stamp = (minutes) => new Date(minutes * 60_000).toISOString().replace(/[-:]|\.000/g, '');
  const everyone = new Map(oracles.flatMap(({ plan }) => plan.employees).map((person) => [person.id, person]));
  for (const { id, name } of everyone.values()) {
    const own = days.map(({ oracle, date }) => {
      const person = oracle.plan.employees.find((one) => one.id === id);
      const [duties, stints] = ['duties', 'stints'].map((list) => (person ? oracle[list](person, date) : []));
      return { oracle, date, duties, stints };
    });
    const calendar = texts.get(files.find((file) => file.replaceAll('\\', '/').endsWith(`/${name}.ics`)));
    const events = [...calendar.matchAll(/DTSTART:(\S+)\r\nDTEND:(\S+)/g)].map(([, start, end]) => `${start} ${end}`);
    const spans = own.flatMap(({ stints }) => stints.map(({ span }) => span.map(stamp).join(' ')));
    assert.deepEqual(events.sort(), spans.sort(), `the calendar of ${name}`);
    const part = page.split(`<summary>${name}</summary>`)[1].split('</details>')[0];
    const cells = [...part.matchAll(/data-date=[\d-]+><small>\d+<\/small>([^<]*)/g)].map(([, codes]) => codes);
    const codes = own.map(({ duties }) => duties.map(({ shift }) => shift.code ?? shift.id).join('+'));
    assert.deepEqual(cells, codes, `the page of ${name}`);
    const clock = (minute) => new Date(wallAt(published.plan.timeZone, minute) * 60_000).toISOString().slice(11, 16);
    for (const { oracle, date, stints } of own) {
      for (const { shift, date: on, span } of stints) {
        const isPlanned = oracle.spansOf(on, oracle.planned(shift, on).hours).some((one) => one.join() === span.join());
        if (!isPlanned)
          assert.ok(part.includes(`${clock(span[0])}–${clock(span[1])}`), `the times of ${name} on ${date}`);
      }
    }
  }
}
