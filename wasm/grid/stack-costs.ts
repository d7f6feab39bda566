// What a via stack costs apart from delay. Per port, `heights` is the cost of the vias from the lowest layer up to it.
//
// Under via demand, a tile's cost is convex in the units taken of each layer. A via's first unit goes into `heights`
// and a wire's into `endCosts`. `crowdingCosts` is what it costs more when a wire shares its layer with a via or another
// wire. That is exact where two default wires meet. A pillar has further cuts below and above a widened wire, and
// `stackedCosts` is what a wire pays for them if the widened one lies right under it.

import { Cost, MAX_LAYERS, MAX_UNITS, Parameter } from '../../src/engine/grid/constants';
import { PENALTY_REACH, raised, slopeOf } from './prices';
import {
  crowdingCosts,
  cutsAbove,
  cutsBelow,
  endCosts,
  heights,
  lanes,
  layerCount,
  mostTracks,
  parameters,
  plainLanes,
  portCount,
  portLayers,
  prices,
  rooms,
  scales,
  stackedCosts,
  tileLanes,
  tileSlots,
  unitCosts,
  wholeTracks,
  widenedTracks,
} from './state';
import { isWidened, pinPort } from './trees';
import { partsAt, setVector, splat, vectorAt, within } from './vectors';

/** Every via costs the same. */
export function resetStack(viaCost: f32): void {
  for (let port = 0; port < portCount; port++) {
    heights[port] = <f32>portLayers[port] * viaCost;
    crowdingCosts[port] = 0;
  }
}

/** Of one more unit. `over` is how far its middle lies beyond the capacity. */
export function unitCost(price: v128, over: v128, slope: v128, isHard: bool): v128 {
  if (!isHard) return raised(price, over, slope, splat(parameters[Parameter.maxTilePrice]));
  const paid = f32x4.mul(price, splat(parameters[Parameter.weight]));
  return v128.bitselect(splat(parameters[Parameter.tileOverflowCost]), paid, f32x4.gt(over, splat(0)));
}

/** Row k of `unitCosts` gets the cost of k units on each layer. */
function fillUnitCosts(tile: i32): void {
  const weight = splat(parameters[Parameter.weight]);
  const isHard = <i32>parameters[Parameter.cost] == Cost.Rules;
  const mostUnits = min(mostTracks * (lanes > plainLanes ? 4 : 2), MAX_UNITS);
  for (let layer = 0; layer < tileLanes; layer += 4) {
    const room = partsAt(rooms, tile + layer);
    const price = vectorAt(prices, tile + layer);
    const slope = slopeOf(price, scales[tile >> 2], splat(parameters[Parameter.proportion]), weight);
    let sum = splat(0);
    for (let units = 1; units <= mostUnits; units++) {
      const over = within(f32x4.sub(splat(<f32>units - 0.5), room), splat(-PENALTY_REACH), splat(PENALTY_REACH));
      sum = f32x4.add(sum, inline.always(unitCost(price, over, slope, isHard)));
      setVector(unitCosts, units * MAX_LAYERS + layer, sum);
    }
  }
}

function costOfUnits(units: i32, layer: i32): f32 {
  return unitCosts[min(units, MAX_UNITS) * MAX_LAYERS + layer];
}

/** What the cuts that rise from a widened wire on the layer below add to a single via. */
function cutsInto(layer: i32): f32 {
  return costOfUnits(widenedTracks[layer - 1], layer) - costOfUnits(1, layer);
}

/** Prices the stack of a vertex whose tree is lifted from its tiles. */
export function enterTile(vertex: i32, widthRow: i32): void {
  fillUnitCosts(tileSlots[vertex]);
  const viaCost = parameters[Parameter.viaCost];
  const pins = pinPort(0);
  for (let layer = 1; layer < layerCount; layer++)
    heights[pins + layer] = heights[pins + layer - 1] + viaCost + costOfUnits(1, layer);
  for (let port = 0; port < pins + layerCount; port++) {
    const layer = portLayers[port];
    const tracks = wholeTracks[widthRow + port];
    heights[port] = heights[pins + layer];
    endCosts[port] = costOfUnits(tracks, layer);
    crowdingCosts[port] = max<f32>(0, costOfUnits(2 * tracks, layer) - 2 * endCosts[port]);
    if (lanes == plainLanes) continue;
    const cuts = isWidened(port) ? widenedTracks[layer] : 1;
    cutsBelow[port] = costOfUnits(cuts, layer) - costOfUnits(1, layer);
    cutsAbove[port] = cuts > 1 && layer + 1 < layerCount ? cutsInto(layer + 1) : 0;
    if (layer == 0) continue;
    const stacked = costOfUnits(tracks + cuts * widenedTracks[layer - 1], layer) - costOfUnits(tracks + cuts, layer);
    stackedCosts[port] = stacked - cutsInto(layer);
  }
}
