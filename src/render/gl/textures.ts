import {
  CanvasTexture,
  DataTexture,
  LinearFilter,
  LinearMipmapNearestFilter,
  NearestFilter,
  NearestMipmapNearestFilter,
  RedFormat,
  RGIntegerFormat,
  type Texture,
  UnsignedShortType,
} from 'three';
import { heatLevels, paintHeat } from '../heat.ts';
import { Memo } from '../memo.ts';
import type { Floor, Lattice, Patch } from '../raster.ts';
import type { HeatLegend } from '../types.ts';

/** The part of an image that a patch covers. */
export function cropped<Image extends Uint8Array | Uint16Array | Float32Array>(
  image: Image,
  { cols, rows }: Lattice,
  patch: Patch,
): Image {
  if (patch.cols === cols && patch.rows === rows) return image;
  const depth = image.length / (cols * rows);
  const part = image.slice(0, depth * patch.cols * patch.rows) as Image;
  for (let row = 0; row < patch.rows; row++) {
    const start = depth * ((patch.row + row) * cols + patch.col);
    part.set(image.subarray(start, start + depth * patch.cols), depth * row * patch.cols);
  }
  return part;
}

function smooth(texture: Texture): Texture {
  const filters = { minFilter: LinearMipmapNearestFilter, magFilter: LinearFilter };
  return Object.assign(texture, filters, { generateMipmaps: true, needsUpdate: true });
}

/** Paints over the `last` image if that shows a whole lattice of this size, as after an edit. */
export function cellTexture(
  paint: (into?: Uint8Array) => Uint8Array,
  lattice: Lattice,
  patch: Patch,
  last?: Texture,
): Texture {
  const image = last?.image as DataTexture['image'] | undefined;
  if (image?.width !== lattice.cols || image.height !== lattice.rows)
    return smooth(new DataTexture(cropped(paint(), lattice, patch), patch.cols, patch.rows));
  paint(image.data as Uint8Array);
  return smooth(last as Texture);
}

export function inkTexture({ ink, cols, rows }: Floor): Texture {
  return smooth(new DataTexture(ink, cols, rows, RedFormat));
}

export function heatTexture(values: Float32Array, { cols, rows }: Patch, legend: HeatLegend): Texture {
  const mipmaps = heatLevels({ values, cols, rows }, legend).map((level) => {
    return { data: paintHeat(level.values, legend), width: level.cols, height: level.rows };
  });
  const filters = { minFilter: NearestMipmapNearestFilter, magFilter: NearestFilter };
  return Object.assign(new DataTexture(mipmaps[0].data, cols, rows), filters, { mipmaps, needsUpdate: true });
}

export function trackTexture(bits: Uint16Array, { cols, rows }: Patch): Texture {
  return Object.assign(new DataTexture(bits, cols, rows, RGIntegerFormat, UnsignedShortType), { needsUpdate: true });
}

export function plateTexture(canvas: HTMLCanvasElement, generateMipmaps: boolean): Texture {
  const minFilter = generateMipmaps ? LinearMipmapNearestFilter : LinearFilter;
  return Object.assign(new CanvasTexture(canvas), { premultiplyAlpha: true, generateMipmaps, minFilter });
}

/** Textures by name. Each is made again when its inputs change, and the old one freed unless it serves on. */
export class Textures {
  private readonly slots = new Map<string, { memo: Memo<Texture>; texture?: Texture; isUsed: boolean }>();

  get(name: string, inputs: unknown[], make: (last?: Texture) => Texture): Texture {
    const slot = this.slots.get(name) ?? { memo: new Memo<Texture>(), isUsed: true };
    this.slots.set(name, Object.assign(slot, { isUsed: true }));
    return slot.memo.get(inputs, () => {
      const last = slot.texture;
      slot.texture = make(last);
      if (slot.texture !== last) last?.dispose();
      return slot.texture;
    });
  }

  /** Frees those that nobody asks for during `use`. */
  keepOnly(use: () => void): void {
    for (const slot of this.slots.values()) slot.isUsed = false;
    use();
    for (const [name, { texture, isUsed }] of this.slots) {
      if (isUsed) continue;
      texture?.dispose();
      this.slots.delete(name);
    }
  }
}
