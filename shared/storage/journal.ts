import type { Message } from '../messages/message.ts';

/** One command that was stored. */
export interface JournalEntry {
  id: number;
  at: string;
  /** The name of the computer's account. */
  user: string;
  kind: string;
  text: Message;
  /** It changed a worked day or a past account. */
  changesPast: boolean;
  undone: boolean;
}

/** The sentences of the commands that undo and redo would take back or repeat. */
export interface Steps {
  undo?: Message;
  redo?: Message;
}
