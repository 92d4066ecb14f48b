import type { Grid } from '../../../shared/constraints/grid.ts';
import { compareStandings, type Standing } from '../../../shared/constraints/score.ts';
import { gathered, type Crew } from './crew.ts';

/** A roster with its standing, kept while the search moves on. */
export interface Solution extends Standing {
  grid: Grid;
}

export function snapshot({ grid, broken, open, urgent, objective }: Solution): Solution {
  return { grid: grid.slice(), broken, open, urgent, objective };
}

/** The best of the seats' rosters. Of equal ones all take the first. */
export function bestOfAll<Found extends Solution | undefined>(crew: Crew, own: Found): Found {
  return gathered(crew, own).reduce((a, b) => (b && (!a || compareStandings(b, a) < 0) ? b : a));
}
