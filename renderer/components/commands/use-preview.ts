import { shallowRef, watch, type ShallowRef } from 'vue';
import type { Preview } from '../../../shared/editing/commands/execute.ts';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { faultsOf, type Message } from '../../../shared/messages/message.ts';
import { usePlan } from '../../stores/plan.ts';

/** What an order would do, or why it would be refused. */
export interface Foreseen {
  order: Order;
  preview?: Preview;
  faults?: Message[];
}

/** It follows the order and the plan. Until an answer comes, the one before stands, and `order` tells which it is. */
export function usePreview(order: () => Order | undefined): ShallowRef<Foreseen | undefined> {
  const plans = usePlan();
  const foreseen = shallowRef<Foreseen>();
  watch(
    [order, () => plans.id && plans.mark],
    async ([asked], _before, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      const next =
        asked &&
        (await plans.preview(asked).then(
          (preview): Foreseen => ({ order: asked, preview }),
          (error: unknown): Foreseen => ({ order: asked, faults: faultsOf(error) }),
        ));
      if (isCurrent) foreseen.value = next;
    },
    { immediate: true },
  );
  return foreseen;
}
