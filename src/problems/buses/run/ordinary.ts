import type { Settings } from '../../../core/settings.ts';
import type { GridResult } from '../../../run/result.ts';
import type { Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { type Grid, type Route, trackPitch } from '../../grid/model/grid.ts';
import { mixedRoute } from '../../grid/model/set-aside.ts';

/**
 * Has the grid's router and `auto` route the nets that are marked 1, on the capacity of `grid`. The design is under its
 * rules already. Every other net is shrunk to a point meanwhile, so that all keep their numbers.
 */
export async function routeOrdinarily(
  design: GridDesign,
  grid: Grid,
  marks: Uint8Array,
  protect: boolean,
  session: Session,
): Promise<Route> {
  const { nets, chip } = design;
  const pinPoint = nets.pinPoint.slice();
  marks.forEach((mark, net) => {
    if (!mark) pinPoint.fill(pinPoint[nets.firstPin[net]], nets.firstPin[net], nets.firstPin[net + 1]);
  });
  const takenOn = (slot: number): number => design.grid.capacity[slot] - grid.capacity[slot];
  const tracksLeft = (free: Uint16Array, layer: number): Uint16Array =>
    free.map((tracks, tile) => {
      const taken = takenOn(2 * tile * grid.layers + layer) + takenOn((2 * tile + 1) * grid.layers + layer);
      return Math.max(0, tracks - Math.ceil(taken / trackPitch(grid, layer)));
    });
  const resources = chip?.resources && { ...chip.resources, freeTracks: chip.resources.freeTracks.map(tracksLeft) };
  const rest: GridDesign = {
    ...design,
    ...(chip && { chip: { ...chip, resources, mendedRoute: undefined } }),
    grid,
    nets: { ...nets, pinPoint },
    route: null,
    problem: null,
    timerInputs: undefined,
    rules: undefined,
  };
  // Under any other range of layers than that which was read, the grid would be made anew.
  const asRead: Settings = resources ? { protect, 'max-layer': resources.highestLayer + 1 } : {};
  const { route } = (await session.followUp(rest, asRead, 'Ordinary router', [0.9, 1])) as GridResult;
  // A Stop that came meanwhile counts for the whole run.
  await session.run.shouldStop();
  return mixedRoute(marks, route as Route);
}
