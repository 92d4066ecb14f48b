<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatWeekday, say, t } from '../../../shared/messages/translate.ts';
import { dutiesOf } from '../../../shared/plan/duties/patterns.ts';
import type { Pattern } from '../../../shared/plan/format/schema.ts';
import { patternFigures, type PatternFigures } from '../../../shared/report/figures/pattern-figures.ts';
import { checkPattern, type PatternFault } from '../../../shared/report/figures/patterns.ts';
import { isLaw } from '../../../shared/rules/sets/sets.ts';
import DutyChips from '../../components/findings/DutyChips.vue';
import { usePlan } from '../../stores/plan.ts';

export interface Offer {
  title: string;
  /** Under the title of one that was not designed here. */
  note?: string;
  pattern: Omit<Pattern, 'id'>;
}

/** Rotations side by side. */
const props = defineProps<{ offers: Offer[] }>();
defineEmits<{ use: [offer: Offer] }>();
const { plan, problem } = usePlan();

/** Findings arrive often, and mostly with the same rotations. */
const judged = new Map<string, { figures: PatternFigures; faults: PatternFault[]; duties: Uint8Array }>();
const columns = computed(() =>
  props.offers.map((offer) => {
    const { pattern } = offer;
    const key = JSON.stringify(pattern);
    const own = judged.get(key) ?? {
      figures: patternFigures(plan, pattern),
      faults: checkPattern({ ...plan, patterns: [{ ...pattern, id: '' }] }, { ...pattern, id: '' }),
      duties: dutiesOf(problem.calendar.alphabet, pattern),
    };
    judged.set(key, own);
    return { offer, ...own };
  }),
);

const FIGURES = {
  hours: ({ weeklyHours }) => formatNumber(Math.round(10 * weeklyHours) / 10),
  weekends: ({ freeWeekends: count, weeks }) => t('design.ofWeeks', { count, weeks }),
  run: ({ longestRun }) => formatNumber(longestRun),
  nights: ({ nightsInARow }) => formatNumber(nightsInARow),
  lone: ({ loneDays }) => formatNumber(loneDays),
} satisfies Record<string, (figures: PatternFigures) => string>;

const isOffContract = ({ weeklyHours }: PatternFigures): boolean =>
  Math.abs(weeklyHours - (plan.weeklyHours ?? weeklyHours)) > 1.5;

function kindOf({ rule, hard }: Pick<PatternFault, 'rule' | 'hard'>): 'law' | 'musts' | 'shoulds' {
  return !hard ? 'shoulds' : rule?.set && isLaw(rule.set) ? 'law' : 'musts';
}
const kinds = computed(() =>
  (['law', 'musts', 'shoulds'] as const).filter(
    (kind) =>
      plan.rules.some((rule) => rule.enabled !== false && kindOf({ rule, hard: rule.weight === undefined }) === kind) ||
      columns.value.some(({ faults }) => faults.some((fault) => kindOf(fault) === kind)),
  ),
);
</script>

<template>
  <div class="offers" tabindex="0" role="region" :aria-label="t('screen.patterns')">
    <table>
      <thead>
        <tr>
          <td />
          <th v-for="{ offer } in columns" :key="offer.title" scope="col" :class="{ known: offer.note }">
            <strong>{{ offer.title }}</strong>
            <p class="small muted">{{ offer.note ?? '&nbsp;' }}</p>
            <button
              :class="{ primary: offer === offers[0] && !offer.note }"
              :aria-label="`${t('design.use')}: ${offer.title}`"
              @click="$emit('use', offer)"
            >
              {{ t('design.use') }}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(figureOf, name) in FIGURES" :key="name">
          <th scope="row">
            {{ t(`design.${name}`) }}
            <span v-if="name === 'hours' && plan.weeklyHours" class="small muted nowrap"
              >({{ t('design.contract', { hours: plan.weeklyHours }) }})</span
            >
          </th>
          <td
            v-for="{ offer, figures } in columns"
            :key="offer.title"
            :class="{ known: offer.note, warn: name === 'hours' && isOffContract(figures) }"
          >
            {{ figureOf(figures) }}
          </td>
        </tr>
        <tr v-for="kind in kinds" :key="kind">
          <th scope="row">{{ t(`design.${kind}`) }}</th>
          <td
            v-for="{ offer, own } in columns.map(({ offer, faults }) => ({
              offer,
              own: faults.filter((fault) => kindOf(fault) === kind),
            }))"
            :key="offer.title"
            :class="{ known: offer.note }"
          >
            <span v-if="own.length === 0" class="good">{{ t('design.kept') }}</span>
            <details v-else>
              <summary :class="kind === 'shoulds' ? 'warn' : 'bad'">
                {{ t('design.broken', { count: own.length }) }}
              </summary>
              <p v-for="({ text }, i) in own" :key="i" class="small fault">{{ say(text) }}</p>
            </details>
          </td>
        </tr>
        <tr>
          <td />
          <td v-for="{ offer, duties } in columns" :key="offer.title" :class="{ known: offer.note }">
            <div class="weeks">
              <span v-for="day in 7" :key="-day" class="muted">{{
                duties.length % 7 === 0 ? formatWeekday(day, 'shortWeekday').slice(0, 2) : ''
              }}</span>
              <span
                v-for="(duty, day) in duties"
                :key="day"
                class="day"
                :class="{ weekend: day % 7 > 4 && duties.length % 7 === 0 }"
                ><DutyChips :context="problem.context" :duty="duty"
              /></span>
            </div>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.offers {
  flex: none;
  overflow-x: auto;
}
table {
  width: auto;
}
:is(th, td) {
  padding: 3px 8px;
  vertical-align: top;
}
thead th {
  position: static;
  padding-bottom: 6px;
  color: var(--text);
  font-size: var(--body);
}
thead button {
  margin-top: 2px;
  min-height: 26px;
}
.known {
  background: var(--page);
}
summary {
  font-weight: 400;
}
.fault {
  max-width: 140px;
  margin-bottom: 4px;
}
.weeks {
  display: grid;
  grid-template-columns: repeat(7, minmax(19px, auto));
  gap: 1px;
  width: max-content;
  font-size: var(--tiny);
  text-align: center;
}
.day {
  min-height: 21px;
  border-radius: 3px;
  box-shadow: inset 0 0 0 1px var(--line);
}
.weekend {
  background: var(--shade);
}
.day :deep(.chip) {
  display: block;
  min-width: 0;
  padding: 0 1px;
  font-size: var(--tiny);
}
.day :deep(.chip:not(:only-child)) {
  height: 11px;
  font-size: 9px;
  line-height: 11px;
}
</style>
