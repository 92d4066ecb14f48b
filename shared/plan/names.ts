import { SHIFT_COLORS, type ShiftColor } from '../palette.ts';
import type { Shift } from './schema.ts';

export function nameOf(item: { id: string; name?: string }): string {
  return item.name || item.id;
}

export function codeOf(shift: Shift): string {
  return shift.code ?? shift.id;
}

/** Names as a roster shows them: namesakes are told apart by their id. */
export function rowNames(employees: { id: string; name?: string }[]): string[] {
  const namesakes = Map.groupBy(employees, nameOf);
  return employees.map((employee) =>
    namesakes.get(nameOf(employee))?.length === 1 ? nameOf(employee) : `${nameOf(employee)} (${employee.id})`,
  );
}

export function colorOf(shifts: Shift[], index: number): ShiftColor {
  return shifts[index].color ?? SHIFT_COLORS[index % SHIFT_COLORS.length];
}
