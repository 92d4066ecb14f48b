import { message, type Message } from '../../messages/message.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import type { Ended } from '../endings.ts';
import type { Edit } from './edit.ts';

/** For a person or a shift that ends. The roster is then out of date, and offers to be mended. */
export function acceptEnding(edit: Edit, { plan, grid }: Ended, text: Message): Message {
  edit.plan = plan;
  edit.setRoster(grid, edit.draft?.madeFor ?? fingerprint(edit.old));
  edit.occasion = { kind: 'change', reason: message('sentence', { text }) };
  edit.notice = true;
  return text;
}
