<script setup lang="ts">
import { ref } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';

/** Asks for a new desk, or for a new time of day. */
const props = defineProps<{ what: 'desk' | 'time' }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const name = ref('');
const hours = ref('08:00-16:00');
const isSent = ref(false);

async function add(): Promise<void> {
  if (!name.value || isSent.value) return;
  isSent.value = true;
  const order =
    props.what === 'desk' ? ({ kind: 'desk.add' } as const) : ({ kind: 'time.add', hours: hours.value } as const);
  if (await plans.run({ ...order, name: name.value })) emit('close');
  else isSent.value = false;
}
</script>

<template>
  <AppDialog
    :title="t(what === 'desk' ? 'desks.add' : 'desks.addTime')"
    :lead="t(what === 'desk' ? 'desks.addLead' : 'desks.addTimeLead')"
    @close="$emit('close')"
  >
    <div class="row bottom">
      <label class="field">
        <span>{{ t('shifts.name') }}</span>
        <input v-model.trim="name" type="text" maxlength="80" @keydown.enter="add" />
      </label>
      <FormField v-if="what === 'time'" v-slot="{ label }" :label="t('shifts.hours')">
        <HoursField :value="hours" :label="label" required of-shift @update="hours = $event" />
      </FormField>
    </div>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!name" @click="add">{{ t('action.add') }}</button>
    </template>
  </AppDialog>
</template>
