import type { Fault } from './faults.ts';

export function faultKey({ kind, nets, x, y }: Fault): string {
  return `${kind} ${nets} ${x} ${y}`;
}

/** Several segments and a via may all meet at one short. */
export function withoutRepeats(faults: Fault[]): Fault[] {
  const seen = new Set<string>();
  return faults.filter((fault) => seen.size < seen.add(faultKey(fault)).size);
}
