import { formatNumber, numberLocale, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { Booking } from '../../../shared/plan/hours/ledger.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { ClosedMonth } from '../../../shared/report/hours/closed-month.ts';
import type { Leave } from '../../../shared/report/hours/leave.ts';
import { HOUR } from '../../../shared/time/clock.ts';

export interface AccountColumn {
  title: string;
  /** It is reported, and is no part of the balance. */
  isAside?: boolean;
  minutes(booking: Booking): number;
}

/** The parts of an account that this plan uses. */
export function columnsOf(plan: Plan): AccountColumn[] {
  const { supplements = [], adjustments = [], shifts } = plan;
  const part = (name: 'target' | 'worked' | 'absent' | 'credit' | 'corrections' | 'onCall'): AccountColumn => ({
    title: t(`account.${name}`),
    minutes: (booking) => booking[name],
  });
  return [
    part('target'),
    part('worked'),
    part('absent'),
    ...(supplements.some(({ timeShare }) => timeShare) ? [part('credit')] : []),
    ...(adjustments.some(({ kind }) => kind === 'correction') ? [part('corrections')] : []),
    ...supplements.map((supplement, i) => ({
      title: nameOf(supplement),
      isAside: true,
      minutes: (booking: Booking) => booking.supplements[i],
    })),
    ...(shifts.some(isOnCall) ? [{ ...part('onCall'), isAside: true }] : []),
  ];
}

export function formatMinutes(minutes: number, digits = 2): string {
  return (minutes / HOUR)
    .toLocaleString(numberLocale(), {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: 'negative',
    })
    .replace('-', '−');
}

export function formatBalance(minutes: number, digits = 2): string {
  const text = formatMinutes(minutes, digits);
  return minutes > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** Leave is kept in hours, and talked about in days. */
export function leaveDays(leave: Leave, minutes: number): string {
  return formatNumber(leave.day > 0 ? minutes / leave.day : 0, 1).replace('-', '−');
}

export function describeClosing({ closedAt, user }: ClosedMonth): string {
  return closedAt && user ? t('close.by', { time: { moment: closedAt }, user }) : t('close.mark');
}

export function describeLeave(leave: Leave): string {
  const { year, due, taken, planned, left } = leave;
  const summary = t('leave.summary', {
    year: String(year),
    due: leaveDays(leave, due),
    taken: leaveDays(leave, taken - planned),
    planned: leaveDays(leave, planned),
    left: leaveDays(leave, left),
    hours: formatNumber(left / HOUR, 1).replace('-', '−'),
  });
  return [summary, describeLapse(leave)].filter(Boolean).join(' ');
}

export function describeLapse(leave: Leave): string | undefined {
  const { after, minutes = 0, hasPassed } = leave.lapse ?? {};
  return (
    after &&
    t(hasPassed ? 'leave.lapsed' : 'leave.willLapse', { days: leaveDays(leave, minutes), date: { date: after } })
  );
}
