export const SHERWANI = 'Sherwani, “Algorithms for VLSI physical design automation”, 1999';

/** For the methods that we know from that book's summary, and not from their own papers. */
export function describedBySherwani(origin: string): string {
  return `${origin}, as described by ${SHERWANI}`;
}

/** For the methods to which that book gives only a few paragraphs. */
export function afterSherwani(origin: string): string {
  return `After ${origin}: our reading of the summary in ${SHERWANI}`;
}
