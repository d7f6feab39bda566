import type { Fault } from '../../../core/faults.ts';
import type { Line } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
import { CHANNELS, CM, laneOf, type OpticsRules, type Waveguide } from '../model/optics.ts';

type Connection = Line & { net: number; isLight: boolean; bits: number };

/** Every bit of an optical connection needs a channel in a waveguide that is near, and runs its way. */
export function waveguideFaults(
  connections: Connection[],
  waveguides: Waveguide[],
  rules: OpticsRules,
  names: string[],
): Fault[] {
  const faults: Fault[] = [];
  const placed = connections.map(() => 0);
  const sorted = waveguides.toSorted((a, b) => Number(a.isVertical) - Number(b.isVertical) || a.at - b.at);
  for (const [i, { isVertical, at, carries }] of sorted.entries()) {
    const fail = (kind: Fault['kind'], cause: string): number => {
      const message = `The waveguide at ${isVertical ? 'x' : 'y'} = ${digits(at / CM)} cm ${cause}.`;
      return faults.push({ kind, message, nets: [], x: isVertical ? at : 0, y: isVertical ? 0 : at });
    };
    const load = sumOf(carries.map(({ bits }) => bits));
    if (load > CHANNELS) fail('layer', `has ${counted(load, 'bit')}, and carries ${CHANNELS}`);
    if (sorted[i - 1]?.isVertical === isVertical && at - sorted[i - 1].at < Math.round(rules['wdm-spacing'] * CM))
      fail('clearance', 'is too near to the one before');
    for (const { connection, bits } of carries) {
      const own = laneOf(connections[connection]);
      if (own.isVertical === isVertical && Math.abs(own.at - at) <= Math.round(rules['wdm-reach'] * CM))
        placed[connection] += bits;
    }
  }
  for (const [i, { net, isLight, bits, x1: x, y1: y }] of connections.entries()) {
    const message = `A connection of net ${names[net]} has ${counted(bits, 'bit')}, and the waveguides within its reach carry ${placed[i]}.`;
    if (isLight && placed[i] !== bits) faults.push({ kind: 'open', message, nets: [net], x, y });
  }
  return faults;
}
