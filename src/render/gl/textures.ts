import {
  DataTexture,
  LinearFilter,
  LinearMipmapNearestFilter,
  NearestFilter,
  NearestMipmapNearestFilter,
  RedFormat,
  RGIntegerFormat,
  UnsignedShortType,
} from 'three';
import type { Floor } from '../../problems/grid/view/floor.ts';
import { heatLevels, paintHeat } from '../heat.ts';
import { Memo } from '../memo.ts';
import type { Raster } from '../raster.ts';
import type { HeatLegend } from '../types.ts';

function smooth(texture: DataTexture): DataTexture {
  const filters = { minFilter: LinearMipmapNearestFilter, magFilter: LinearFilter };
  return Object.assign(texture, filters, { generateMipmaps: true, needsUpdate: true });
}

export function densityTexture(bytes: Uint8Array, { cols, rows }: Raster): DataTexture {
  return smooth(new DataTexture(bytes, cols, rows));
}

export function floorTexture({ ink, cols, rows }: Floor): DataTexture {
  return smooth(new DataTexture(ink, cols, rows, RedFormat));
}

export function heatTexture(values: Float32Array, { cols, rows }: Raster, legend: HeatLegend): DataTexture {
  const mipmaps = heatLevels({ values, cols, rows }, legend).map((level) => {
    return { data: paintHeat(level.values, legend), width: level.cols, height: level.rows };
  });
  const filters = { minFilter: NearestMipmapNearestFilter, magFilter: NearestFilter };
  return Object.assign(new DataTexture(mipmaps[0].data, cols, rows), filters, { mipmaps, needsUpdate: true });
}

export function trackTexture(bits: Uint16Array, { cols, rows }: Raster): DataTexture {
  return Object.assign(new DataTexture(bits, cols, rows, RGIntegerFormat, UnsignedShortType), { needsUpdate: true });
}

/** Textures that are made anew, and the old ones freed, when their inputs change. */
export class TextureSet {
  private readonly memo = new Memo<DataTexture[]>();
  private textures: DataTexture[] = [];

  get(inputs: unknown[], make: () => DataTexture[]): DataTexture[] {
    return this.memo.get(inputs, () => {
      this.dispose();
      this.textures = make();
      return this.textures;
    });
  }

  dispose(): void {
    for (const texture of this.textures) texture.dispose();
  }
}
