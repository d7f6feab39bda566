/** The antennas that break a limit, as the metal is built layer by layer. */

import type { Highlight } from '../../../core/steps.ts';
import type { Marker } from '../../../render/content.ts';
import { AntennaChecker, antennaViolations } from '../check/antennas.ts';
import { NetCopper } from '../check/net-copper.ts';
import { tileOf, tileXY } from '../model/geometry.ts';
import type { GridPicture } from './picture.ts';

/** More rings than this would hide the layout. */
export const MOST_SHOWN = 300;

export interface ChargedGate {
  net: number;
  x: number;
  y: number;
  layer: number;
  /** Per layer until the driver is joined: the slots that hang on the gate once it is built. */
  stages: number[][];
}

export interface Antennas {
  limit: number;
  count: number;
  /** The longest first. */
  gates: ChargedGate[];
}

export function findAntennas({ grid, nets, route }: GridPicture, limit: number): Antennas {
  const violations = antennaViolations(grid, nets, route, limit);
  const [copper, gauge] = [new NetCopper(grid), new AntennaChecker(grid, nets)];
  const gates = violations.slice(0, MOST_SHOWN).map((antenna): ChargedGate => {
    copper.load(route, antenna.net);
    const point = nets.pinPoint[antenna.pin];
    const [x, y] = tileXY(grid, tileOf(grid, point));
    const stages = Array.from({ length: antenna.drainedBy }, (_, layer) => gauge.wiresAt(antenna, copper, layer + 1));
    return { net: antenna.net, x, y, layer: point % grid.layers, stages };
  });
  return { limit, count: violations.length, gates };
}

/** What hangs on a gate with `built` layers standing, or at its worst; null once the driver drains it. */
export function chargeOf({ stages }: ChargedGate, built: number | null): number[] | null {
  return stages[(built ?? stages.length) - 1] ?? null;
}

export function antennaMarks(
  { limit, gates }: Antennas,
  built: number | null,
): { markers: Marker[]; highlights: Highlight[] } {
  const charging = gates.map((gate) => ({ gate, slots: chargeOf(gate, built) ?? [] }));
  const over = charging.filter(({ slots }) => slots.length > limit);
  const within = charging.filter(({ slots }) => slots.length <= limit).flatMap(({ slots }) => slots);
  const highlights: Highlight[] = [
    { tone: 'focus', slots: within, label: 'antenna, still within the limit' },
    { tone: 'bad', slots: over.flatMap(({ slots }) => slots), label: 'antenna over the limit' },
  ];
  return {
    markers: over.map(({ gate: { x, y, layer } }) => ({ kind: 'fault', x, y, layer })),
    highlights: highlights.filter(({ slots }) => slots?.length),
  };
}
