import { id } from '../../plan/format/fields.ts';
import { listed } from '../../plan/format/own-part.ts';
import { PARTS } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { exampleOf } from '../../rules/library.ts';
import { defineCommand, patchOf, valuesOf } from './define.ts';
import { withId } from './edit.ts';
import { added, describePatch, removed } from './sentences.ts';

const season = PARTS.season.omit({ id: true });

/** The periods that people care about. */
export const SEASON_COMMANDS = {
  /** The first one brings the rule that shares them out. */
  'season.add': defineCommand({ season }, ({ plan, newId }, command) => {
    const own = { id: newId('P'), ...command.season };
    if (!plan.seasons && !plan.rules.some(({ kind }) => kind === 'fairSeasons'))
      plan.rules.push(exampleOf('fairSeasons', []));
    plan.seasons = [...(plan.seasons ?? []), own];
    return added(nameOf(own));
  }),

  'season.update': defineCommand(
    { season: id, fields: patchOf(PARTS.season, ['name', 'from', 'to', 'withEaster', 'mostOnLeave']) },
    (edit, { season: own, fields }) => {
      const old = withId(edit.old.seasons, own);
      Object.assign(withId(edit.plan.seasons, own), valuesOf(fields));
      return describePatch(edit.old, nameOf(old), old, fields);
    },
  ),

  /** The last one takes the rule along. */
  'season.remove': defineCommand({ season: id }, (edit, { season: own }) => {
    const { plan, old } = edit;
    plan.seasons = listed(plan.seasons?.filter((one) => one.id !== own));
    if (!plan.seasons) plan.rules = plan.rules.filter(({ kind }) => kind !== 'fairSeasons');
    edit.notice = true;
    return removed(nameOf(withId(old.seasons, own)));
  }),
};
