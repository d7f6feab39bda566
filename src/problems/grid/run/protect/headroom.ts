/**
 * A detailed router needs more than the tracks that wires cross: it reaches pins, lands vias and changes track. Where
 * guides fill a layer, it adds back the vias that they saved, and takes longer. The constants are fitted to TritonRoute.
 */

import { giveUp } from '../../../../core/give-up.ts';
import { clamp } from '../../../../core/numbers.ts';
import type { GridDesign } from '../../../design.ts';
import { NetCopper } from '../../check/net-copper.ts';
import type { Chip } from '../../model/chip/chip.ts';
import { freeCapacity } from '../../model/chip/layer-limits.ts';
import { tileStep } from '../../model/geometry.ts';
import { type Grid, type GridProblem, type Route, trackPitch, wireUsage } from '../../model/grid.ts';
import { usageOf } from '../../model/set-aside.ts';

/** The share of its free tracks up to which a layer takes wires that the input did not put there. */
const FILL = 0.65;
const LEAST_FILL = 0.35;
const MARGIN = 0.2;
/** The tracks that a pin or a via stack takes from each of the two edges beside it. */
const STACK_TRACKS = 0.2;

/** Per point, the pins that are reached from it and the input's other via stacks that touch it. */
function stacksOf({ grid, nets }: GridDesign, input: Route): Int32Array {
  const stacks = new Int32Array(grid.cols * grid.rows * grid.layers);
  for (const point of nets.pinPoint) stacks[point % grid.layers < grid.layers - 1 ? point + 1 : point]++;
  const [copper, arriving] = [new NetCopper(grid), new Int32Array(stacks.length)];
  for (let net = 0; net < nets.names.length; net++) {
    if (input.firstSegment[net] === input.firstSegment[net + 1]) continue;
    copper.load(input, net);
    for (let i = 0; i < copper.vias.length; i++) {
      const top = copper.vias.at(i) + 1;
      stacks[top] = Math.max(stacks[top], ++arriving[top]);
    }
  }
  giveUp(arriving);
  return stacks;
}

/** Gives tracks back, a layer at a time from the top, to edges whose wires would not fit otherwise. */
function fitAllWires({ trees, nets }: GridProblem, grid: Grid, room: Int32Array): void {
  const { layers, capacity } = grid;
  const lacking = new Int32Array(capacity.length / layers);
  for (let net = 0; net < nets.names.length; net++) {
    const tracks = Math.ceil(wireUsage(grid, 0, nets.minWidth[net]) / trackPitch(grid, 0));
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++)
      lacking[trees.edge[node]] += tracks;
  }
  for (let edge = 0; edge < lacking.length; edge++) {
    const first = edge * layers;
    let lack = lacking[edge];
    for (let layer = 0; layer < layers && lack > 0; layer++)
      lack -= Math.floor(room[first + layer] / trackPitch(grid, layer));
    for (let before = 0; lack > 0 && lack !== before; ) {
      before = lack;
      for (let layer = layers - 1; layer >= 0 && lack > 0; layer--) {
        const pitch = trackPitch(grid, layer);
        if (room[first + layer] + pitch > capacity[first + layer]) continue;
        room[first + layer] += pitch;
        lack--;
      }
    }
  }
}

/**
 * Per layer, how full it may get. The global router that made the input knew why it left tracks free, so a layer gets at
 * most MARGIN fuller than it is, on average, on the edges where that router chose a higher one.
 */
function fillsOf(
  { layers }: Grid,
  free: Int32Array,
  usage: Int32Array,
  stacksBeside: (edge: number, layer: number) => number,
): number[] {
  const [taken, offered] = [0, 1].map(() => new Float64Array(layers));
  for (let first = 0; first < usage.length; first += layers) {
    for (let layer = layers - 1, isPassedOver = false; layer >= 0; layer--) {
      const slot = first + layer;
      if (isPassedOver && free[slot] > 0) {
        taken[layer] += usage[slot] + stacksBeside(first / layers, layer);
        offered[layer] += free[slot];
      }
      isPassedOver ||= usage[slot] > 0;
    }
  }
  return Array.from(offered, (all, layer) => (all > 0 ? clamp(taken[layer] / all + MARGIN, LEAST_FILL, FILL) : FILL));
}

/** The grid as solvers see it. Whatever the input fits into its capacity still fits. */
export function withHeadroom(design: GridDesign, problem: GridProblem, given: Route): Grid {
  const { grid } = problem;
  const { layers, capacity } = grid;
  const { resources } = design.chip as Chip;
  const free = resources ? freeCapacity(grid, resources.freeTracks) : capacity.slice();
  const usage = usageOf(design.grid, design.nets, given);
  const stacks = stacksOf(design, given);
  const pitches = grid.minWidth.map((_, layer) => trackPitch(grid, layer));
  const stacksBeside = (edge: number, layer: number): number => {
    const point = (edge >> 1) * layers + layer;
    const mean = (stacks[point] + stacks[point + tileStep(grid, edge & 1) * layers]) / 2;
    return STACK_TRACKS * mean * pitches[layer];
  };
  const fills = given.from.length > 0 ? fillsOf(grid, free, usage, stacksBeside) : Array(layers).fill(FILL);
  // A slot's free capacity is not needed once it has its room.
  const room = free;
  const limit = (edge: number): void => {
    for (let layer = 0, slot = edge * layers; layer < layers; layer++, slot++) {
      if (capacity[slot] === 0) {
        room[slot] = 0;
        continue;
      }
      const pitch = pitches[layer];
      const tracks = Math.round((fills[layer] * free[slot] - stacksBeside(edge, layer)) / pitch);
      room[slot] = Math.min(capacity[slot], Math.max(pitch * tracks, pitch, usage[slot]));
    }
  };
  for (let edge = 0; edge * layers < room.length; edge++) limit(edge);
  giveUp(usage, stacks);
  fitAllWires(problem, grid, room);
  return { ...grid, capacity: room };
}
