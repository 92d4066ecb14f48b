import { isMessageKey, type MessageKey } from '../../messages/message.ts';
import type { Law } from './sets.ts';

import eu from '../../../resources/rule-sets/eu-paragraphs.json' with { type: 'json' };
import german from '../../../resources/rule-sets/german-paragraphs.json' with { type: 'json' };
import swiss from '../../../resources/rule-sets/swiss-paragraphs.json' with { type: 'json' };

/** What becomes of one paragraph of a statute. It may be checked in one part and not in another. */
interface Paragraph {
  /** By `keyOf`. */
  rules?: string[];
  options?: string[];
  /** Each names a message `notChecked.<topic>`, which says what and why. */
  notChecked?: string[];
}

export const PARAGRAPHS: Record<Law, Record<string, Paragraph>> = { swiss, german, eu };

/** What a law's set leaves unchecked, each with its paragraphs. */
export function uncheckedTopics(law: Law): { topic: MessageKey; articles: string }[] {
  const rows = Object.entries(PARAGRAPHS[law]);
  const gaps = rows.flatMap(([name, { notChecked = [] }]) =>
    notChecked.map((topic) => ({ name, key: `notChecked.${topic}` })),
  );
  const all = rows.map(([name]) => name);
  return [...Map.groupBy(gaps, ({ key }) => key)].flatMap(([topic, own]) =>
    isMessageKey(topic)
      ? {
          topic,
          articles: cite(
            own.map(({ name }) => name),
            all,
          ),
        }
      : [],
  );
}

const articleOf = (name: string): string => name.replace(/\(.*/, '');
const statuteOf = (name: string): string => name.replace(/\d+[a-z]?$/, '');

/** Such as `ArG 16, 17(1)(2); ArGV 1 27`. An article with all its paragraphs stands alone. */
function cite(names: string[], all: string[]): string {
  const articles = Map.groupBy(names, articleOf);
  const paragraphsOf = (article: string): string => {
    const own = articles.get(article) ?? [];
    const isWhole = own.length === all.filter((name) => articleOf(name) === article).length;
    return isWhole ? '' : own.map((name) => name.slice(article.length)).join('');
  };
  return [...Map.groupBy(articles.keys(), statuteOf)]
    .map(
      ([statute, own]) =>
        statute + own.map((article) => article.slice(statute.length) + paragraphsOf(article)).join(', '),
    )
    .join('; ');
}
