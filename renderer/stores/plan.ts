import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { StoredPlan } from '../../shared/api.ts';
import { compile } from '../../shared/compile.ts';
import { followRenames } from '../../shared/language/assist.ts';
import { faultsOf } from '../../shared/messages/message.ts';
import { t } from '../../shared/messages/translate.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { findShortfalls } from '../../shared/report/shortfalls.ts';
import { call } from '../api.ts';
import { useNotices } from './notices.ts';
import { excusePins } from '../../shared/constraints/excuse.ts';

const UNDO_STEPS = 100;

/** The open plan. It is never changed in place: each edit makes a new one, which is checked, saved and can be undone. */
export const usePlan = defineStore('plan', () => {
  const notices = useNotices();
  const stored = shallowRef<StoredPlan>();
  const past = shallowRef<Plan[]>([]);
  const future = shallowRef<Plan[]>([]);
  const saveState = ref<'saved' | 'saving' | 'failed'>('saved');
  let revision = 0;
  let savedPlan: Plan | undefined;
  let saving = Promise.resolve();

  const id = computed(() => stored.value?.id ?? 0);
  const plan = computed(() => {
    if (!stored.value) throw new Error('no plan is open');
    return stored.value.plan;
  });

  const problem = computed(() => compile(plan.value));

  async function open(planId: number): Promise<void> {
    stored.value = await call('plans.get', { id: planId });
    ({ revision, plan: savedPlan } = stored.value);
    past.value = future.value = [];
    saveState.value = 'saved';
  }

  /** Saves are serial, and each sends the newest plan. */
  function save(): void {
    saveState.value = 'saving';
    saving = saving.then(async () => {
      const newest = plan.value;
      try {
        if (newest !== savedPlan) ({ revision } = await call('plans.save', { id: id.value, revision, plan: newest }));
        savedPlan = newest;
        if (newest === plan.value) saveState.value = 'saved';
      } catch (error) {
        saveState.value = 'failed';
        if (faultsOf(error)[0].key === 'fault.staleEdit') await open(id.value).catch(() => undefined);
        notices.fail(error);
      }
    });
  }

  function show(next: Plan): void {
    stored.value = { id: id.value, revision, plan: next };
    notices.clear();
    save();
  }

  /** Throws, and changes nothing, if the result is no valid plan. `told` announces an edit that is easy to regret. */
  function edit(change: (draft: Plan) => unknown, told?: string): void {
    const draft = structuredClone(plan.value);
    change(draft);
    followRenames(plan.value, draft);
    const next = parsePlan(draft);
    past.value = [...past.value.slice(1 - UNDO_STEPS), plan.value];
    future.value = [];
    show(next);
    if (told) notices.tell(told, { label: t('action.undo'), run: undo });
  }

  function travel(from: typeof past, to: typeof past): void {
    const next = from.value.at(-1);
    if (!next) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, plan.value];
    show(next);
  }

  function undo(): void {
    travel(past, future);
  }

  window.addEventListener('beforeunload', (event) => saveState.value !== 'saved' && event.preventDefault());

  return {
    id,
    plan,
    problem,
    shortfalls: computed(() => findShortfalls(excusePins(problem.value))),
    saveState,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    open,
    edit,
    undo,
    redo: (): void => travel(future, past),
    save,
    saved: (): Promise<void> => saving,
  };
});
