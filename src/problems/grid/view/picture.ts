/** The heavy part of showing a grid design. It needs neither three.js nor a DOM, so that a worker can do it. */

import type { HeatField } from '../../../render/heat.ts';
import type { Floor, Raster } from '../../../render/raster.ts';
import type { MapKind } from '../../maps.ts';
import { gridMaps } from '../check/demand.ts';
import { tileMaps } from '../check/tile-demand.ts';
import type { Chip } from '../model/chip/chip.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { type Bins, fillBins } from './bins.ts';
import { rasterizeFloor } from './floor.ts';
import { congestionField, delayField, priceField, slackField, tileField, viaField } from './heat-fields.ts';
import { type LayerUse, layerUse } from './layer-use.ts';
import { rasterizeGrid } from './raster.ts';
import type { NetTiming } from './signal-flow.ts';
import { assignTracks, type Tracks } from './tracks.ts';

/** Names are left out: they are slow to send, and the scene does not show them. */
type NetShapes = Pick<Nets, 'firstPin' | 'pinPoint' | 'minWidth'>;

const ON_DEMAND = 'on demand';

/** Plain data. */
export interface GridPicture {
  grid: Grid;
  nets: NetShapes;
  route: Route;
  /** Per slot, in vias per track. */
  prices: Float32Array | null;
  tracks: Tracks;
  bins: Bins;
  raster: Raster;
  /** Per slot, in the capacity's units. */
  usage: Int32Array;
  /** Most pictures never show a map, so `heatOf` makes those that follow from usage and prices when first asked. */
  heat: Partial<Record<MapKind, HeatField | typeof ON_DEMAND | null>>;
  layerUse: LayerUse[];
  /** Of a placed chip. */
  chip?: { layerNames: string[]; floor: Floor };
  timing?: NetTiming;
}

export function prepareGridPicture(
  grid: Grid,
  { firstPin, pinPoint, minWidth }: NetShapes,
  givenRoute: Route | null,
  prices: Float32Array | null = null,
): GridPicture {
  const nets = { firstPin, pinPoint, minWidth };
  const route = givenRoute ?? new RouteBuilder(minWidth.length).finish();
  const maps = gridMaps(grid, nets, route);
  const tracks = assignTracks(grid, route);
  const vias = viaField(grid, maps.vias);
  return {
    grid,
    nets,
    route,
    prices,
    tracks,
    bins: fillBins(grid, nets, route),
    raster: rasterizeGrid(grid, route, tracks, vias.layers, pinPoint),
    usage: maps.usage,
    heat: { congestion: ON_DEMAND, vias, price: prices && ON_DEMAND },
    layerUse: layerUse(grid, maps.usage, prices),
  };
}

export function heatOf({ grid, usage, prices, heat }: GridPicture, kind: MapKind): HeatField | null {
  const known = heat[kind] ?? null;
  if (known !== ON_DEMAND) return known;
  heat[kind] = kind === 'price' ? priceField(grid, prices as Float32Array) : congestionField(grid, usage);
  return heat[kind];
}

export function withChip(picture: GridPicture, chip: Chip): GridPicture {
  return { ...picture, chip: { layerNames: chip.layerNames, floor: rasterizeFloor(chip) } };
}

export function withTileDemand(picture: GridPicture, nets: Nets): GridPicture {
  const { grid, route, heat } = picture;
  return { ...picture, heat: { ...heat, tiles: tileField(grid, tileMaps(grid, nets, route)) } };
}

export function withTiming(picture: GridPicture, timing: NetTiming): GridPicture {
  const hold = slackField(picture, { ...timing, pinSlackPs: timing.pinHoldSlackPs ?? null });
  const heat = { ...picture.heat, delay: delayField(picture, timing), slack: slackField(picture, timing), hold };
  return { ...picture, timing, heat };
}

/** What may be transferred out of a worker: the picture's own arrays, and none that it shares with the design. */
export function pictureBuffers({ tracks, bins, raster, usage, heat, chip }: GridPicture): ArrayBuffer[] {
  const maps = Object.values(heat).flatMap((field) =>
    field && field !== ON_DEMAND ? [field.flat, ...field.layers] : [],
  );
  const images = raster.layers.flatMap(({ cells, tracks }) => [cells, tracks]);
  const arrays = [usage, tracks.offset, tracks.pitch, bins.load, bins.nets.first, bins.nets.items, ...images, ...maps];
  if (chip) arrays.push(chip.floor.ink);
  return arrays.map((array) => array.buffer as ArrayBuffer);
}

/** The picture with copies of the arrays that it shares with the design, and their buffers, to be transferred too. */
export function unshared(picture: GridPicture): { picture: GridPicture; buffers: ArrayBuffer[] } {
  const buffers: ArrayBuffer[] = [];
  const copy = (value: unknown): unknown => {
    if (!ArrayBuffer.isView(value)) return value;
    const own = (value as Int32Array).slice();
    buffers.push(own.buffer);
    return own;
  };
  const withCopies = <Part extends object>(part: Part): Part =>
    Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)])) as Part;
  const { grid, nets, route, prices } = picture;
  const parts = { grid: withCopies(grid), nets: withCopies(nets), route: withCopies(route), ...withCopies({ prices }) };
  return { picture: { ...picture, ...parts }, buffers };
}
