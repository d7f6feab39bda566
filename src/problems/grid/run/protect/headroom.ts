/**
 * A detailed router needs more than the tracks that wires cross: it reaches pins, lands vias and changes track. Where
 * guides fill a layer, it adds back the vias that they saved, and takes longer. The constants are fitted to TritonRoute.
 */
import { clamp } from '../../../../core/numbers.ts';
import type { GridDesign } from '../../../design.ts';
import { type GridMaps, gridMaps } from '../../check/demand.ts';
import { tileStep } from '../../model/geometry.ts';
import { type Grid, type GridProblem, type Route, trackPitch, wireUsage } from '../../model/grid.ts';

/** The share of its free tracks up to which a layer takes wires that the input did not put there. */
const FILL = 0.65;
const LEAST_FILL = 0.35;
const MARGIN = 0.2;
/** The tracks that a pin or a via stack takes from each of the two edges beside it. */
const STACK_TRACKS = 0.2;

/** Per point, the pins that are reached from it and the input's other via stacks that touch it. */
function stacksOf({ grid, nets }: GridDesign, input: GridMaps): Int32Array {
  const stacks = new Int32Array(grid.cols * grid.rows * grid.layers);
  for (const point of nets.pinPoint) stacks[point % grid.layers < grid.layers - 1 ? point + 1 : point]++;
  // No via rises from the top layer, so none reaches the next GCell's first.
  input.vias.forEach((vias, point) => {
    if (vias > 0) stacks[point + 1] = Math.max(stacks[point + 1], vias);
  });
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
  stacksBeside: (slot: number) => number,
): number[] {
  const [taken, offered] = [0, 1].map(() => new Float64Array(layers));
  for (let first = 0; first < usage.length; first += layers) {
    for (let layer = layers - 1, isPassedOver = false; layer >= 0; layer--) {
      const slot = first + layer;
      if (isPassedOver && free[slot] > 0) {
        taken[layer] += usage[slot] + stacksBeside(slot);
        offered[layer] += free[slot];
      }
      isPassedOver ||= usage[slot] > 0;
    }
  }
  return Array.from(offered, (all, layer) => (all > 0 ? clamp(taken[layer] / all + MARGIN, LEAST_FILL, FILL) : FILL));
}

/** The grid as solvers see it. Whatever the input fits into its capacity still fits. */
export function withHeadroom(design: GridDesign, problem: GridProblem, given: Route): Grid {
  const input = gridMaps(design.grid, design.nets, given);
  const { grid } = problem;
  const { layers, capacity } = grid;
  const free = design.chip?.resources?.capacity ?? capacity;
  const { usage } = input;
  const stacks = stacksOf(design, input);
  const stacksBeside = (slot: number): number => {
    const edge = Math.floor(slot / layers);
    const point = (edge >> 1) * layers + (slot % layers);
    const mean = (stacks[point] + stacks[point + tileStep(grid, edge & 1) * layers]) / 2;
    return STACK_TRACKS * mean * trackPitch(grid, slot % layers);
  };
  const fills = fillsOf(grid, free, usage, stacksBeside);
  const room = capacity.map((most, slot) => {
    if (most === 0) return 0;
    const pitch = trackPitch(grid, slot % layers);
    const tracks = Math.round((fills[slot % layers] * free[slot] - stacksBeside(slot)) / pitch);
    return Math.min(most, Math.max(pitch * tracks, pitch, usage[slot]));
  });
  fitAllWires(problem, grid, room);
  return { ...grid, capacity: room };
}
