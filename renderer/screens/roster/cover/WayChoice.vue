<script setup lang="ts">
import { CircleCheck, LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import type { Way } from '../../../../shared/editing/ways.ts';
import { t } from '../../../../shared/messages/translate.ts';
import type { Rostered } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { countChanges } from '../../../../shared/report/duty-text.ts';
import SegmentedControl from '../../../components/fields/SegmentedControl.vue';
import { SEARCH_SECONDS, WAY_KINDS, type WayKind } from './use-ways.ts';

const props = defineProps<{
  before: Rostered;
  found: Partial<Record<WayKind, Way>>;
  kind?: WayKind;
  isSought: boolean;
  hasChosen: boolean;
  isSearching: boolean;
  hasVacancies: boolean;
}>();
defineEmits<{ pick: [kind: WayKind] }>();

function labelOf(kind: WayKind, way: Way): string {
  if (kind === 'open') return t(props.hasVacancies ? 'way.open' : 'way.asItIs');
  const changes = t('way.changes', { count: countChanges(props.before, way) });
  return kind === 'lawful'
    ? t('way.lawful', { changes })
    : t('way.exception', { changes, count: way.departures.length });
}

const options = computed(() =>
  WAY_KINDS.flatMap((value) => {
    const way = props.found[value];
    return way ? { value, label: labelOf(value, way) } : [];
  }),
);
</script>

<template>
  <SegmentedControl
    v-if="kind && options.length > 1"
    :model-value="kind"
    :label="t('way.title')"
    :options="options"
    @update:model-value="$emit('pick', $event)"
  />
  <span v-else-if="kind === 'lawful'" class="badge good"><CircleCheck />{{ options[0].label }}</span>
  <span v-else-if="kind" class="badge warn">{{ options[0].label }}</span>
  <span v-if="isSought && (isSearching || !found.lawful)" class="muted small" role="status"
    ><LoaderCircle v-if="isSearching" class="spin" />
    {{
      t(
        !isSearching
          ? hasChosen
            ? 'way.noneWithChoice'
            : 'way.noneFound'
          : found.lawful
            ? 'way.narrowing'
            : 'way.searching',
        { count: SEARCH_SECONDS },
      )
    }}</span
  >
</template>
