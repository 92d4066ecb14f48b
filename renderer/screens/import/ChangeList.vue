<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue';
import { computed, reactive } from 'vue';
import type { Change } from '../../../shared/import/changes/change.ts';
import { formatDates, say, t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { lacking } from '../../../shared/editing/lists.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { useClock } from '../../stores/clock.ts';
import type { Picking } from './use-changes.ts';

/** What an import adds, changes and removes, by person and day. `result` is the plan as the command's preview has it. */
const props = defineProps<{ picking: Picking; result?: Plan }>();
const UNFOLDED = 120;
const MOST_ASKED = 50;
const TONES = { added: 'good', changed: 'warn', removed: 'bad' };

const names = computed(() => {
  const [own = [], others = []] = [props.picking.comparison?.app, props.picking.comparison?.file].map(
    (state) => state?.plan.employees,
  );
  const people = [...own, ...lacking(others, own)];
  return new Map<string | undefined, string>([
    [undefined, t('book.plan')],
    ...rowNames(people).map((name, row) => [people[row].id, name] as const),
  ]);
});
const groups = computed(() => {
  const { changes, asked } = props.picking;
  const isAsked = new Set(asked);
  const byPerson = Map.groupBy(
    changes.filter((change) => !isAsked.has(change)),
    ({ employee }) => employee,
  );
  return [...names.value].flatMap(([id, name]) => {
    const own = byPerson.get(id)?.toSorted((a, b) => (a.dates?.from ?? '').localeCompare(b.dates?.from ?? ''));
    return own ? { id, name, own, free: own.filter((change) => !props.picking.isLocked(change)) } : [];
  });
});
const toggled = reactive(new Set<string | undefined>());
const isUnfolded = (id?: string): boolean => toggled.has(id) === props.picking.changes.length > UNFOLDED;
const countTaken = (own: Change[]): number => own.filter((change) => props.picking.taken.has(change)).length;
const locked = computed(() => props.picking.changes.filter(props.picking.isLocked));
const closedUntil = computed(() => props.picking.comparison?.app.plan.closedUntil ?? '');
const withheld = computed(() => [...props.picking.undoing].filter((change) => !props.picking.isChosen(change)));
const unanswered = computed(() => props.picking.asked.filter((change) => props.picking.answerTo(change) === undefined));
const asked = computed(() =>
  props.picking.asked.length > MOST_ASKED && unanswered.value.length > 0 ? unanswered.value : props.picking.asked,
);
const curtailed = computed(() => (props.result ? props.picking.lackingIn(props.result) : new Set<string>()));

function noteOf(change: Change): string {
  const { from, isLocked, taken, comparison } = props.picking;
  const last = change.dates?.to ?? '';
  if (isLocked(change))
    return t(last <= closedUntil.value ? 'merge.closed' : last >= useClock().today ? 'merge.begun' : 'merge.worked');
  if (!taken.has(change) && props.picking.isChosen(change)) return t('merge.follows');
  if (props.picking.undoing.has(change)) return t('merge.undoes');
  const hasPast = from > (comparison?.app.plan.start ?? from);
  const begins = change.isOfRecord && change.dates && change.dates.from < from;
  return hasPast && taken.has(change) && (begins || curtailed.value.has(change.key))
    ? t('merge.notBefore', { date: { date: from } })
    : '';
}

function tally(own: Change[]): string {
  return [...Map.groupBy(own, ({ kind }) => kind)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([kind, { length }]) => t(`merge.count.${kind}`, { count: length }))
    .join(' · ');
}

const when = ({ dates }: Change): string => (dates ? formatDates(dates.from, dates.to) : '');
const wording = ({ text }: Change): string => say(text).replace(/\.$/, '');
</script>

<template>
  <section v-if="asked.length > 0" class="stack tight" :aria-label="t('merge.decide')">
    <div class="row">
      <h3 :class="{ warn: picking.open > 0 }">
        {{ picking.open > 0 ? t('ask.title', { count: picking.open }) : t('ask.none') }}
      </h3>
      <template v-if="asked.length > 1">
        <button class="link accent push" @click="picking.set(picking.asked, false)">{{ t('merge.keepAll') }}</button>
        <button class="link accent" @click="picking.set(picking.asked, true)">{{ t('merge.takeAll') }}</button>
      </template>
    </div>
    <ul class="stack tight questions">
      <li v-for="change in asked.slice(0, MOST_ASKED)" :key="change.key" class="row">
        <p>
          <strong>{{ [names.get(change.employee), when(change)].filter(Boolean).join(', ') }}</strong>
          <span class="badge" :class="TONES[change.kind]">{{ t(`merge.${change.kind}`) }}</span>
          {{ wording(change) }}<br />
          <span v-if="change.question" class="muted">{{ say(change.question) }}</span>
        </p>
        <label v-for="isTaken in [false, true]" :key="String(isTaken)" class="check nowrap"
          ><input
            type="radio"
            :name="change.key"
            :checked="picking.answerTo(change) === isTaken"
            @change="picking.set([change], isTaken)"
          />{{ t(isTaken ? 'merge.take' : 'merge.keep') }}</label
        >
      </li>
      <li v-if="asked.length > MOST_ASKED">{{ t('fault.more', { count: asked.length - MOST_ASKED }) }}</li>
    </ul>
  </section>
  <p v-if="picking.changes.length === 0" class="banner" role="status">{{ t('merge.nothing') }}</p>
  <section v-else-if="groups.length > 0" class="list" :aria-label="t('preview.days')">
    <div class="row">
      <h3>{{ t('preview.days') }}</h3>
      <span class="muted" role="status">{{ tally([...picking.taken]) }}</span>
      <button
        class="link accent push"
        @click="
          picking.set(
            groups.flatMap(({ free }) => free),
            true,
          )
        "
      >
        {{ t('merge.all') }}
      </button>
      <button
        class="link accent"
        @click="
          picking.set(
            groups.flatMap(({ free }) => free),
            false,
          )
        "
      >
        {{ t('merge.none') }}
      </button>
    </div>
    <p v-if="locked.length > 0" class="warn">
      {{ t('merge.locked', { count: locked.length, date: { date: picking.from } }) }}
      {{ locked.some(({ dates }) => dates && dates.to > closedUntil) ? t('merge.untickPast') : '' }}
      {{ locked.some(({ dates }) => dates && dates.to <= closedUntil) ? t('merge.reopen') : '' }}
    </p>
    <p v-if="withheld.length > 0" class="warn">
      {{ t('merge.undoing', { count: withheld.length }) }}
      <button class="link accent" @click="picking.set(withheld, true)">{{ t('merge.tickThese') }}</button>
    </p>
    <div class="card flush changes" tabindex="0" role="group" :aria-label="t('merge.listed')">
      <table>
        <tbody v-for="{ id, name, own, free } in groups" :key="id ?? ''">
          <tr class="person">
            <td class="tick">
              <input
                type="checkbox"
                :aria-label="t('merge.allOf', { name })"
                :checked="countTaken(own) > 0"
                :indeterminate="countTaken(own) > 0 && countTaken(own) < free.length"
                :disabled="free.length === 0"
                @change="picking.set(free, countTaken(own) === 0)"
              />
            </td>
            <th colspan="3" scope="rowgroup">
              <button class="link" :aria-expanded="isUnfolded(id)" @click="toggled.delete(id) || toggled.add(id)">
                <component :is="isUnfolded(id) ? ChevronDown : ChevronRight" /><strong>{{ name }}</strong>
                <span class="muted">{{ tally(own) }}</span>
              </button>
            </th>
          </tr>
          <tr v-for="(change, i) in isUnfolded(id) ? own : []" :key="i" :class="{ muted: !picking.taken.has(change) }">
            <td class="tick">
              <input
                type="checkbox"
                :aria-label="[name, when(change), wording(change)].filter(Boolean).join(', ')"
                :checked="picking.taken.has(change)"
                :disabled="picking.isLocked(change) || (!picking.taken.has(change) && picking.isChosen(change))"
                @change="picking.set([change], !picking.taken.has(change))"
              />
            </td>
            <td class="nowrap when">{{ when(change) }}</td>
            <td class="kind">
              <span class="badge" :class="picking.taken.has(change) && TONES[change.kind]">{{
                t(`merge.${change.kind}`)
              }}</span>
            </td>
            <td class="what">
              {{ wording(change) }} <span v-if="noteOf(change)" class="warn small">({{ noteOf(change) }})</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.questions {
  max-height: 24vh;
  overflow: auto;
}
.questions li {
  flex: none;
  flex-wrap: nowrap;
  padding: 6px 10px;
  background: var(--warn-soft);
  border-radius: var(--radius);
}
.questions p {
  flex: 1;
  overflow-wrap: anywhere;
}
.questions .badge {
  margin-inline: 6px 2px;
}
.list {
  display: flex;
  flex-direction: column;
  gap: 6px;
  min-height: 96px;
}
.changes {
  overflow: auto;
}
.changes :is(td, th) {
  height: 28px;
  padding-block: 0;
}
.person {
  background: var(--shade);
}
.person strong {
  margin-inline: 4px 8px;
}
.person .muted {
  font-weight: 400;
}
.tick,
.when,
.kind {
  width: 1%;
}
.what {
  overflow-wrap: anywhere;
}
</style>
