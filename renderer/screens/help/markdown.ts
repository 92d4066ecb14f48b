import type { MarkedToken, Token } from 'marked';
import { h, type VNodeChild } from 'vue';

export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-');
}

/** Builds elements and never HTML text. `follow` gives what a link does, or nothing if it leads out of the help. */
export function render(tokens: Token[], follow: (target: string) => (() => unknown) | undefined): VNodeChild[] {
  const inner = (parent: { tokens?: Token[] }): VNodeChild[] => render(parent.tokens ?? [], follow);
  return (tokens as MarkedToken[]).map((token) => {
    switch (token.type) {
      case 'heading':
        return h(`h${token.depth + 2}`, { 'data-anchor': anchorOf(token.text) }, inner(token));
      case 'paragraph':
        return h('p', inner(token));
      case 'strong':
      case 'em':
        return h(token.type, inner(token));
      case 'codespan':
        return h('code', token.text);
      case 'code':
        return h('pre', token.text);
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          token.items.map((item) => h('li', inner(item))),
        );
      case 'table':
        return h('table', [
          h(
            'thead',
            h(
              'tr',
              token.header.map((cell) => h(cell.text ? 'th' : 'td', inner(cell))),
            ),
          ),
          h(
            'tbody',
            token.rows.map((row) =>
              h(
                'tr',
                row.map((cell) => h('td', inner(cell))),
              ),
            ),
          ),
        ]);
      case 'link': {
        const onClick = follow(token.href);
        return onClick ? h('button', { class: 'link accent', onClick }, inner(token)) : inner(token);
      }
      case 'text':
        return token.tokens ? inner(token) : token.text;
      case 'escape':
        return token.text;
      default:
        return null;
    }
  });
}
