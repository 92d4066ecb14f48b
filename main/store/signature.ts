import { userInfo } from 'node:os';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { noticeOf } from '../../shared/report/handout.ts';
import { gridOfDraft, type Draft, type Signature, type Version } from '../../shared/storage/versions.ts';
import { Clock, MINUTE_MS } from '../../shared/time/clock.ts';

export function sign(plan: Plan, draft: Draft, time: number, published?: Version): Signature {
  const user = userName();
  if (!published) return { user };
  const before = { plan: published.plan, grid: gridOfDraft(plan, published.draft) };
  return {
    user,
    noticeDays: noticeOf(
      before,
      { plan, grid: gridOfDraft(plan, draft) },
      Clock.of(plan.timeZone).dateAt(time / MINUTE_MS),
    ),
  };
}

/** An account can lack an entry in the system's list of users. */
export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USERNAME ?? process.env.USER ?? '';
  }
}
