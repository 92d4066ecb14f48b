import assert from 'node:assert/strict';
import { fromNowOn } from '../../shared/editing/by-the-clock.ts';
import { joinPlans } from '../../shared/editing/chain/join.ts';
import { countReached } from '../../shared/editing/chain/reach.ts';
import { pastOf } from '../../shared/editing/past/boundary.ts';
import { Ways } from '../../shared/editing/ways.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { closedMonthsOf } from './invariants.js';
import { datesIn, later } from './oracle.js';

/** The plans that abut and are not linked, as the later one's id and the earlier one's. */
function apart({ ids, all }) {
  return ids.slice(1).flatMap((id, at) => (all.get(id).work.follows ? [] : [[id, ids[at]]]));
}

async function unlink(world) {
  const isDone = await world.command({ kind: 'plan.unfollow' }, { corrects: (_, date) => isAtEdge(world, date) });
  if (isDone) Object.assign(world.model, { done: [], undone: [] });
  return isDone;
}

/** Which plan has the say on the day after another's last can change what the last night earns. */
const isAtEdge = ({ all }, date) =>
  [...all.values()].some(({ work }) => [work.plan.start, work.plan.end].includes(date));

/** The steps that only linked plans have. Elsewhere they do nothing. */
export const CHAIN_STEPS = {
  'go to another plan': (world, dice) => world.ids && world.focus(dice.pick(world.ids)),

  /** Plans that are apart have a history of undo each, which the model does not follow. So they are linked again at once. */
  async 'plan.unfollow'(world, dice) {
    const previous = world.work.follows;
    if (!previous || [...world.all.values()].some(({ work }) => work.plan.closedUntil)) return;
    const before = world.undoable();
    assert.ok(await unlink(world));
    assert.equal(world.all.get(previous).work.plan.linked?.next, undefined);
    const order = { kind: 'plan.follow', previous, keepsFigures: dice.chance(0.5) };
    const { linking } = await world.call('commands.preview', { planId: world.id, command: { ...order, id: 'look' } });
    assert.deepEqual(linking, { differences: [], gains: [] }, 'a plan that is unlinked keeps all that it had read');
    const link = () => world.command(order, { corrects: () => true, twice: dice.chance(0.3) });
    const alone = world.undoable();
    assert.ok(await link());
    if (dice.chance(0.5)) {
      assert.ok(await world.command({ kind: 'undo' }, { corrects: () => true }));
      assert.deepEqual(world.undoable(), alone, 'undo takes a link back');
      assert.ok(await link());
    }
    // Deleting a plan would end its run, and store that roster.
    if (await world.call('runs.active')) return;
    await world.call('plans.delete', { id: world.id });
    await world.call('plans.restore', { id: world.id });
    await world.read();
    Object.assign(world.model, { done: [], undone: [], closed: closedMonthsOf(world.oracle) });
    assert.deepEqual(apart(world), [], 'a plan that comes back is linked as it was');
    const days = (states) => states.map(({ draft }) => draft?.roster);
    assert.deepEqual(days(world.undoable()), days(before));
  },

  'plan.follow': (world, dice) => dice.chance(0.2) && CHAIN_STEPS['plan.unfollow'](world, dice),

  async 'sick across the edge'(world, dice) {
    if (!world.ids) return;
    world.focus(dice.pick(world.ids.slice(0, -1)));
    const { plan, today } = world;
    const [from, to] = [later(plan.end, -dice.below(3)), later(plan.end, dice.pick([1, 2, 12]))];
    const following = world.state.chain.ids
      .slice(world.state.chain.ids.indexOf(world.id) + 1)
      .map((id) => world.all.get(id));
    const reached = following.slice(
      0,
      countReached(
        world.work,
        following.map(({ work }) => work),
        to,
      ),
    );
    if (from < today || !world.work.draft || reached.length === 0) return;
    const whole = joinPlans([world.work, ...reached.map(({ work }) => work)]);
    const [problem, grid] = [compile(whole.plan), gridOfDraft(whole.plan, whole.draft)];
    const { workedUntil: now, firstOpen } = pastOf(world.work, world.time, !!world.model.published);
    const { id: employee } = dice.pick(plan.employees);
    const reported = { kind: 'absence', employee, reason: 'sick', from, to, releasesPins: true };
    const ways = new Ways(problem, grid, [fromNowOn({ context: problem.context, grid }, reported, now)], {
      now,
      firstOpen,
    });
    const { lawful, exception, open } = ways.smallWays();
    const way = lawful ?? exception ?? open;
    const oracles = () => world.ids.map((id) => world.all.get(id).oracle);
    const known = new Set(oracles().flatMap((oracle) => [...oracle.flaws()]));
    const order = JSON.parse(JSON.stringify(ways.orderOf(way, way === exception ? 'Nobody else' : undefined)));
    const corrects = (_, date) => date >= later(today, -2);
    if (!(await world.command(order, { corrects, isHarmless: from > later(today, 7), twice: dice.chance(0.2) })))
      return;
    for (const { oracle } of reached.map(({ work }) =>
      [...world.all.values()].find((one) => one.work.plan.start === work.plan.start),
    )) {
      const person = oracle.plan.employees.find(({ id }) => id === employee);
      for (const date of person ? datesIn(oracle.plan.start, to < oracle.plan.end ? to : oracle.plan.end) : [])
        assert.deepEqual(oracle.duties(person, date), [], `whoever is sick has no duty on ${date}`);
    }
    const isInner = (flaw) =>
      !oracles().some(({ plan: { start, end } }) => [start, end].some((date) => flaw.includes(`on ${date}`)));
    const fresh = oracles()
      .flatMap((oracle) => [...oracle.flaws()])
      .filter((flaw) => !known.has(flaw) && isInner(flaw));
    if (way === lawful && ways.missed.length === 0)
      assert.deepEqual(fresh, [], 'all is covered and no rule broken, as was said');
    world.tally.count('sick across the edge');
  },
};
