import type { HeatField } from '../../../render/heat.ts';
import type { TileMaps } from '../check/tile-demand.ts';
import { EAST, type Grid } from '../model/grid.ts';
import { FIRST_COUNTED_LAYER } from '../model/tile-capacity.ts';
import { type NetTiming, SignalFlow, type Wiring } from './signal-flow.ts';

function emptyField({ cols, rows, layers }: Grid): HeatField {
  return {
    layers: Array.from({ length: layers }, () => new Float32Array(cols * rows)),
    flat: new Float32Array(cols * rows),
  };
}

function blankField(grid: Grid): HeatField {
  const field = emptyField(grid);
  for (const map of [...field.layers, field.flat]) map.fill(Number.NaN);
  return field;
}

/** What a wire on an edge without any capacity reads as: twice too full, which keeps differences finite. */
const WITHOUT_CAPACITY = 200;

function percent(used: number, capacity: number): number {
  if (capacity > 0) return (100 * used) / capacity;
  return used > 0 ? WITHOUT_CAPACITY : Number.NaN;
}

/** The larger of two values, of which either may be missing. */
function larger(a: number, b: number): number {
  return Number.isNaN(a) || b > a ? b : a;
}

/** The last column has no edges to the east, and shows those to the west; and so for the last row. */
function edgeShownFor({ cols, rows }: Grid, edge: number): number {
  const tile = edge >> 1;
  if ((edge & 1) === EAST) return cols > 1 && tile % cols === cols - 1 ? edge - 2 : edge;
  return rows > 1 && tile >= cols * (rows - 1) ? edge - 2 * cols : edge;
}

/** A tile shows the fuller of its east and north edges. Flattening adds up the layers, but never hides overflow. */
export function congestionField(grid: Grid, usage: ArrayLike<number>): HeatField {
  const { layers, capacity } = grid;
  const field = blankField(grid);
  const { layers: maps, flat } = field;
  for (let edge = 0; edge < 2 * flat.length; edge++) {
    const tile = edge >> 1;
    let used = 0;
    let room = 0;
    let overflow = Number.NaN;
    for (let layer = 0, slot = edgeShownFor(grid, edge) * layers; layer < layers; layer++, slot++) {
      if (usage[slot] === 0 && capacity[slot] === 0) continue;
      const share = percent(usage[slot], capacity[slot]);
      maps[layer][tile] = larger(maps[layer][tile], share);
      if (usage[slot] > capacity[slot]) overflow = larger(overflow, share);
      used += usage[slot];
      room += capacity[slot];
    }
    flat[tile] = larger(flat[tile], larger(percent(used, room), overflow));
  }
  return field;
}

/** Wires and vias against the capacity of each tile. The lowest layer holds the pins, and is not counted. */
export function tileField(grid: Grid, { demand, capacity }: TileMaps): HeatField {
  const field = blankField(grid);
  demand.forEach((asked, point) => {
    if (point % grid.layers >= FIRST_COUNTED_LAYER) enter(field, point, percent(asked, capacity[point]), larger);
  });
  return field;
}

/** A via counts on the layer that it goes up from. */
export function viaField(grid: Grid, viasPerPoint: ArrayLike<number>): HeatField {
  const field = emptyField(grid);
  field.layers.forEach((map, layer) => {
    for (let tile = 0, { flat } = field, { layers } = grid; tile < map.length; tile++) {
      map[tile] = viasPerPoint[tile * layers + layer];
      flat[tile] += map[tile];
    }
  });
  return field;
}

/** A tile shows its dearest edge that has tracks; flattened, that of any layer. */
export function priceField(grid: Grid, prices: Float32Array): HeatField {
  const field = emptyField(grid);
  for (let edge = 0; edge < 2 * field.flat.length; edge++) {
    const tile = edge >> 1;
    let slot = edgeShownFor(grid, edge) * grid.layers;
    for (const map of field.layers) {
      if (grid.capacity[slot] > 0 && Number.isFinite(prices[slot])) map[tile] = Math.max(map[tile], prices[slot]);
      field.flat[tile] = Math.max(field.flat[tile], map[tile]);
      slot++;
    }
  }
  return field;
}

function smaller(a: number, b: number): number {
  return -larger(-a, -b);
}

function enter({ layers, flat }: HeatField, point: number, value: number, worse: typeof larger): void {
  const [tile, map] = [Math.floor(point / layers.length), layers[point % layers.length]];
  map[tile] = worse(map[tile], value);
  flat[tile] = worse(flat[tile], value);
}

/** A tile shows the worst slack of its pins, and of the pins that its wires feed. */
export function slackField(wiring: Wiring, { driverPin, pinSlackPs, synthetic }: NetTiming): HeatField | null {
  if (!pinSlackPs) return null;
  const [field, flow] = [blankField(wiring.grid), new SignalFlow(wiring)];
  driverPin.forEach((driver, net) => {
    for (const point of flow.spread(net, driver, pinSlackPs))
      if (Number.isFinite(flow.slackAt[point])) enter(field, point, flow.slackAt[point], smaller);
  });
  return { ...field, synthetic };
}

/** A tile shows the delay of the slowest net in it. */
export function delayField(wiring: Wiring, { netDelayPs, synthetic }: NetTiming): HeatField | null {
  if (!netDelayPs) return null;
  const [field, flow] = [blankField(wiring.grid), new SignalFlow(wiring)];
  netDelayPs.forEach((delay, net) => {
    for (const point of flow.pointsOf(net)) enter(field, point, delay, larger);
  });
  return { ...field, synthetic };
}
