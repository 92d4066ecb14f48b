<script setup lang="ts">
import { isUsualKind } from '../../shared/plan/hours/absence-kinds.ts';
import type { CellView } from './cells.ts';

/** `roomy` has space for hours and whole words; `bare` is a grid without duties, where wishes take the centre. */
defineProps<{ view: Omit<CellView, 'describe'>; roomy?: boolean; bare?: boolean }>();
</script>

<template>
  <div class="cell" :class="[view.problem, { bare, outside: view.outside, changed: view.was !== undefined }]">
    <!-- The marks are for the eye; the grid gives each cell a title that says it all in words. -->
    <span
      v-if="view.absence"
      aria-hidden="true"
      class="absence"
      :class="[isUsualKind(view.absence.kind) ? view.absence.kind : 'unavailable', { partial: view.absence.hours }]"
      :style="view.absence.tint && { '--tint': `color-mix(in srgb, ${view.absence.tint} 40%, var(--surface))` }"
    >
      <template v-if="!view.chip && !(view.absence.hours && bare && view.wish)">{{
        roomy ? view.absence.name : view.absence.mark
      }}</template>
    </span>
    <span
      v-if="view.chip"
      aria-hidden="true"
      class="duty"
      :class="{ first: view.second, narrow: !roomy && view.chip.code.length > 2 }"
      :style="{ background: view.chip.fill, color: view.chip.ink }"
    >
      {{ view.chip.code }}<small v-if="roomy">{{ view.chip.hours }}</small>
    </span>
    <span
      v-if="view.second"
      aria-hidden="true"
      class="duty second"
      :style="{ background: view.second.fill, color: view.second.ink }"
      >{{ view.second.code }}</span
    >
    <span v-if="view.adjusted" class="adjusted" />
    <span v-if="view.was !== undefined" aria-hidden="true" class="was">{{ view.was }}</span>
    <span v-if="view.pinned" class="pin" />
    <span v-if="view.noted" class="noted" />
    <span v-if="view.offPattern" class="stray" />
    <span
      v-if="view.wish"
      aria-hidden="true"
      class="wish"
      :class="{ work: view.wish.work, unmet: view.wish.unmet, corner: !bare || (view.absence && !view.absence.hours) }"
    >
      {{ view.wish.work ? '+' : '−' }}<small v-if="bare">{{ view.wish.detail }}</small>
    </span>
  </div>
</template>

<style scoped>
.cell {
  position: relative;
  font-size: var(--tiny);
}
.cell > span {
  position: absolute;
  display: flex;
  align-items: center;
  justify-content: center;
  overflow: hidden;
  white-space: nowrap;
}
.duty {
  inset: 3px 2px;
  gap: 6px;
  font-weight: 650;
  border-radius: 4px;
}
.duty.narrow {
  inset-inline: 1px;
  font-size: 10px;
  letter-spacing: -0.4px;
}
.duty.first {
  inset: 2px 2px 12px;
  border-radius: 4px 4px 0 0;
}
.cell > .duty.second {
  inset: auto 2px 2px;
  height: 10px;
  font-size: 9px;
  border-radius: 0 0 4px 4px;
}
.changed .duty.first {
  inset: 11px 3px 9px;
  font-size: 9px;
}
.changed > .duty.second {
  height: 7px;
  font-size: 7px;
}
.adjusted {
  inset: auto 0 0 auto;
  width: 10px;
  height: 10px;
  background: var(--accent);
  clip-path: polygon(100% 0, 100% 100%, 0 100%);
}
small {
  font-size: inherit;
  font-weight: 450;
}
.absence {
  --tint: var(--hover);
  inset: 0;
  color: var(--text);
  font-size: 10px;
  background: repeating-linear-gradient(
    135deg,
    var(--tint) 0 4px,
    color-mix(in srgb, var(--tint) 45%, var(--surface)) 4px 8px
  );
}
.vacation {
  --tint: light-dark(#c3e4f5, #1f4660);
}
.unavailable {
  --tint: light-dark(#d5dae3, #3a4354);
}
.sick {
  --tint: light-dark(#f9cfca, #5c2c29);
}
.training {
  --tint: light-dark(#e0d3f7, #43345f);
}
.partial {
  top: 55%;
}
.partial:has(+ .duty) {
  top: 72%;
  z-index: 1;
}
.wish {
  inset: 4px 2px;
  color: var(--warn);
  font-weight: 700;
  background: var(--warn-soft);
  border-radius: 10px;
}
.wish.work {
  color: var(--good);
  background: var(--good-soft);
}
.wish.corner {
  inset: 0 0 auto auto;
  width: 11px;
  height: 11px;
  color: var(--muted);
  font-size: 10px;
  line-height: 1;
  background: var(--surface);
  border: 1px solid var(--line-strong);
  border-radius: 6px;
}
.corner small {
  display: none;
}
.wish.unmet {
  color: var(--surface);
  background: var(--warn);
  border-color: var(--warn);
  border-radius: 1px;
}
.outside {
  background: var(--hover);
}
.changed {
  background: var(--accent-soft);
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.changed .duty {
  inset: 12px 3px 3px;
}
.changed .absence {
  padding-top: 10px;
}
.was {
  inset: 2px 0 auto;
  height: 10px;
  font-size: 9px;
  text-decoration: line-through;
}
.pin {
  inset: 0 auto auto 0;
  width: 10px;
  height: 10px;
  background: var(--text);
  clip-path: polygon(0 0, 100% 0, 0 100%);
}
.noted {
  inset: auto auto 0 0;
  width: 9px;
  height: 9px;
  background: var(--warn);
  clip-path: polygon(0 0, 100% 100%, 0 100%);
}
.stray {
  inset: auto auto 0 calc(50% - 3px);
  width: 6px;
  height: 6px;
  background: var(--text);
  border: 1px solid var(--surface);
  border-radius: 3px;
}
.hard::after,
.soft::after {
  position: absolute;
  inset: 0;
  content: '';
  border: 2px solid var(--bad);
  border-radius: 3px;
}
.soft::after {
  border: 0;
  border-bottom: 2px dotted var(--warn);
  border-radius: 0;
}
</style>
