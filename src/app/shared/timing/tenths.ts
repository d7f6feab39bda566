import { NO_VALUE } from '../../../core/words.ts';

const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** A time in ps, or a load in fF. */
export function tenths(value: number | undefined): string {
  return value === undefined || !Number.isFinite(value) ? NO_VALUE : format.format(value);
}
