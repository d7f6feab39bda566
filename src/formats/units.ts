/** What one of a file's units is in ps and in fF. */
export interface Units {
  ps: number;
  femtofarads: number;
}

export const DECIMAL = /^[-+]?(\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const POWERS: Record<string, number> = { f: -15, p: -12, n: -9, u: -6, m: -3, '': 0, k: 3 };
/** The powers of ten of ps, fF, ohms and µm. */
const OURS = { s: -12, f: -15, ohm: 0, m: -6 };

/** Null for anything but a finite decimal number. */
export function decimal(text: string): number | null {
  const value = Number(text);
  return Number.isFinite(value) && DECIMAL.test(text) ? value : null;
}

/** A unit such as `10ps`, `1 PF` or `kOhm`, in ps, fF, ohms or µm. Null if it is no such unit of that quantity. */
export function scaleOf(text: string, quantity: keyof typeof OURS): number | null {
  const match = new RegExp(`^(.*?)\\s*([fpnumk]?)${quantity}$`).exec(text.trim().toLowerCase());
  const count = match && decimal(match[1] || '1');
  return match && count && count > 0 ? count * 10 ** (POWERS[match[2]] - OURS[quantity]) : null;
}
