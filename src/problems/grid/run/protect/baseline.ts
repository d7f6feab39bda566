import type { Settings } from '../../../../core/settings.ts';
import type { GridDesign } from '../../../design.ts';
import { type Blockage, block } from '../../model/blockages.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { isLocal, localStack } from '../../model/chip/chip-problem.ts';
import { type Baseline, DISPLACED, FIXED } from '../../model/chip/protected.ts';
import { EAST, type Grid, NORTH, type Route } from '../../model/grid.ts';
import { RouteBuilder, segmentCount } from '../../model/route-builder.ts';
import { forEachCrossing } from '../../model/set-aside.ts';
import { blockagesOf, locksOf } from '../edit-rules.ts';
import { isProtected } from './rule.ts';

/** Per slot, 0 within the blockages of the rules. */
function unblockedSlots(grid: Grid, blockages: Blockage[]): Int32Array | null {
  if (blockages.length === 0) return null;
  const capacity = new Int32Array(grid.capacity.length).fill(1);
  for (const blockage of blockages) block({ ...grid, capacity }, blockage);
  return capacity;
}

/** Tells the nets that lie where the rules allow none. Below the layers that the files open, a wire only reaches a pin. */
function breaksRules({ grid, nets, chip }: GridDesign, route: Route, blockages: Blockage[]): (net: number) => boolean {
  const { layers, defaultCapacity } = grid;
  const isOpen = Array.from(defaultCapacity[EAST], (east, layer) => east + defaultCapacity[NORTH][layer] > 0);
  const [lowest, top] = [chip?.resources?.lowestLayer ?? 0, isOpen.lastIndexOf(true)];
  const unblocked = unblockedSlots(grid, blockages);
  return (net) => {
    let isBarred = false;
    forEachCrossing(grid, route, net, (edge, layer) => {
      isBarred ||= (layer >= lowest && !isOpen[layer]) || unblocked?.[edge * layers + layer] === 0;
    });
    let [highest, highestPin] = [0, 0];
    for (let i = route.firstSegment[net]; i < route.firstSegment[net + 1]; i++)
      highest = Math.max(highest, route.to[i] % layers);
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++)
      highestPin = Math.max(highestPin, nets.pinPoint[pin] % layers);
    const isTooLow = isLocal(grid, nets, net) && highest < localStack(grid, nets, net)[1];
    return isBarred || isTooLow || highest > Math.max(top, highestPin);
  };
}

const known = new WeakMap<GridDesign, { settings: Settings; baseline: Baseline }>();

/** Null without protections. The design is under its rules, which go before the protections: all but that of fixed wiring. */
export function baselineOf(design: GridDesign, settings: Settings): Baseline | null {
  const parts = design.chip?.protectedParts;
  if (!parts || !isProtected(design, settings)) return null;
  const last = known.get(design);
  if (last?.settings === settings) return last.baseline;
  const input = design.route;
  const { mendedRoute } = design.chip as Chip;
  const route = mendedRoute ?? input ?? parts.partialRoute ?? new RouteBuilder(parts.roles.length).finish();
  const mustMove = breaksRules(design, route, blockagesOf(design, settings));
  const locked = locksOf(design, settings);
  const roles = parts.roles.map((role, net) => {
    const segments = segmentCount(route, net);
    if (locked.has(net)) return DISPLACED;
    if (role === FIXED && segments > 0) return FIXED;
    if (!input || segments !== segmentCount(input, net) || mustMove(net)) return DISPLACED;
    return segments > 0 ? role : 0;
  });
  known.set(design, { settings, baseline: { route, roles } });
  return { route, roles };
}
