import { entryOf } from '../../../core/groups.ts';
import type { HeatField } from '../../../render/heat.ts';
import type { Floor } from '../../../render/raster.ts';
import type { MapKind } from '../../maps.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { usageOf } from '../model/set-aside.ts';
import { countsOf } from './counts.ts';
import { congestionField, delayField, priceField, slackField, viaField } from './heat-fields.ts';
import { type LayerUse, layerUse } from './layer-use.ts';
import type { NetTiming } from './signal-flow.ts';

/** Names are left out: they are slow to send, and the scene does not show them. */
type NetShapes = Pick<Nets, 'firstPin' | 'pinPoint' | 'minWidth'>;

const ON_DEMAND = 'on demand';

/** Plain data. Images, tracks, bins and maps are derived from it when first needed. */
export interface GridPicture {
  grid: Grid;
  nets: NetShapes;
  route: Route;
  /** A route in whose GCells every net of this one stays, so that the two can share their bins. */
  within?: Route;
  /** Per slot, in vias per track. */
  prices: Float32Array | null;
  /** The maps that it has. Read them through `heatOf`. */
  heat: Partial<Record<MapKind, HeatField | typeof ON_DEMAND | null>>;
  /** Read it through `layerUseOf`. */
  layerUse?: LayerUse[];
  /** Of a placed chip. */
  chip?: { layerNames: string[]; floor: Floor };
  timing?: NetTiming;
}

const shapes = new WeakMap<NetShapes, NetShapes>();

export function prepareGridPicture(
  grid: Grid,
  nets: NetShapes,
  route: Route | null,
  prices: Float32Array | null = null,
): GridPicture {
  const { firstPin, pinPoint, minWidth } = nets;
  return {
    grid,
    nets: entryOf(shapes, nets, () => ({ firstPin, pinPoint, minWidth })),
    route: route ?? new RouteBuilder(minWidth.length).finish(),
    prices,
    heat: { congestion: ON_DEMAND, vias: ON_DEMAND, price: prices && ON_DEMAND },
  };
}

export function withTiming(picture: GridPicture, timing: NetTiming): GridPicture {
  const { netDelayPs, pinSlackPs, pinHoldSlackPs } = timing;
  const [delay, slack, hold] = [netDelayPs, pinSlackPs, pinHoldSlackPs].map((values) => (values ? ON_DEMAND : null));
  return { ...picture, timing, heat: { ...picture.heat, delay, slack, hold } };
}

const usages = new WeakMap<GridPicture, Int32Array>();

/** Per slot, in the capacity's units. */
export function usageIn(picture: GridPicture): Int32Array {
  return entryOf(usages, picture, () => usageOf(picture.grid, picture.nets, picture.route));
}

export function layerUseOf(picture: GridPicture): LayerUse[] {
  picture.layerUse ??= layerUse(picture.grid, usageIn(picture), picture.prices);
  return picture.layerUse;
}

function fieldOf(picture: GridPicture, kind: MapKind): HeatField | null {
  const { grid, route, prices } = picture;
  if (kind === 'congestion') return congestionField(grid, usageIn(picture));
  if (kind === 'vias') return viaField(grid, countsOf(grid, route).vias);
  if (kind === 'price') return priceField(grid, prices as Float32Array);
  const timing = picture.timing as NetTiming;
  if (kind === 'delay') return delayField(picture, timing);
  return slackField(picture, kind === 'hold' ? { ...timing, pinSlackPs: timing.pinHoldSlackPs ?? null } : timing);
}

export function heatOf(picture: GridPicture, kind: MapKind): HeatField | null {
  const known = picture.heat[kind] ?? null;
  if (known !== ON_DEMAND) return known;
  picture.heat[kind] = fieldOf(picture, kind);
  return picture.heat[kind];
}
