<script setup lang="ts">
import {
  CalendarPlus,
  Check,
  ChevronDown,
  ChevronLeft,
  ChevronRight,
  CircleAlert,
  LoaderCircle,
  Redo2,
  Undo2,
} from '@lucide/vue';
import { computed, onUnmounted, reactive, watch, watchEffect, ref } from 'vue';
import { useRoute } from 'vue-router';
import { formatDates, t } from '../shared/messages/translate.ts';
import { keepsAccounts } from '../shared/plan/hours/contract.ts';
import ShortfallBar from './components/findings/ShortfallBar.vue';
import AppButtons from './components/frames/AppButtons.vue';
import IconButton from './components/frames/IconButton.vue';
import NextYearDialog from './screens/dates/NextYearDialog.vue';
import { SCREENS } from './screens/index.ts';
import { usePlan } from './stores/plan.ts';
import { useRuns } from './stores/runs.ts';

const plans = usePlan();
const runs = useRuns();
const route = useRoute();
const showsInputs = computed(() =>
  SCREENS.some(({ name, section }) => name === route.name && (section === 'inputs' || name === 'absences')),
);
const sections = computed(() =>
  Map.groupBy(
    SCREENS.filter(({ name }) => name !== 'hours' || keepsAccounts(plans.plan)),
    ({ section }) => section,
  ),
);

const screen = computed(() => SCREENS.find(({ name }) => name === route.name)?.name ?? 'roster');
const planningNext = ref(false);
watch(
  () => plans.id,
  () => (planningNext.value = false),
);
const toggled = reactive(new Map<string, boolean>());
const currentSection = computed(() => SCREENS.find(({ name }) => name === route.name)?.section ?? 'daily');

/** Until a roster is published, the way to one stays in view. */
function isOpen(section: string): boolean {
  const isUsual =
    section === 'daily' || section === currentSection.value || (!plans.isPublished && section !== 'ahead');
  return toggled.get(section) ?? isUsual;
}

function titleOf(way: 'undo' | 'redo'): string {
  const what = plans.steps[way];
  return what ? t(`step.${way}`, { what: { clause: what } }) : t(`action.${way}`);
}

watch(currentSection, (section) => toggled.get(section) === false && toggled.delete(section));
watchEffect(() => (document.title = `${plans.plan.name} – Watchbill`));
onUnmounted(() => (document.title = 'Watchbill'));
</script>

<template>
  <div class="shell">
    <nav :aria-label="t('nav.label')">
      <div class="top">
        <RouterLink class="back" :to="{ name: 'plans' }"><ChevronLeft />{{ t('plans.all') }}</RouterLink>
        <AppButtons />
      </div>
      <div class="title">
        <strong>{{ plans.plan.name }}</strong>
        <span class="muted small">{{ formatDates(plans.plan.start, plans.plan.end) }}</span>
        <span v-if="plans.links.length > 0" class="links small">
          <RouterLink
            v-for="{ side, name, id } in plans.links"
            :key="side"
            :class="side"
            :to="{ name: screen, params: { id } }"
            :title="`${t(`link.${side}`)} ${name}`"
          >
            <ChevronLeft v-if="side === 'previous'" /><span>{{ name }}</span
            ><ChevronRight v-if="side === 'next'" />
          </RouterLink>
        </span>
      </div>
      <template v-for="[section, list] in sections" :key="section">
        <button
          v-if="section !== 'daily'"
          class="link section"
          :aria-expanded="isOpen(section)"
          @click="toggled.set(section, !isOpen(section))"
        >
          <component :is="isOpen(section) ? ChevronDown : ChevronRight" />{{ t(`nav.${section}`) }}
        </button>
        <RouterLink v-for="{ name, icon } in isOpen(section) ? list : []" :key="name" class="item" :to="{ name }">
          <LoaderCircle v-if="name === 'optimize' && runs.running" class="spin" />
          <component :is="icon" v-else />
          {{ t(`screen.${name}`) }}
        </RouterLink>
        <button
          v-if="section === 'ahead' && isOpen(section) && !plans.plan.linked?.next"
          class="link item"
          @click="planningNext = true"
        >
          <CalendarPlus />{{ t('next.title') }}
        </button>
      </template>
      <div class="foot">
        <IconButton
          :icon="Undo2"
          :label="t('action.undo')"
          :title="titleOf('undo')"
          :disabled="!plans.canUndo"
          data-repeats
          @click="plans.undo"
        />
        <IconButton
          :icon="Redo2"
          :label="t('action.redo')"
          :title="titleOf('redo')"
          :disabled="!plans.canRedo"
          data-repeats
          @click="plans.redo"
        />
        <button v-if="plans.saveState === 'failed'" class="link bad small push" @click="plans.retry">
          <CircleAlert /> {{ t('save.failed') }}
        </button>
        <span v-else class="muted small row tight push" role="status"
          ><Check v-if="plans.saveState === 'saved'" />{{ t(`save.${plans.saveState}`) }}</span
        >
      </div>
    </nav>
    <NextYearDialog v-if="planningNext" @close="planningNext = false" />
    <main>
      <div :key="String(route.name)" class="content"><RouterView :key="plans.id" /></div>
      <ShortfallBar v-if="showsInputs" />
    </main>
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template-columns: 216px minmax(0, 1fr);
  height: 100vh;
}
nav {
  display: flex;
  flex-direction: column;
  gap: 1px;
  padding: 8px 10px 0;
  overflow-y: auto;
  background: var(--surface);
  border-right: 1px solid var(--line);
}
main {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.content {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
}
a,
button.item {
  display: flex;
  flex: none;
  align-items: center;
  gap: 9px;
  padding: 4px 10px;
  color: var(--text);
  text-decoration: none;
  border-radius: var(--radius);
}
a:hover,
button.item:hover {
  text-decoration: none;
  background: var(--hover);
}
.top {
  display: flex;
  align-items: center;
}
.back {
  flex: 1;
  gap: 2px;
  padding-left: 4px;
  color: var(--muted);
  font-size: var(--small);
}
.title {
  display: grid;
  gap: 2px;
  padding: 6px 10px 8px;
  overflow-wrap: anywhere;
}
.links {
  display: grid;
  margin: 2px -6px 0;
}
.links a {
  gap: 2px;
  min-width: 0;
  padding: 2px 4px;
  color: var(--accent-text);
}
.links span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.links .next {
  justify-content: flex-end;
}
button.section {
  display: flex;
  flex: none;
  gap: 9px;
  justify-content: flex-start;
  padding: 10px 10px 2px;
  color: var(--muted);
  font-size: var(--tiny);
  font-weight: 600;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}
button.item {
  justify-content: flex-start;
}
.item svg {
  color: var(--muted);
}
.item.router-link-active {
  color: var(--accent-text);
  font-weight: 600;
  background: var(--accent-soft);
}
.item.router-link-active svg {
  color: inherit;
}
.foot {
  display: flex;
  align-items: center;
  position: sticky;
  bottom: 0;
  margin-top: auto;
  padding: 4px 6px 6px 2px;
  background: var(--surface);
}
@media print {
  nav {
    display: none;
  }
  .shell,
  main,
  .content {
    display: block;
    height: auto;
    overflow: visible;
  }
}
</style>
