import type { GridFigures } from '../../../core/faults.ts';
import { tileStep } from '../model/geometry.ts';
import { type Grid, type Nets, type Route, trackPitch, wireUsage } from '../model/grid.ts';
import { FIRST_COUNTED_LAYER, localWirePoints, tileCapacities } from '../model/tile-capacity.ts';
import { NetCopper } from './net-copper.ts';

/** Per point, in the half tracks of model/grid/tile-capacity.ts. */
export interface TileMaps {
  capacity: Int32Array;
  demand: Int32Array;
  /** 0 on the lowest layer. */
  overflow: Int32Array;
}

type TileFigures = Required<Pick<GridFigures, 'tileOverflow' | 'maxTileOverflow' | 'overflowedTiles'>>;

/** Adds up what wires and vias ask of the tiles. */
export class TileDemand {
  private readonly demand: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
  ) {
    this.demand = new Int32Array(grid.cols * grid.rows * grid.layers);
  }

  /** A `sign` of −1 takes a net out again. */
  add(net: number, { slots, vias, widened, pillars }: NetCopper, sign = 1): void {
    const { grid, nets, demand } = this;
    for (let i = 0; i < slots.length; i++) {
      const layer = slots.items[i] % grid.layers;
      const tracks = Math.ceil(wireUsage(grid, layer, nets.minWidth[net]) / trackPitch(grid, layer)) | 0;
      this.addWire(slots.items[i], sign * tracks);
    }
    for (let i = 0; i < widened.length; i += 2) this.addWire(widened.items[i], sign * (widened.items[i + 1] - 1));
    for (let i = 0; i < pillars.length; i += 2) demand[pillars.items[i] + 1] += sign * (pillars.items[i + 1] - 1);
    for (let i = 0; i < vias.length; i++) demand[vias.items[i] + 1] += sign;
    if (slots.length + vias.length === 0) for (const point of localWirePoints(grid, nets, net)) demand[point] += sign;
  }

  /** Under the capacities of `grid`, here and below. */
  maps(grid: Grid): TileMaps {
    const { demand } = this;
    const capacity = tileCapacities(grid);
    const overflow = new Int32Array(demand.length);
    for (let point = 0; point < demand.length; point++)
      if (demand[point] > capacity[point] && point % grid.layers >= FIRST_COUNTED_LAYER)
        overflow[point] = demand[point] - capacity[point];
    return { capacity, demand, overflow };
  }

  figures(grid: Grid): TileFigures {
    const figures = { tileOverflow: 0, maxTileOverflow: 0, overflowedTiles: 0 };
    for (let point = 0, { overflow } = this.maps(grid); point < overflow.length; point++) {
      if (overflow[point] === 0) continue;
      figures.tileOverflow += overflow[point];
      figures.maxTileOverflow = Math.max(figures.maxTileOverflow, overflow[point]);
      figures.overflowedTiles++;
    }
    return figures;
  }

  private addWire(slot: number, tracks: number): void {
    const { grid, demand } = this;
    const edge = (slot / grid.layers) | 0;
    const start = (edge >> 1) * grid.layers + slot - edge * grid.layers;
    demand[start] += tracks;
    demand[start + tileStep(grid, edge & 1) * grid.layers] += tracks;
  }
}

export function tileMaps(grid: Grid, nets: Nets, route: Route): TileMaps {
  const copper = new NetCopper(grid);
  const tiles = new TileDemand(grid, nets);
  for (let net = 0; net < nets.minWidth.length; net++) {
    copper.load(route, net);
    tiles.add(net, copper);
  }
  return tiles.maps(grid);
}
