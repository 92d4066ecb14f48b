import { computed, shallowRef, watch, type ShallowRef } from 'vue';
import { numberLocale, t } from '../../../shared/messages/translate.ts';
import { fold } from '../../../shared/messages/typed-text.ts';
import { nameOf, rowNames } from '../../../shared/plan/names.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

export const ORDERS = ['team', 'name', 'balance', 'duty'] as const;
export const GROUPINGS = ['none', 'groups', 'licenses'] as const;

export interface RowChoice {
  search: string;
  order: (typeof ORDERS)[number];
  grouping: (typeof GROUPINGS)[number];
  /** Empty, or `group` or `license` with an id after a space. */
  filter: string;
}

export const ALL_ROWS: RowChoice = { search: '', order: 'team', grouping: 'none', filter: '' };

/** Who is shown, in which order and under which headings. An edit of the roster moves no row. */
export function useRows(
  choice: RowChoice,
  day: () => number,
): ShallowRef<{ employees: number[]; captions: (string | undefined)[] }> {
  const plans = usePlan();
  const roster = useRoster();

  function arrange(): { employees: number[]; captions: (string | undefined)[] } {
    const { employees, groups, shiftTypes } = plans.plan;
    const { days, alphabet } = plans.problem.calendar;
    const names = rowNames(employees);
    const keys = employees.map((_, row) => {
      if (choice.order === 'balance') return roster.accounts.balanceAt(row);
      return choice.order === 'duty'
        ? (alphabet.members[roster.grid[row * days + day()]][0] ?? alphabet.members.length)
        : 0;
    });
    const headings = employees.map((person) => {
      if (choice.grouping === 'none') return '';
      const own =
        choice.grouping === 'groups'
          ? groups.filter(({ id }) => person.groups?.includes(id))
          : shiftTypes.filter(({ id }) => person.licenses.includes(id));
      return own.map(nameOf).join(', ') || t('rows.others');
    });
    const matches = (row: number): boolean => {
      const { groups: own = [], licenses } = employees[row];
      const tags = ['', ...own.map((id) => `group ${id}`), ...licenses.map((id) => `license ${id}`)];
      return tags.includes(choice.filter) && fold(names[row]).includes(fold(choice.search));
    };
    const shown = [...employees.keys()]
      .filter(matches)
      .sort(
        (a, b) =>
          headings.indexOf(headings[a]) - headings.indexOf(headings[b]) ||
          (choice.order === 'name'
            ? names[a].localeCompare(names[b], numberLocale(), { numeric: true })
            : keys[a] - keys[b]),
      );
    return {
      employees: shown,
      captions: shown.map((row, i) =>
        i > 0 && headings[row] === headings[shown[i - 1]] ? undefined : headings[row] || undefined,
      ),
    };
  }

  const rows = shallowRef(arrange());
  const team = computed(() =>
    JSON.stringify(plans.plan.employees.map(({ id, name, groups, licenses }) => [id, name, groups, licenses])),
  );
  watch([choice, team], () => (rows.value = arrange()));
  return rows;
}
