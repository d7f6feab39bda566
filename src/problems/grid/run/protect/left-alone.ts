import type { LeftAlone } from '../../../../core/left-alone.ts';
import { CLOCK, FIXED } from '../../model/chip/protected.ts';

/** Beside a net's role: why the protections have put it back. */
export const [ANTENNA, SOLID, SLACK, ROOM] = [4, 5, 6, 7];

const NAMES: [number, LeftAlone['reason']][] = [
  [CLOCK, 'clock'],
  [FIXED, 'fixed'],
  [SLACK, 'slack'],
  [ANTENNA, 'antenna'],
  [SOLID, 'blocked'],
  [ROOM, 'tracks'],
];

/** `reasons` are per net. */
export function leftAloneOf(netNames: string[], reasons: Uint8Array): LeftAlone[] {
  const groups = NAMES.map(([own, reason]) => ({ reason, nets: netNames.filter((_, net) => reasons[net] === own) }));
  return groups.filter(({ nets }) => nets.length > 0);
}
