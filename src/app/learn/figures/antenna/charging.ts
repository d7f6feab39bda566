/** The checker's antenna rule, on a corridor's only net. */

import type { Gate } from '../../../../examples/grid/corridor.ts';
import { type Antenna, AntennaChecker } from '../../../../problems/grid/check/antennas.ts';
import { NetCopper } from '../../../../problems/grid/check/net-copper.ts';
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { routeOf } from '../../../../problems/grid/model/route-of.ts';
import type { FigureOf } from '../../lesson.ts';
import { hopsOf } from '../corridor/wiring.ts';

export function antennaStart({ start }: FigureOf<'antenna'>, problem: GridProblem): Uint8Array {
  const layers = problem.inputLayers.slice();
  for (const [i, { node }] of hopsOf(problem).entries()) layers[node] = start[i];
  return layers;
}

export interface Charging extends Antenna {
  /** Per layer: the wires that charge the gate once it is built. */
  wires: Gate[][];
}

export function chargingOf(problem: GridProblem, layers: Uint8Array): Charging {
  const { grid, nets } = problem;
  const [copper, gauge] = [new NetCopper(grid), new AntennaChecker(grid, nets)];
  copper.load(routeOf(problem, layers), 0);
  const [antenna] = gauge.antennas(0, copper);
  const placeOf = (slot: number): Gate => [(slot / grid.layers) >> 1, slot % grid.layers];
  const wires = antenna.lengths.map((length, layer) =>
    length > 0 ? gauge.wiresAt(antenna, copper, layer + 1).map(placeOf) : [],
  );
  return { ...antenna, wires };
}
