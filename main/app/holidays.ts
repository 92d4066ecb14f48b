import type { Answers, Holiday } from '../../shared/api.ts';
import { range } from '../../shared/numbers.ts';
import { HOUR, MINUTE_MS } from '../../shared/time/clock.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import { currentLanguage } from '../../shared/messages/translate.ts';

// Loaded on demand: it holds every country's calendar.
const library = async (): Promise<typeof import('date-holidays').default> => (await import('date-holidays')).default;

/** The countries, the states of one, or the districts of a state. A region's code is `CH`, `CH-VD` or `DE-BY-KATH`. */
export async function listRegions(country?: string): Promise<Answers['holidays.regions']> {
  const calendar = new (await library())();
  const [nation, state] = country?.split('-') ?? [];
  const names: Record<string, string> | undefined = state
    ? calendar.getRegions(nation, state, currentLanguage())
    : country
      ? calendar.getStates(country, currentLanguage())
      : calendar.getCountries(currentLanguage());
  const countries = new Intl.DisplayNames(currentLanguage(), { type: 'region', fallback: 'none' });
  return Object.entries(names ?? {})
    .map(([code, name]) => ({
      code: country ? `${country}-${code}` : code,
      name: (!country && countries.of(code)) || name,
    }))
    .sort((a, b) => a.name.localeCompare(b.name, currentLanguage()));
}

/** A clock change takes an hour from a whole day. */
const WHOLE_DAY_MS = 23 * HOUR * MINUTE_MS;

export async function suggestHolidays(
  region: string,
  start: IsoDate,
  end: IsoDate,
): Promise<Answers['holidays.suggest']> {
  const Calendar = await library();
  const calendarOf = (code: string): InstanceType<typeof Calendar> => {
    const [country, state, district] = code.split('-');
    return new Calendar(
      { country, state, region: district },
      { languages: [currentLanguage(), 'en'], types: ['public'] },
    );
  };
  const holidaysOf = (code: string): (Holiday & { isWhole: boolean })[] => {
    const calendar = calendarOf(code);
    return range(Number(start.slice(0, 4)), Number(end.slice(0, 4)))
      .flatMap((year) => calendar.getHolidays(year))
      .map((one) => ({
        date: one.date.slice(0, 10),
        name: one.name,
        isWhole: Number(one.end) - Number(one.start) >= WHOLE_DAY_MS,
      }))
      .filter(({ date }) => start <= date && date <= end);
  };
  const once = (list: Holiday[]): Holiday[] => [
    ...new Map(list.map(({ date, name }) => [date, { date, name }])).values(),
  ];
  const own = holidaysOf(region);
  const holidays = once(own.filter(({ isWhole }) => isWhole));
  const isNew = ({ date }: Holiday): boolean => !holidays.some((one) => one.date === date);
  const districts = region.split('-').length === 2 ? await listRegions(region) : [];
  return {
    holidays,
    halfDays: once(own.filter(isNew)),
    inDistricts: once(districts.flatMap(({ code }) => holidaysOf(code)).filter((one) => one.isWhole && isNew(one))),
    timeZone: calendarOf(region).getTimezones()?.[0] ?? null,
  };
}
