<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { usePlan } from '../../stores/plan.ts';
import IconButton from '../frames/IconButton.vue';
import TextField from './TextField.vue';

/** Edits one of the plan's lists whose items are only names. */
defineProps<{ list: 'shiftTypes' | 'groups'; title: string; lead: string; nameLabel: string; addLabel: string }>();
defineEmits<{ add: []; rename: [id: string, name: string]; remove: [item: { id: string; name?: string }] }>();
const plans = usePlan();
</script>

<template>
  <section class="card stack">
    <div>
      <h2>{{ title }}</h2>
      <p class="muted">{{ lead }}</p>
    </div>
    <div class="row wide">
      <span v-for="item in plans.plan[list]" :key="item.id" class="row tight">
        <TextField :value="nameOf(item)" :label="nameLabel" required @update="$emit('rename', item.id, $event)" />
        <IconButton
          :icon="Trash2"
          :label="t('action.removeIt', { name: nameOf(item) })"
          @click="$emit('remove', item)"
        />
      </span>
      <button @click="$emit('add')"><Plus />{{ addLabel }}</button>
    </div>
  </section>
</template>
