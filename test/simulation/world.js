import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openApp } from '../../main/app/app.ts';
import { serveJob } from '../../main/app/job.ts';
import { say } from '../../shared/messages/translate.ts';
import { drawCentre } from './centres.js';
import {
  checkAccounts,
  checkClosedMonths,
  checkColdRead,
  checkPast,
  checkVerdict,
  closedMonthsOf,
} from './invariants.js';
import { dateOf, Oracle, wallAt } from './oracle.js';

const MINUTE_MS = 60_000;
/** Syncing each transaction to a real disk would take most of the time. */
const HOME = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();
const QUIET = { info() {}, warn() {}, error() {} };

/** A call that the app has turned down, with a reason. */
export class Refusal extends Error {
  constructor(faults) {
    super(faults.map(say).join(' '));
    this.key = faults[0].key;
  }
}

/** The real handlers and database with one plan, a clock that the steps move, and what the plan is expected to be. */
export class World {
  id = 1;
  commands = 0;
  /** The solver processes that the run has asked for. The steps play them. */
  solvers = [];
  backups = [];
  faults = [];
  /** The steps so far, with their commands. */
  log = [];
  /** What a backup takes along: the steps that can be undone and redone, what was closed, and what was published. */
  model = { done: [], undone: [], closed: new Map(), published: undefined };

  constructor(tally) {
    this.tally = tally;
    this.home = mkdtempSync(join(HOME, 'watchbill-simulation-'));
    this.folder = join(this.home, 'data');
  }

  async begin(dice) {
    const centre = drawCentre(dice);
    this.time = Date.parse(centre.plan.start) - 5 * 1440 * MINUTE_MS;
    this.start();
    await this.found(centre, dice);
  }

  async found(centre, dice) {
    await this.call('plans.create', centre);
    await this.read();
    if (dice.chance(0.85)) await this.command({ kind: 'roster.publish', note: '' });
    this.wait(dice.below(45 * 1440));
  }

  start() {
    this.app = openApp({
      dataFolder: this.folder,
      now: () => this.time,
      log: QUIET,
      emit: (_, event) => event.type === 'fault' && this.faults.push(event.faults),
      launch: (listener) => {
        const obey = serveJob(listener.onReport);
        const send = (order) =>
          order.type === 'task' ? obey(order) : order.type === 'work' && this.solvers.push({ ...listener, ...order });
        return { send, kill() {} };
      },
    });
  }

  /** With `isCrash`, the next start gets the folder as it lay while the app was open. */
  async restart(isCrash) {
    const folder = isCrash ? mkdtempSync(join(this.home, 'crashed-')) : this.folder;
    if (isCrash) cpSync(this.folder, folder, { recursive: true });
    await this.app.close();
    this.folder = folder;
    this.start();
  }

  async end() {
    await this.app?.close();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  newFolder() {
    const folder = join(this.home, `folder-${this.commands++}`);
    mkdirSync(folder);
    return folder;
  }

  wait(minutes) {
    this.time += minutes * MINUTE_MS;
  }

  get now() {
    return Math.floor(this.time / MINUTE_MS);
  }

  get plan() {
    return this.work.plan;
  }

  get today() {
    return dateOf(Math.floor(wallAt(this.plan.timeZone, this.now) / 1440));
  }

  async call(name, input = {}) {
    // Backups are named by the millisecond.
    this.time++;
    const { answer, faults } = JSON.parse(await this.app.call(name, JSON.stringify(input)));
    if (!faults) return answer;
    assert.notEqual(faults[0].key, 'fault.unexpected', faults.map(say).join(' '));
    throw new Refusal(faults);
  }

  async read() {
    const { time, ...state } = await this.call('plans.open', { id: this.id });
    assert.equal(time, this.time);
    if (JSON.stringify(state.work) !== JSON.stringify(this.work)) this.oracle = new Oracle((this.work = state.work));
    return (this.state = state);
  }

  /**
   * Does something, and then holds the state to the invariants. `corrects` says which days of whom it may change although
   * they have been worked.
   */
  async step(act, corrects = () => false) {
    const before = { oracle: this.oracle, now: this.now, today: this.today, isPublished: !!this.model.published };
    this.was = this.undoable();
    const result = await act();
    await this.read();
    assert.deepEqual(this.faults, []);
    if (this.oracle !== before.oracle) {
      checkPast(before, this.oracle, corrects);
      checkClosedMonths(this.model.closed, this.oracle);
      checkAccounts(this.state, this.oracle);
      this.tally.count(checkVerdict(this.work, this.oracle) ? 'green rosters' : 'other rosters');
    }
    if (before.oracle.plan.closedUntil !== this.plan.closedUntil) {
      Object.assign(this.model, { done: [], undone: [], closed: closedMonthsOf(this.oracle) });
    }
    assert.deepEqual(this.state.published, this.model.published?.draft ?? null);
    checkColdRead(this.folder, this.id, this.state);
    return result;
  }

  /** Notes the last step for undo, unless it has closed or reopened a month. */
  remember(before, corrects, isLink) {
    const { today, now, model, was } = this;
    const is = this.undoable();
    const closed = (states) => states.map(({ plan }) => plan.closedUntil).join();
    if (JSON.stringify(was) === JSON.stringify(is) || closed(was) !== closed(is)) return;
    model.done.push({ before, was, is, today, now, corrects, isLink, published: this.publishedIds });
    model.undone = [];
  }

  /** What undo brings back, of each plan. How far a roster is published is not part of it. */
  undoable(works = [this.work]) {
    return JSON.parse(
      JSON.stringify(works.map((work) => ({ ...work, plan: { ...work.plan, releasedUntil: undefined } }))),
    );
  }

  checkTravel(states, what) {
    assert.deepEqual(this.undoable(), states, what);
  }

  get publishedIds() {
    return this.model.published ? String(this.id) : '';
  }

  handedOut() {
    return [this.model.published];
  }

  focus(id) {
    assert.equal(id, this.id);
  }

  checkPreview(preview, before, isDone) {
    assert.deepEqual(this.work, isDone ? preview.work : before, 'what was previewed is what happened');
  }

  /**
   * Previews a command and runs it, as the page does. An effect on the past is confirmed if `agrees`. One that `isHarmless`
   * must be neither refused nor asked about. Says whether it was stored.
   */
  async command(order, { corrects = () => false, agrees = true, isHarmless = false, twice = false } = {}) {
    const [planId, before] = [this.id, this.work];
    const command = { ...order, id: `command ${this.commands++}` };
    this.log.push(`    ${JSON.stringify(order).slice(0, 300)}`);
    const preview = await this.call('commands.preview', { planId, command }).catch(refusal);
    if (isHarmless)
      assert.ok(
        !(preview instanceof Refusal) && !preview.confirmation,
        `no way through: ${preview.message ?? JSON.stringify(preview.effects)}`,
      );
    const confirmed = agrees ? preview.confirmation : undefined;
    const seen = (person) => confirmed && preview.effects.some(({ name }) => name === (person.name ?? person.id));
    const mayChange = (person, date) => corrects(person, date) || seen(person);
    const receipt = await this.step(async () => {
      const run = () => this.call('commands.run', { planId, command: { ...command, confirmed } }).catch(refusal);
      const [first, second] = await Promise.all([run(), twice && run()]);
      if (first.status === 'done' && twice) assert.equal(second.status, 'repeated');
      if (first.status === 'done' && order.kind === 'roster.publish') this.model.published = preview.work;
      return first;
    }, mayChange);
    assert.equal(receipt.message, preview.message, 'it is refused as its preview was');
    if (preview.confirmation && !agrees) assert.equal(receipt.status, 'unconfirmed');
    const isDone = receipt.status === 'done';
    this.checkPreview(preview, before, isDone);
    this.tally.count(isDone ? order.kind : (receipt.key ?? receipt.status));
    if (!isDone) return false;
    const [entry] = await this.call('journal.list', { planId, limit: 1 });
    assert.deepEqual([entry.kind, entry.text], [order.kind, preview.text]);
    assert.match(say(entry.text), /^(?!.*(undefined|NaN|[{}]))\S/s);
    if (!['undo', 'redo'].includes(order.kind)) this.remember(before, mayChange, order.kind === 'plan.follow');
    return true;
  }
}

export function refusal(error) {
  if (error instanceof Refusal) return error;
  throw error;
}
