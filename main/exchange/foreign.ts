import { emptyPlan } from '../../shared/editing/systems.ts';
import { applyReading } from '../../shared/import/apply.ts';
import type { Sheet } from '../../shared/import/cells/sheet.ts';
import type { DateOrder } from '../../shared/import/cells/values.ts';
import { correctionsSchema } from '../../shared/import/description.ts';
import { surveyOf } from '../../shared/import/detect/propose.ts';
import { isForm } from '../../shared/import/forms.ts';
import { describeMeaning } from '../../shared/import/meaning/meanings.ts';
import { questionsOf } from '../../shared/import/questions/questions.ts';
import { readSurvey } from '../../shared/import/reading.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import type { PlanArchive } from '../../shared/storage/versions.ts';
import { today } from '../../shared/time/dates.ts';

export interface Converted {
  archive: PlanArchive;
  /** Open questions, guesses, and then what was skipped. */
  notes: Message[];
  needsDecision: boolean;
}

/** Another program's sheet as a new plan, by the importer's first guesses. */
export function readForeign(sheets: Sheet[], name: string, order?: DateOrder): Converted {
  if (isForm(sheets)) throw new InputError(message('fault.formNeedsPlan'));
  const empty = emptyPlan(name.slice(0, 200), today(), today());
  const reading = readSurvey(surveyOf(sheets, empty, name), correctionsSchema.parse({ order }), true);
  const { plan, grid } = applyReading(empty, undefined, reading, 'plan');
  const questions = questionsOf(reading.doubts).map(({ doubts }) => ({
    inTurn: doubts.map(({ about, text }) => (about === 'order' ? message('fault.dateOrderFlag', text.params) : text)),
  }));
  const guesses = [...reading.words.values()]
    .filter(({ certainty }) => certainty !== 'read')
    .map(({ text, meaning }) => message('convert.guess', { word: text, meaning: describeMeaning(meaning, empty) }));
  return {
    archive: { plan, draft: grid && { start: plan.start, ...toLines(plan, grid) } },
    notes: [
      ...questions.map((text) => message('convert.question', { text })),
      ...guesses,
      ...reading.skipped.map(({ text }) => message('convert.skipped', { text })),
    ],
    needsDecision: questions.length > 0,
  };
}
