import type { z } from 'zod';
import { InputError, isMessageKey, message, type Message } from '../../messages/message.ts';
import { faultAt, type Path } from './faults.ts';

export function parseWith<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.flatMap((issue) => describeIssue(issue, data)));
}

function describeIssue(issue: z.core.$ZodIssue, data: unknown): Message[] {
  const at = (path: Path, fix: Message): Message => faultAt(path, valueAt(data, path), fix);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => at([...issue.path, key], message('fix.unknownField')));
  }
  return [at(issue.path, fixFor(issue))];
}

function fixFor(issue: z.core.$ZodIssue): Message {
  if (isMessageKey(issue.message)) return message(issue.message);
  switch (issue.code) {
    case 'invalid_type': {
      const key = `fix.type.${issue.expected}`;
      return message(isMessageKey(key) ? key : 'fix.type.object');
    }
    case 'too_small':
      if (issue.origin === 'array') return message('fix.tooFew', { limit: Number(issue.minimum) });
      return message(issue.inclusive ? 'fix.atLeast' : 'fix.above', { limit: Number(issue.minimum) });
    case 'too_big': {
      const key = issue.origin === 'array' ? 'fix.tooMany' : issue.origin === 'string' ? 'fix.tooLong' : 'fix.atMost';
      return message(key, { limit: Number(issue.maximum) });
    }
    case 'invalid_value':
      return message('fix.oneOf', { choices: issue.values.map(String).join(', ') });
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options)
        ? message('fix.oneOf', { choices: issue.options.map(String).join(', ') })
        : message('fix.seeFormat');
    default:
      return message('fix.seeFormat');
  }
}

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (part, key) => (part && typeof part === 'object' ? Reflect.get(part, key) : undefined),
    data,
  );
}
