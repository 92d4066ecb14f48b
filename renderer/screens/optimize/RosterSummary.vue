<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Breach } from '../../../shared/constraints/score.ts';
import { isOpenToAll, isSteered } from '../../../shared/editing/contract.ts';
import type { Param } from '../../../shared/messages/message.ts';
import { formatNumber, formatParam, say, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf, rowNames } from '../../../shared/plan/names.ts';
import { loadsOf } from '../../../shared/report/figures/loads.ts';
import {
  furthestFromShare,
  HARDSHIPS,
  hardshipsOf,
  worstOff,
  type Hardship,
  type PersonDays,
} from '../../../shared/report/figures/summary.ts';
import { doubtsIn, openIn } from '../../../shared/report/verdict/headline.ts';
import { isAgainstLaw } from '../../../shared/report/verdict/verdict.ts';
import { isLaw, setsIn } from '../../../shared/rules/sets/sets.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import BreachLinks from '../../components/findings/BreachLinks.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { formatBalance } from '../hours/columns.ts';
import PlaceLinks from './PlaceLinks.vue';

interface Tile {
  title: string;
  value: string;
  text: string;
  tone?: 'good' | 'warn' | 'bad';
  /** What opening it lists. */
  breaches?: Breach[];
  places?: PersonDays[];
}

const MOST_NAMED = 2;
const WORKING_WEEK = 40 * HOUR;
const plans = usePlan();
const roster = useRoster();
/** Of all days, since a run is about the draft too. */
const verdict = computed(() => (roster.verdict.until ? roster.verdictUntil(plans.plan.end) : roster.verdict));
const opened = ref<string>();
const names = computed(() => rowNames(plans.plan.employees));
const hardships = computed(() => hardshipsOf(plans.problem, roster.grid));

function namesOfWorst(employees: number[]): Param {
  return employees.length > MOST_NAMED
    ? t('team.count', { count: employees.length })
    : employees.map((one) => names.value[one]);
}

function coverTile(): Tile {
  const open = openIn(verdict.value);
  const title = t('summary.cover');
  const { empty } = verdict.value;
  if (open === 0 && empty > 0) return { title, value: t('headline.empty', { count: empty }), text: '', tone: 'warn' };
  if (open === 0) return { title, value: t('summary.filled'), text: t('summary.filledText'), tone: 'good' };
  return { title, value: t('roster.open', { count: open }), text: '', tone: 'bad', breaches: verdict.value.open };
}

/** Recorded exceptions are named as such once nothing else is broken. */
function brokenTile(kind: 'law' | 'musts'): Pick<Tile, 'value' | 'tone' | 'breaches'> | undefined {
  const { [kind]: broken, exceptions } = verdict.value;
  const recorded = exceptions.filter((breach) => isAgainstLaw(plans.problem.context, breach) === (kind === 'law'));
  const breaches = [...broken, ...recorded];
  if (broken.length > 0)
    return {
      value: t(kind === 'law' ? 'summary.breaches' : 'roster.broken', { count: broken.length }),
      tone: 'bad',
      breaches,
    };
  return recorded.length > 0
    ? { value: t('exception.count', { count: recorded.length }), tone: 'warn', breaches }
    : undefined;
}

function lawTile(): Tile {
  const { unchecked, doubts } = verdict.value;
  const sets = setsIn(plans.plan)
    .filter(isLaw)
    .map((law) => t(`setShort.${law}`));
  const title = t('summary.law');
  const text =
    sets.length === 0
      ? t('summary.noLawText')
      : unchecked.length > 0
        ? unchecked.map(say).join('. ')
        : t('summary.lawText', { sets });
  const broken = brokenTile('law');
  if (broken) return { title, text, ...broken };
  if (sets.length === 0 || unchecked.length > 0)
    return { title, text, value: t(sets.length > 0 ? 'summary.inPart' : 'summary.noLaw'), tone: 'warn' };
  const count = doubtsIn(verdict.value);
  return {
    title,
    value: t('summary.kept'),
    text: count > 0 ? `${text} ${t('summary.doubts', { count })}.` : text,
    tone: 'good',
    breaches: doubts,
  };
}

function rulesTile(): Tile {
  const { shoulds } = verdict.value;
  const title = t('summary.rules');
  const text = t(shoulds.length > 0 ? 'summary.shoulds' : 'summary.noShoulds', { count: shoulds.length });
  const { breaches = [], ...head } = brokenTile('musts') ?? { value: t('summary.mustsKept'), tone: 'good' as const };
  return { title, text, ...head, breaches: [...breaches, ...shoulds] };
}

function hardshipTile(name: Hardship): Tile {
  const { places, of } = hardships.value[name];
  const { employees, count } = worstOff(places);
  const most = places.length > 0 ? ` ${t('summary.most', { names: namesOfWorst(employees), count })}` : '';
  return {
    title: t(`hardship.${name}`),
    value: formatNumber(places.length),
    text: t(`hardshipOf.${name}`, { count: of }) + most,
    places,
  };
}

function shareTile(): Tile {
  const { employee = 0, offset = 0, type, load = 'duties' } = furthestFromShare(plans.problem, roster.grid) ?? {};
  const count = Math.round(Math.abs(offset));
  const text =
    count > 0
      ? t(offset > 0 ? 'summary.above' : 'summary.below', { name: names.value[employee], count })
      : t('summary.even');
  const types = plans.plan.shiftTypes;
  const where =
    type === undefined ? t(load === 'duties' ? 'statistics.allDesks' : `load.${load}`) : nameOf(types[type]);
  const places = (
    load === 'duties' ? roster.statistics[employee].duties : loadsOf(plans.problem.context, roster.grid)[employee][load]
  ).days.map((day) => ({ employee, from: day, to: day }));
  return {
    title: t('summary.share'),
    value: count > 0 ? (offset > 0 ? '+' : '−') + formatNumber(count) : '0',
    text: count > 0 && types.length > 1 ? `${where}: ${text}` : text,
    places: count > 0 ? places : [],
  };
}

function balanceTile(): Tile {
  const { employees } = plans.plan;
  const [{ employee = 0, balance = 0 } = {}] = employees
    .flatMap((person, one) =>
      hasContract(plans.plan, person) ? { employee: one, balance: roster.accounts.balanceAt(one) } : [],
    )
    .sort((a, b) => Math.abs(b.balance) - Math.abs(a.balance));
  const isFar = Math.abs(balance) > WORKING_WEEK;
  const hasFiller =
    isSteered(plans.plan) && plans.plan.shifts.some((_, shift) => isOpenToAll(plans.problem.context, shift));
  return {
    title: t('summary.balance'),
    value: t('unit.hours', { count: formatBalance(balance, 1) }),
    text: [
      t('summary.balanceText', { name: names.value[employee] ?? '' }),
      ...(isFar && balance < 0
        ? [
            t(
              plans.plan.absences.length === 0 && hasFiller
                ? 'summary.noLeave'
                : hasFiller
                  ? 'summary.noRoom'
                  : 'summary.noFiller',
            ),
          ]
        : []),
    ].join('. '),
    tone: isFar ? 'warn' : undefined,
    places: roster.statistics[employee]?.duties.days.map((day) => ({ employee, from: day, to: day })),
  };
}

function worstTile(): Tile {
  const hard = HARDSHIPS.flatMap((name) => hardships.value[name].places.map((place) => ({ ...place, name })));
  // A missed should that is one of those hardships counts once.
  const counted = new Set(hard.flatMap(({ employee, from, to }) => range(from, to).map((day) => `${employee} ${day}`)));
  const missed = verdict.value.shoulds.flatMap(({ employees, from, to }) =>
    employees.length === 1 && (to - from > 2 || !range(from, to).some((day) => counted.has(`${employees[0]} ${day}`)))
      ? { employee: employees[0], from, to, name: 'otherShoulds' as const }
      : [],
  );
  const all = [...hard, ...missed];
  const { employees, count } = worstOff(all);
  return {
    title: t('summary.worst'),
    value: count > 0 ? formatParam(namesOfWorst(employees)) : t('summary.nobody'),
    text: count > 0 ? t('summary.worstText', { count }) : '',
    places: all.filter(({ employee }) => employees.includes(employee)),
  };
}

/** Runs of long duties are rare, and get a tile only where there are some. */
function isShown(name: Hardship): boolean {
  const { of, places } = hardships.value[name];
  return (name === 'longRuns' ? places.length : of) > 0;
}

const rows = computed(() => [
  [coverTile(), lawTile(), rulesTile(), shareTile(), ...(keepsAccounts(plans.plan) ? [balanceTile()] : [])],
  [...HARDSHIPS.filter(isShown).map(hardshipTile), worstTile()],
]);
const shown = computed(() => rows.value.flat().find(({ title }) => title === opened.value));
const canOpen = ({ breaches, places }: Tile): boolean => !!(breaches ?? places)?.length;
</script>

<template>
  <section class="card stack summary" :aria-label="t('summary.title')">
    <dl v-for="(tiles, i) in rows" :key="i">
      <div v-for="tile in tiles" :key="tile.title">
        <dt class="small">{{ tile.title }}</dt>
        <dd class="value" :class="tile.tone">
          <component :is="tile.tone === 'good' ? CircleCheck : CircleAlert" v-if="tile.tone" />
          <button
            v-if="canOpen(tile)"
            class="link"
            :aria-label="`${tile.title}: ${tile.value}`"
            @click="opened = tile.title"
          >
            {{ tile.value }}
          </button>
          <template v-else>{{ tile.value }}</template>
        </dd>
        <dd class="muted small">{{ tile.text }}</dd>
      </div>
    </dl>
    <AppDialog v-if="shown" :title="shown.title" :lead="shown.text" :width="720" @close="opened = undefined">
      <BreachLinks v-if="shown.breaches" :problem="plans.problem" :breaches="shown.breaches" />
      <PlaceLinks v-else :places="shown.places ?? []" />
    </AppDialog>
  </section>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
  gap: 16px;
}
dl + dl {
  padding-top: 12px;
  border-top: 1px solid var(--line);
}
dt {
  font-weight: 550;
}
.value {
  display: flex;
  align-items: center;
  gap: 6px;
  font-size: var(--large);
  font-weight: 650;
  font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere;
}
button.link {
  text-decoration: underline dotted 1.5px;
  text-underline-offset: 4px;
}
</style>
