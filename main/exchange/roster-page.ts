import { createHash } from 'node:crypto';
import { OFF, type Grid } from '../../shared/constraints/grid.ts';
import { currentLanguage, formatDate, formatDates, formatWeekday, t } from '../../shared/messages/translate.ts';
import { range } from '../../shared/numbers.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { WorkingTime } from '../../shared/plan/hours/working-time.ts';
import { codeOf, colorOf, rowNames } from '../../shared/plan/names.ts';
import { PALETTE } from '../../shared/plan/palette.ts';
import { realTimesIn, realTimesOf } from '../../shared/report/duty-text.ts';
import {
  earlierHoursFrom,
  HOLIDAY_FILL,
  isInTeam,
  notices,
  shadeOf,
  showsAbsent,
  weekLabel,
} from '../../shared/report/handout.ts';
import { describeShift, formatHours } from '../../shared/report/sentences.ts';
import { daysIn, type DayRange } from '../../shared/time/days.ts';

const STYLE = `
body{margin:0 auto;padding:12px;max-width:1280px;font:15px/1.35 system-ui,sans-serif;color:#1b2330;background:#fff}
h1{margin:0;font-size:20px}h2{margin:20px 0 4px;font-size:17px}h3{margin:12px 0 4px;font-size:15px}
p,ul{margin:6px 0;padding:0;list-style:none;font-size:13px;overflow-wrap:anywhere}li{margin:3px 0}
summary{padding:11px 0;font-weight:600;cursor:pointer}details{border-bottom:1px solid #dfe3ea}
.wide{overflow-x:auto}table{border-spacing:0;font-size:13px;text-align:center}
td,th{min-width:28px;height:28px;padding:0 1px;border:solid #dfe3ea;border-width:0 1px 1px 0;font-weight:600}
.wide tr>:first-child{position:sticky;left:0;max-width:110px;padding:0 6px 0 0;overflow:hidden;background:#fff;font-weight:400;text-align:left;text-overflow:ellipsis;white-space:nowrap}
.own{width:100%;max-width:520px;table-layout:fixed}.own td{height:52px;vertical-align:top}
small{display:block;font-size:10px;font-weight:400}i{font-weight:400}b{padding:1px 5px;border-radius:4px}
.weekend{background:#e6eaf0}.holiday{background:${HOLIDAY_FILL}}.today{box-shadow:inset 0 0 0 2px #11608a}`;

/** Opens the page on today. It reads as well without this, as in a mail program's preview. */
const SCRIPT = `
var now=new Date(),day=new Date(now-now.getTimezoneOffset()*6e4).toISOString().slice(0,10);
document.querySelectorAll('[data-date="'+day+'"]').forEach(function(cell){
cell.classList.add('today');
var wide=cell.closest('.wide'),part=cell.closest('details');
if(wide){part.open=true;wide.scrollLeft=cell.offsetLeft-140;if(part.offsetTop>innerHeight/2)part.scrollIntoView()}
else part.addEventListener('toggle',function(){if(part.open)cell.scrollIntoView({block:'center'})})});`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function list(lines: string[]): string {
  return lines.length > 0 ? `<ul>${lines.map((line) => `<li>${escaped(line)}`).join('')}</ul>` : '';
}

function starred(lines: string[]): string[] {
  return lines.map((line) => `* ${line}`);
}

interface Shown {
  context: PlanContext;
  grid: Grid;
  parts: Plan[];
}

/**
 * The roster as one read-only page that loads nothing. It shows no reason for an absence, and only public notes. `parts` are
 * the linked plans that it is joined from, each of which has its own codes.
 */
export function writeRosterPage(context: PlanContext, grid: Grid, state?: string, parts = [context.plan]): string {
  const { plan, calendar } = context;
  const shown = { context, grid, parts };
  const names = rowNames(plan.employees);
  const monthName = ({ from }: DayRange): string => escaped(formatDate(calendar.dates[from], 'month'));
  const colors = plan.shifts.map((_, index) => {
    const { fill, ink } = PALETTE[colorOf(plan.shifts, index)];
    return `.s${index + 1}{background:${fill};color:${ink}}`;
  });
  const legend = plan.shifts.map((shift, index) => {
    const codes = new Set(parts.flatMap(({ shifts }) => shifts.filter(({ id }) => id === shift.id).map(codeOf)));
    return `<li><b class=s${index + 1}>${escaped([...codes].join(', '))}</b> ${escaped(describeShift(plan, shift))}`;
  });
  const team = calendar
    .months()
    .map((month) => `<details><summary>${monthName(month)}</summary>${teamTable(shown, names, month)}</details>`);
  const people = names.map((name, employee) => {
    const months = calendar.months().map((month) => `<h3>${monthName(month)}</h3>${ownTable(shown, employee, month)}`);
    return `<details><summary>${escaped(name)}</summary>${months.join('')}</details>`;
  });
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');
  return [
    `<!doctype html><html lang=${currentLanguage()}><meta charset=utf-8><meta name=viewport content="width=device-width,initial-scale=1">`,
    `<meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">`,
    `<title>${escaped(plan.name)}</title><style>${STYLE}${colors.join('')}</style>`,
    `<h1>${escaped(plan.name || t('screen.roster'))}</h1><p>${escaped([formatDates(plan.start, plan.end), state].filter(Boolean).join(' · '))}</p>`,
    `<h2>${t('print.month')}</h2>`,
    ...team,
    `<h2>${t('print.person')}</h2>`,
    ...people,
    `<h2>${t('book.legend')}</h2><ul>${legend.join('')}<li><i>${t('handout.absentMark')}</i> ${t('legend.absent')}<li><b class=holiday>1</b> ${t('legend.holiday')}</ul>${list(earlierHoursFrom(plan, plan.start))}`,
    `<script>${SCRIPT}</script></html>\n`,
  ].join('\n');
}

/** A cell's class, and its codes with or without their hours. */
function dutyOf({ context, grid, parts }: Shown, employee: number, day: number, withHours: boolean): [string, string] {
  const { plan, calendar } = context;
  const duty = grid[employee * calendar.days + day];
  const singles = calendar.alphabet.members[duty];
  if (duty === OFF)
    return [shadeOf(context, day), showsAbsent(context, employee, day) ? `<i>${t('handout.absentMark')}</i>` : ''];
  const hours = formatHours(WorkingTime.of(context).hoursOf(employee, day, duty, singles[0])).replaceAll(':00', '');
  const { shifts } = parts.findLast(({ start }) => start <= calendar.dates[day]) ?? plan;
  const codes = calendar.alphabet
    .shiftsOf(duty)
    .map((shift) => escaped(codeOf(shifts.find(({ id }) => id === shift.id) ?? shift)))
    .join('+');
  const mark = realTimesOf(context, grid, employee, day) === undefined ? '' : '<sup>*</sup>';
  return [`s${singles[0]}`, withHours ? `${codes}${mark}<small>${hours}</small>` : codes + mark];
}

function teamTable(shown: Shown, names: string[], month: DayRange): string {
  const { context, grid } = shown;
  const { calendar } = context;
  const days = range(month.from, month.to);
  const weeks = calendar
    .weeks(month)
    .map((week) => `<td colspan=${daysIn(week)}><small>${weekLabel(calendar, week)}</small>`);
  const dates = days.map((day) => {
    const date = calendar.dates[day];
    return `<th class=${shadeOf(context, day)} data-date=${date}><small>${formatDate(date, 'shortWeekday').slice(0, 2)}</small>${Number(date.slice(8))}`;
  });
  const rows = names.map((name, employee) => {
    if (!isInTeam(context, employee, month)) return '';
    const cells = days
      .map((day) => dutyOf(shown, employee, day, false))
      .map(([look, text]) => `<td class=${look}>${text}`);
    return `<tr><th scope=row>${escaped(name)}${cells.join('')}`;
  });
  const notes = [...starred(realTimesIn(context, grid, month)), ...notices(context, month)];
  return `<div class=wide tabindex=0><table><tr><td>${weeks.join('')}<tr><td>${dates.join('')}${rows.join('')}</table></div>${list(notes)}`;
}

function ownTable(shown: Shown, employee: number, month: DayRange): string {
  const { context, grid } = shown;
  const { calendar } = context;
  const heads = range(1, 7).map((weekday) => `<th><small>${formatWeekday(weekday, 'shortWeekday')}</small>`);
  const weeks = calendar.weeks(month).map(({ from, to }) => {
    const cells = range(from, to).map((day) => {
      const [look, text] = dutyOf(shown, employee, day, true);
      return `<td class=${look} data-date=${calendar.dates[day]}><small>${Number(calendar.dates[day].slice(8))}</small>${text}`;
    });
    return `<tr>${'<td>'.repeat(calendar.weekdays[from])}${cells.join('')}`;
  });
  const notes = [...starred(realTimesIn(context, grid, month, employee)), ...notices(context, month, employee)];
  return `<table class=own><tr>${heads.join('')}${weeks.join('')}</table>${list(notes)}`;
}
