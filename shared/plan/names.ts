import type { Shift } from './format/schema.ts';
import { SHIFT_COLORS, type ShiftColor } from './palette.ts';

export function nameOf(item: { id: string; name?: string }): string {
  return item.name?.trim() ? item.name : item.id;
}

export function codeOf(shift: Shift): string {
  return shift.code ?? shift.id;
}

/** Names as a roster shows them, no two alike: namesakes are told apart by their id. Stored rules and workbooks use them. */
export function rowNames(employees: { id: string; name?: string }[]): string[] {
  const namesakes = Map.groupBy(employees, nameOf);
  const labels = employees.map((employee) =>
    namesakes.get(nameOf(employee))?.length === 1 ? nameOf(employee) : `${nameOf(employee)} (${employee.id})`,
  );
  const taken = new Set(labels);
  if (taken.size === labels.length) return labels;
  // Someone's own name can be another's "name (id)".
  return labels.map((first, index) => {
    if (labels.indexOf(first) === index) return first;
    let label = first;
    while (taken.has(label)) label += ` (${employees[index].id})`;
    taken.add(label);
    return label;
  });
}

export function colorOf(shifts: Shift[], index: number): ShiftColor {
  const { color, hours, type } = shifts[index];
  if (color) return color;
  // The same hours at another desk are the same time of day.
  const first = shifts.findIndex((other, i) => i === index || (other.hours === hours && other.type !== type));
  return shifts[first].color ?? SHIFT_COLORS[first % SHIFT_COLORS.length];
}
