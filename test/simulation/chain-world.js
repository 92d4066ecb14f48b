import assert from 'node:assert/strict';
import { verdictOf } from '../../shared/report/verdict/verdict.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { cutAt, storeChain } from '../support/chains.js';
import {
  checkAccounts,
  checkClosedMonths,
  checkColdRead,
  checkPast,
  checkVerdict,
  closedMonthsOf,
  near,
} from './invariants.js';
import { datesIn, dayOf, later, Oracle } from './oracle.js';
import { World } from './world.js';

/** A centre that is cut into two or three linked plans. Steps go to one of them, and all are held to the invariants. */
export class ChainWorld extends World {
  /** By id, each with its state and its oracle. */
  all = new Map();

  async found(centre, dice) {
    const dates = datesIn(centre.plan.start, centre.plan.end).slice(10, -10);
    const edges = [dates.find((date) => date.endsWith('-01-01')) ?? dice.pick(dates)];
    if (dice.chance(0.3) && dates.includes(later(edges[0], 9))) edges.push(later(edges[0], 9));
    this.ids = await storeChain((...call) => this.call(...call), cutAt(centre, edges));
    this.model.others = {};
    await this.read();
    for (const id of this.ids) {
      this.focus(id);
      if (dice.chance(0.9)) await this.command({ kind: 'roster.publish', note: '' });
    }
    this.focus(1);
    this.wait((dayOf(edges[0]) - dayOf(centre.plan.start)) * 1440 - dice.below(9 * 1440));
  }

  /** What is closed and published of each plan. That of the plan in focus is the model's own. */
  recordOf(id) {
    return id === this.id ? this.model : (this.model.others[id] ?? { closed: new Map() });
  }

  focus(id) {
    const [{ closed, published }, next] = [this.model, this.recordOf(id)];
    Object.assign(
      this.model,
      { others: { ...this.model.others, [this.id]: { closed, published } } },
      { closed: next.closed, published: next.published },
    );
    Object.assign(this, { id, ...this.all.get(id) });
  }

  async read() {
    for (const id of this.ids) {
      const { time, ...state } = await this.call('plans.open', { id });
      assert.equal(time, this.time);
      const known = this.all.get(id);
      const isSame = JSON.stringify(known?.work) === JSON.stringify(state.work);
      this.all.set(id, isSame ? { ...known, state } : { state, work: state.work, oracle: new Oracle(state.work) });
    }
    Object.assign(this, this.all.get(this.id));
    return this.state;
  }

  async step(act, corrects = () => false) {
    const [before, { now, today }] = [new Map(this.all), this];
    const result = await super.step(act, corrects);
    for (const [id, { state, work, oracle }] of this.all) {
      const [was, { closed, published }] = [before.get(id).oracle, this.recordOf(id)];
      if (id === this.id || oracle === was) continue;
      checkPast({ oracle: was, now, today, isPublished: !!published }, oracle, corrects);
      checkClosedMonths(closed, oracle);
      checkAccounts(state, oracle);
      checkVerdict(work, oracle);
      checkColdRead(this.folder, id, state);
      if (was.plan.closedUntil === oracle.plan.closedUntil) continue;
      this.model.others = { ...this.model.others, [id]: { published, closed: closedMonthsOf(oracle) } };
      Object.assign(this.model, { done: [], undone: [] });
    }
    for (const [id, { work, oracle }] of this.all) {
      const earlier = this.all.get(work.follows)?.oracle;
      if (earlier && (oracle !== before.get(id).oracle || earlier !== before.get(work.follows).oracle))
        this.tally.count(checkEdge(earlier, oracle) ? 'green edges' : 'other edges');
    }
    return result;
  }

  undoable() {
    return super.undoable([...this.all.values()].map(({ work }) => work));
  }

  get publishedIds() {
    return this.ids.filter((id) => this.recordOf(id).published).join();
  }

  /** The published plans around this one, as far as they leave no gap. */
  handedOut() {
    const chain = this.state.chain?.ids ?? [this.id];
    const parts = chain.map((id) => this.recordOf(id).published);
    const isWhole = ({ plan }) => !(plan.releasedUntil < plan.end);
    const abuts = (at) =>
      parts[at] && parts[at + 1] && isWhole(parts[at]) && later(parts[at].plan.end, 1) === parts[at + 1].plan.start;
    let [from, to] = [chain.indexOf(this.id), chain.indexOf(this.id)];
    while (abuts(from - 1)) from--;
    if (parts[from - 1]) return [this.model.published];
    while (abuts(to)) to++;
    if (to > from) this.tally.count('joint hand-outs');
    return parts.slice(from, to + 1);
  }

  /** A plan that ended unpublished takes new terms from its start, so those after it may have to ask. */
  command(order, options = {}) {
    const wasExercise = !this.model.published && !this.plan.closedUntil && this.today > this.plan.end;
    return super.command(order, { ...options, isHarmless: options.isHarmless && !wasExercise });
  }

  checkPreview(preview, before, isDone) {
    super.checkPreview(preview, before, isDone);
    for (const { planId, work } of isDone ? (preview.others ?? []) : [])
      assert.deepEqual(this.all.get(planId).work, work, 'what was previewed is what happened to a linked plan');
    if (isDone && preview.others?.length > 0) this.tally.count('commands on several plans');
  }
}

const hasDuties = (oracle) =>
  oracle.plan.employees.some((person) => oracle.dates.some((date) => oracle.duties(person, date).length > 0));

/** Two linked plans tell one story. Says whether both are green. */
function checkEdge(first, second) {
  const { end } = first.plan;
  const { start } = second.plan;
  assert.equal(later(end, 1), start);
  assert.ok(!second.plan.closedUntil || first.plan.closedUntil === end, 'months are closed in order');
  const pairs = second.plan.employees.flatMap((is) =>
    first.plan.employees.flatMap((was) => (was.id === is.id ? { was, is } : [])),
  );
  const isWorked = hasDuties(first);
  for (const { was, is } of pairs) {
    const told = (oracle, person, date) =>
      oracle
        .absences(person, date)
        .map(({ hours = 'all day' }) => hours)
        .sort();
    for (const date of datesIn(later(end, -8), later(start, 8)))
      assert.deepEqual(
        told(second, is, date),
        told(first, was, date),
        `both plans have the same absences of ${is.id} on ${date}`,
      );
    if (!first.hasAccount(was) || !second.hasAccount(is)) continue;
    if (isWorked) near([60 * (is.carried.hours ?? 0)], [first.months(was).at(-1).balance], `what ${is.id} opens with`);
    const year = start.slice(0, 4);
    const last = first.leave(was).find((one) => Number(one.year) === year - 1);
    near(
      [60 * (is.carried.leave ?? 0)],
      [last?.passedOn ?? 60 * (was.carried?.leave ?? 0)],
      `the leave that ${is.id} brings`,
    );
  }
  const isGreen = [first, second].every(({ plan, draft }) => {
    const { open, law, musts, exceptions, draft: unjudged } = verdictOf(compile(plan), gridOfDraft(plan, draft));
    return [open, law, musts, exceptions, unjudged].flat().length === 0;
  });
  if (!isGreen || !isWorked || !hasDuties(second)) return false;
  const rests = [first, second]
    .flatMap(({ plan }) => plan.rules)
    .filter((rule) => rule.kind === 'restHours' && rule.only === 'work' && Object.keys(rule).length === 3);
  for (const { was, is } of pairs) {
    const work = (oracle, person, date) =>
      oracle.duties(person, date).flatMap(({ isOnCall, spans }) => (isOnCall ? [] : spans.flat()));
    const rest = Math.min(...work(second, is, start)) - Math.max(...work(first, was, end));
    for (const { min } of rests)
      assert.ok(rest >= 60 * min, `${is.id} lacks rest across the edge, and both plans are green`);
  }
  const both = Object.assign(new Oracle(second), {
    atWork: (date) =>
      (date < start ? first : second)
        .atWork(date)
        .map((stint) => ({ ...stint, shift: second.shift(stint.shift.id) ?? stint.shift })),
  });
  for (const shift of second.plan.shifts)
    assert.deepEqual(both.gaps(shift, start), [], `${shift.id} is covered on the first day`);
  return true;
}
