<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import CheckList from '../../components/fields/CheckList.vue';
import { usePlan } from '../../stores/plan.ts';

defineProps<{ rule: Rule }>();
const emit = defineEmits<{ update: [fields: object] }>();
const plans = usePlan();
const LISTS = ['groups', 'employees'] as const;

function optionsOf(list: (typeof LISTS)[number]): { value: string; label: string }[] {
  return rowNames(plans.plan[list]).map((label, index) => ({ value: plans.plan[list][index].id, label }));
}
</script>

<template>
  <CheckList
    v-for="list in LISTS"
    :key="list"
    class="people"
    :label="t(list === 'groups' ? 'team.groups' : 'rules.people')"
    :options="optionsOf(list)"
    :chosen="rule[list]"
    @update="emit('update', { [list]: $event.length > 0 ? $event : undefined })"
  />
  <p class="muted small">{{ t('rules.peopleHint') }}</p>
</template>

<style scoped>
.people {
  width: 340px;
}
</style>
