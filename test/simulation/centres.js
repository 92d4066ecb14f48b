import { datesIn, later } from './oracle.js';

/** They run across New Year, the changes of the clock, and a short February. */
const STARTS = ['2026-11-20', '2027-01-01', '2027-02-10', '2027-05-01', '2027-09-20', '2027-12-01'];
const ZONES = ['Europe/Zurich', 'Europe/Zurich', 'Europe/Lisbon', 'America/New_York'];
const SYSTEMS = [
  { shifts: { D: '06:00-18:00', N: '18:00-06:00' }, cycle: 'DN---' },
  { shifts: { M: '06:00-14:00', A: '14:00-22:00', N: '22:00-06:00' }, cycle: 'MAN--' },
  { shifts: { M: '06:00-10:00,15:00-19:00', N: '19:00-06:00' }, cycle: 'MN--' },
];
const daily = (heads) => ({ weekday: heads, weekend: heads, holiday: heads });

/** A small control centre with a roster that covers it. It may have two desks, office days, on-call, accounts and a demand by the hour. */
export function drawCentre(dice) {
  const start = later(dice.pick(STARTS), dice.chance(0.5) ? 0 : dice.below(12));
  const dates = datesIn(start, later(start, dice.between(45, 75)));
  const system = dice.pick(SYSTEMS);
  const desks = dice.chance(0.25) ? ['T', 'U'] : ['T'];
  const [hasAccounts, hasOffice, hasOnCall] = [0.85, 0.6, 0.4].map((share) => dice.chance(share));
  const idOf = (letter, desk) => (desk === 'T' ? letter : letter + desk);
  const shifts = desks.flatMap((desk) =>
    Object.entries(system.shifts).map(([letter, hours]) => ({
      id: idOf(letter, desk),
      type: desk,
      hours,
      ...(letter === 'N' && dice.chance(0.4) && { creditedHours: 7.5 }),
      cover: daily(1),
    })),
  );
  if (hasOffice) shifts.push({ id: 'O', type: 'T', hours: '08:00-17:00', creditedHours: 8.5, cover: daily(0) });
  if (hasOnCall)
    shifts.push({
      id: 'P',
      type: 'T',
      hours: '17:00-08:00',
      creditedHours: 0,
      paidHours: 1,
      cover: daily(1),
      ...(hasOffice && { alongside: ['O'] }),
    });
  const crews = desks.flatMap((desk) => [...system.cycle].map((_, offset) => ({ desk, offset })));
  const employees = [...crews, {}, {}].map((_, i) => ({
    id: `E${i + 1}`,
    name: `Person ${i + 1}`,
    licenses: desks,
    fte: dice.pick([1, 1, 0.8, 0.6]),
    ...(dice.chance(0.3) && { carried: { hours: dice.between(-20, 20), leave: dice.between(0, 16) } }),
  }));
  const holidays = dice.some(dates).sort();
  const isOfficeDay = (date) => hasOffice && ![0, 6].includes(new Date(date).getUTCDay()) && !holidays.includes(date);
  const rows = employees.map((_, i) =>
    dates.map((date, day) => {
      const { desk, offset } = crews[i] ?? {};
      if (desk)
        return [system.cycle[(day + offset) % system.cycle.length]].flatMap((one) =>
          one === '-' ? [] : idOf(one, desk),
        );
      // The last person is a spare, and has no duty at all.
      return i > crews.length ? [] : [...(isOfficeDay(date) ? 'O' : ''), ...(hasOnCall ? 'P' : '')];
    }),
  );
  const line = (at) => Object.fromEntries(employees.map(({ id }, i) => [id, rows[i].map((cell) => cell[at] ?? null)]));
  const away = dice.pick(dates);
  const plan = {
    format: 'watchbill-plan',
    version: 1,
    name: 'Centre',
    start,
    end: dates.at(-1),
    timeZone: dice.pick(ZONES),
    holidays,
    shiftTypes: desks.map((id) => ({ id })),
    shifts,
    specialCover: hasOffice ? [{ shift: 'O', weekdays: [1, 2, 3, 4, 5], min: 0 }] : [],
    groups: [{ id: 'G' }],
    employees,
    absences: [
      {
        employee: employees.at(-1).id,
        kind: dice.pick(['sick', 'vacation']),
        from: away,
        to: later(away, dice.between(3, 30)),
      },
    ],
    preferences: [{ employee: 'E1', date: dice.pick(dates), work: false }],
    patterns: [
      {
        id: 'R',
        shifts: [...system.cycle].map((one) => (one === '-' ? null : one)),
        employees: ['E1'],
        starts: [{ employee: 'E1', day: 1 }],
      },
    ],
    rules: [
      { kind: 'restHours', only: 'work', min: 11 },
      { kind: 'hourCount', only: 'work', per: 'week', max: 50 },
    ],
    ...(hasAccounts && {
      weeklyHours: dice.pick([40, 42]),
      supplements: [
        { id: 'night', hours: '23:00-06:00', timeShare: 0.1 },
        { id: 'sunday', hours: '00:00-24:00', days: ['sunday', 'holiday'], timeShare: 0.25 },
      ],
    }),
  };
  if (dice.chance(0.2)) {
    // The same cover, asked for by the hour.
    plan.demand = desks.map((desk) => ({ hours: '06:00-06:00', min: 1, ...(desks.length > 1 && { types: [desk] }) }));
    if (system.cycle.length === 4) for (const entry of plan.demand) entry.hours = '15:00-10:00';
    for (const one of shifts) {
      if (one.id === 'O') one.asNeeded = true;
      else if (one.id !== 'P') plan.specialCover.push({ shift: one.id, min: 0 });
    }
  }
  return { plan, draft: { start, roster: line(0), ...(hasOffice && hasOnCall && { secondLine: line(1) }) } };
}
