import type { Drawing } from '../../../problems/drawing.ts';
import { HEAT_KINDS, type HeatKind, MAPS, mapOf } from '../../../problems/maps.ts';
import type { Choice } from '../controls/choice.tsx';
import { factsOf } from '../inspect/picture-facts.ts';

/** The maps that any of the drawings has, for the ground and for the wires. The one in use stays on offer. */
export function heatChoices(
  drawings: (Drawing | null)[],
  current: HeatKind | null,
): Record<'onGround' | 'onWires', Choice<HeatKind>[]> {
  const offered = HEAT_KINDS.filter(
    (kind) => kind === current || drawings.some((drawing) => drawing && factsOf(drawing).heat?.[mapOf(kind)]),
  );
  return {
    onGround: offered
      .filter((kind) => kind === mapOf(kind))
      .map((value) => ({ value, label: MAPS[mapOf(value)].title })),
    onWires: offered
      .filter((kind) => kind !== mapOf(kind))
      .map((value) => ({ value, label: `By ${MAPS[mapOf(value)].title.toLowerCase()}` })),
  };
}
