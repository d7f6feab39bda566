/** Making it takes as long as reading a small design, so numbers that need no rounding do without. */
let grouped: Intl.NumberFormat | undefined;

/** In full, with thousands separators. */
export function digits(value: number): string {
  const [, whole, fraction = ''] = /^(-?\d+)(\.\d{1,3})?$/.exec(String(value)) ?? [];
  if (whole) return whole.replace(/\B(?=(\d{3})+$)/g, ',') + fraction;
  grouped ??= new Intl.NumberFormat('en-US');
  return grouped.format(value);
}

/** The form of a word that agrees with `count`: "is" or "are". */
export function inflect(count: number, singular: string, plural: string): string {
  return count === 1 ? singular : plural;
}

/** "1 via", "1,204 vias". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${digits(count)} ${inflect(count, singular, plural)}`;
}

const MOST_LISTED = 5;

/** "layer m1", "7 layers (m1, m2, m3, m4, m5, …)". */
export function listed(names: readonly string[], singular: string, plural?: string): string {
  if (names.length === 1) return `${singular} ${names[0]}`;
  const more = names.length > MOST_LISTED ? ', …' : '';
  return `${counted(names.length, singular, plural)} (${names.slice(0, MOST_LISTED).join(', ')}${more})`;
}

export const NO_VALUE = '–';
/** Decimals beyond this many digits in all are noise. */
const FIGURE_DIGITS = 6;

export function figureText(value: number | boolean | null | undefined): string {
  if (value == null) return NO_VALUE;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return digits(Math.abs(value) < 10 ** FIGURE_DIGITS ? Number(value.toPrecision(FIGURE_DIGITS)) : Math.round(value));
}

/** Keeps a small share from being rounded to nothing. */
export function percent(share: number): string {
  const value = 100 * Math.abs(share);
  if (value > 0 && value < 0.005) return '<0.01%';
  return `${value.toFixed(value === 0 ? 0 : value < 10 ? 2 : 1)}%`;
}

export function duration(seconds: number): string {
  if (seconds < 0.001) return '<1 ms';
  return seconds < 1 ? `${Math.round(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`;
}

/** "a, b and c". */
export function andList(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
