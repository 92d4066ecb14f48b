import type { CellView, FooterRow } from './cells.ts';

/** A whole row as one background image. Cells too narrow for a letter need no element each. */
export function stripOf(colors: string[], dayWidth: number): string {
  const stops: string[] = [];
  for (let day = 0, from = 0; day < colors.length; day++) {
    if (colors[day + 1] === colors[day]) continue;
    stops.push(`${colors[day]} ${from * dayWidth}px ${(day + 1) * dayWidth}px`);
    from = day + 1;
  }
  return `linear-gradient(to right, ${stops.join()})`;
}

export function stripColor({ chip, absence, wish, problem, was, outside }: CellView, bare: boolean): string {
  if (problem === 'hard') return 'var(--bad)';
  if (was !== undefined) return 'var(--text)';
  if (chip) return chip.strong;
  if (outside) return 'var(--hover)';
  if (absence) return bare && absence.kind === 'vacation' ? 'var(--accent)' : 'var(--line-strong)';
  return bare && wish ? `var(--${wish.work ? 'good' : 'warn'})` : 'transparent';
}

export function footerColor({ problem, depth = 0 }: ReturnType<FooterRow['cell']>): string {
  if (problem) return problem === 'hard' ? 'var(--bad)' : 'color-mix(in srgb, var(--warn) 45%, transparent)';
  return `color-mix(in srgb, var(--good) ${Math.round(45 * depth)}%, transparent)`;
}
