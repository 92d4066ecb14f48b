import { GRID_USES, type GridUse } from '../../../shared/import/apply.ts';
import { isOfPlan } from '../../../shared/import/changes/merge.ts';
import { correctionsSchema } from '../../../shared/import/description.ts';
import type { Survey } from '../../../shared/import/detect/propose.ts';
import { isForm } from '../../../shared/import/forms.ts';
import { readSurvey } from '../../../shared/import/reading.ts';
import { hasStaffList } from '../../../shared/import/staff-list.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { OpenedFile } from '../../../shared/tasks.ts';

/** Of a whole plan, `replace` takes what was edited in the file as far as that is known, and `overwrite` all that differs. */
export type Use = GridUse | 'replace' | 'overwrite' | 'copy' | 'forms' | 'staffList';

export function isFileOf({ archive, base }: OpenedFile, plan: Plan): boolean {
  const own = base ?? archive;
  return !!own && isOfPlan(own.plan, plan);
}

/** What files can be imported as, the likeliest first. */
export function usesOf(files: OpenedFile[], open: Plan | undefined, survey: () => Survey): Use[] {
  const [file] = files;
  if (file.archive && !open) return ['copy'];
  if (file.archive && open)
    return !isFileOf(file, open)
      ? ['copy', 'replace']
      : file.base
        ? ['replace', 'overwrite', 'copy']
        : ['replace', 'copy'];
  if (files.some(({ sheets }) => isForm(sheets))) return ['forms'];
  if (!open && survey().proposals.some(([best]) => best && best.layout !== 'list')) return ['plan', 'staffList'];
  const { dates, blocks, entries, words } = readSurvey(survey(), correctionsSchema.parse({}), !open);
  const isStaff =
    hasStaffList(file.sheets) && !blocks.some(({ isGrid, used }) => used && isGrid) && entries.length === 0;
  if (!open) return isStaff ? ['staffList', 'plan'] : ['plan', 'staffList'];
  const overlaps = dates.some((date) => open.start <= date && date <= open.end);
  const isLeave = entries.length > 0 && entries.every(({ word }) => words.get(word)?.meaning.kind === 'absence');
  const within = isLeave ? 'absences' : 'roster';
  const likeliest = isStaff
    ? 'staffList'
    : overlaps || isLeave || dates.length === 0
      ? within
      : dates[0] < open.start
        ? 'history'
        : 'plan';
  return [...new Set<Use>([likeliest, ...GRID_USES, 'staffList'])];
}
