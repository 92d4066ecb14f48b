<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';

const props = defineProps<{
  title: string;
  text: string;
  low: string;
  high: string;
  stops: number[];
  value: number;
  describe: (value: number) => string;
}>();
defineEmits<{ update: [value: number] }>();

// A plan file may hold any value; it gets a stop of its own.
const stops = computed(() => [...new Set([...props.stops, props.value])].sort((a, b) => a - b));
const position = ref(0);
watchEffect(() => (position.value = stops.value.indexOf(props.value)));
</script>

<template>
  <div class="priority">
    <div>
      <strong>{{ title }}</strong>
      <p class="muted">{{ text }}</p>
    </div>
    <div>
      <input
        v-model.number="position"
        type="range"
        :max="stops.length - 1"
        :aria-label="title"
        :aria-valuetext="describe(stops[position])"
        @change="$emit('update', stops[position])"
      />
      <div class="ends small">
        <span class="muted">{{ low }}</span><strong>{{ describe(stops[position]) }}</strong
        ><span class="muted figure">{{ high }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.priority {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
  align-items: center;
  gap: 8px 32px;
}
input {
  width: 100%;
  margin: 0;
}
.ends {
  display: grid;
  grid-template-columns: 1fr auto 1fr;
}
</style>
