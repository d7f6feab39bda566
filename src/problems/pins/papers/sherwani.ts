export const SHERWANI = 'Sherwani, “Algorithms for VLSI physical design automation”, 1999';

/** For the methods that we know from that book's summary, and not from their own papers. */
export function describedBySherwani(origin: string): string {
  return `${origin}, as described by ${SHERWANI}`;
}
