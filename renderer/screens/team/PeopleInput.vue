<script setup lang="ts">
import { computed } from 'vue';
import { readTeam } from '../../../shared/editing/typed-team.ts';
import { inAnyOrder } from '../../../shared/import/cells/plan-words.ts';
import { formatPercent, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';

/** With several `desks`, a line may name them, and the `others` among the licenses. */
const props = withDefaults(defineProps<{ desks?: string[]; others?: string[]; team?: string[] }>(), {
  desks: () => [],
  others: () => [],
  team: () => [],
});
const text = defineModel<string>({ required: true });
const licenses = computed(() => (props.desks.length > 0 ? [...props.desks, ...props.others] : []));
const read = computed(() => readTeam(text.value, licenses.value));
const people = computed(() => read.value.people);
const repeated = computed(() => {
  const names = [...props.team, ...people.value.map(({ name }) => name)];
  const spelt = names.map(inAnyOrder);
  return names.filter((_, at) => at >= props.team.length && spelt.indexOf(spelt[at]) < at);
});
const example = computed(() => {
  const [first, second = first] = props.desks;
  return first
    ? t('team.desksExample', { first, second, trainee: t('trainee.word'), mentor: t('trainee.mentor') })
    : t('team.namesExample');
});
const holders = computed(() =>
  licenses.value
    .map((name) => ({ name, count: people.value.filter((one) => one.licenses?.includes(name) && !one.trainee).length }))
    .filter(({ name, count }) => count > 0 || props.desks.includes(name))
    .map(({ name, count }) => `${name} ${count}`),
);
const without = computed(
  () => people.value.filter((one) => !one.licenses?.some((name) => props.desks.includes(name))).length,
);
</script>

<template>
  <label class="field">
    <span>{{ t('team.names') }}</span>
    <textarea v-model="text" rows="9" :placeholder="example" />
  </label>
  <ul v-if="people.length > 0" class="row tight read" tabindex="0" :aria-label="t('import.preview')">
    <li v-for="({ name, fte }, i) in people" :key="i" class="badge">
      {{ name }} <strong>{{ formatPercent(fte) }}</strong>
    </li>
  </ul>
  <p class="muted">
    {{
      people.length
        ? t(desks.length > 0 ? 'team.desksSummary' : 'team.summary', {
            count: people.length,
            total: sum(people.map(({ fte }) => fte)),
          })
        : t('team.namesHint')
    }}
    <template v-if="desks.length > 0 && people.length > 0">
      {{ holders.join(' · ') }}. {{ without > 0 ? t('team.withoutDesk', { count: without }) : '' }}
    </template>
  </p>
  <p v-if="desks.length > 0" class="muted small">
    {{ t('team.desksHint', { words: licenses, trainee: t('trainee.word'), mentor: t('trainee.mentor') }) }}
  </p>
  <p v-if="repeated.length > 0" class="warn" role="status">
    {{ t('team.repeated', { names: repeated.slice(0, 8).join('; ') }) }}
  </p>
  <p v-if="read.unknown.length > 0" class="warn" role="status">
    {{ t('team.unknownWords', { words: read.unknown.slice(0, 8) }) }}
  </p>
</template>

<style scoped>
.read {
  flex: none;
  max-height: 84px;
  overflow: auto;
}
.read .badge {
  font-weight: 400;
}
</style>
