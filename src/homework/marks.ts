/** What marking gives, and how it is written. */
import { csvText } from '../run/csv.ts';
import type { HomeworkFile, Key } from './schema.ts';

export const STATUSES = [
  'optimal',
  'legal',
  'illegal',
  'unworked',
  'twice',
  'altered',
  'foreign',
  'unreadable',
  'missing',
] as const;

export type Status = (typeof STATUSES)[number];

/** A file that was handed in, or a student without one. An exercise that cannot be trusted has no figures. */
export interface Mark {
  name: string;
  /** From the class list, or the number of the exercise. */
  id?: string;
  file?: string;
  status: Status;
  legal: boolean | null;
  vias: number | null;
  optimum: number | null;
  /** The vias of the exercise as it was handed out. */
  start: number | null;
  note: string;
  work?: Exclude<HomeworkFile, Key>;
}

export interface Marks {
  /** Of the key, if there was one. */
  title?: string;
  /** What the exercises were checked against. */
  basis: string;
  rows: Mark[];
}

export const COLUMNS = ['name', 'id', 'status', 'legal', 'vias', 'optimum', 'start', 'file', 'note'] as const;

export function marksCsv({ rows }: Marks): string {
  return csvText([[...COLUMNS], ...rows.map((row) => COLUMNS.map((column) => row[column] ?? null))]);
}

export function tallyOf({ rows }: Marks): [Status, number][] {
  const all = STATUSES.map((status): [Status, number] => [status, rows.filter((row) => row.status === status).length]);
  return all.filter(([, count]) => count > 0);
}
