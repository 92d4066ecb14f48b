import { computed, shallowRef } from 'vue';
import type { CellRef } from '../../../shared/import/cells/table.ts';
import {
  correct,
  correctionsSchema,
  type CellMark,
  type Corrections,
  type Meaning,
} from '../../../shared/import/description.ts';
import type { Survey } from '../../../shared/import/detect/propose.ts';
import { readSurvey, type Reading } from '../../../shared/import/reading.ts';
import { lasting, relocated } from '../../../shared/import/recall.ts';
import { useRemembered } from './use-remembered.ts';

/** Cells of one sheet. */
export type SheetArea = Pick<CellMark, 'sheet' | 'top' | 'bottom' | 'left' | 'right' | 'whole'>;

/** A file while the user looks at it and corrects its reading. */
export interface SheetImport {
  readonly survey: Survey;
  readonly reading: Reading;
  readonly corrections: Corrections;
  readonly recalled: boolean;
  readonly canUndo: boolean;
  /** The sheet on screen. */
  readonly sheet: number;
  readonly selection: SheetArea | undefined;
  select(area: SheetArea | CellRef): void;
  change(fields: Partial<Corrections>): void;
  setMeaning(word: string, meaning: Meaning): void;
  setBlock(place: string, fields: Corrections['blocks'][string]): void;
  undo(): void;
  forget(): void;
  remember(): Promise<null>;
}

export function useSheetImport(fileName: string, survey: () => Survey, isNew: () => boolean): SheetImport {
  const { choices, recalled, remember } = useRemembered('grid', fileName, correctionsSchema, {
    out: (corrections) => lasting(corrections, survey().tables),
    in: (corrections) => relocated(corrections, survey().tables),
  });
  const earlier = shallowRef<Corrections[]>([]);
  const selection = shallowRef<SheetArea>();
  const reading = computed(() => readSurvey(survey(), choices.value, isNew()));
  function change(fields: Partial<Corrections>): void {
    earlier.value = [...earlier.value, choices.value];
    choices.value = { ...choices.value, ...fields };
  }
  return {
    get survey() {
      return survey();
    },
    get reading() {
      return reading.value;
    },
    get corrections() {
      return choices.value;
    },
    get recalled() {
      return recalled.value;
    },
    get canUndo() {
      return earlier.value.length > 0;
    },
    get sheet() {
      return selection.value?.sheet ?? reading.value.sheet;
    },
    get selection() {
      return selection.value;
    },
    select(area) {
      selection.value =
        'row' in area
          ? { sheet: area.sheet, top: area.row, bottom: area.row, left: area.column, right: area.column }
          : area;
    },
    change,
    setMeaning: (word, meaning) => change({ codes: correct(choices.value.codes, word, meaning) }),
    setBlock: (place, fields) =>
      change({ blocks: { ...choices.value.blocks, [place]: { ...choices.value.blocks[place], ...fields } } }),
    undo() {
      [choices.value, earlier.value] = [earlier.value.at(-1) ?? choices.value, earlier.value.slice(0, -1)];
    },
    forget() {
      change({
        layout: undefined,
        order: undefined,
        weekly: undefined,
        only: undefined,
        stays: undefined,
        ...correctionsSchema.parse({}),
      });
      recalled.value = false;
    },
    remember,
  };
}
