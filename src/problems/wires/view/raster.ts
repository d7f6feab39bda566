import { NO_LAYER } from '../../../core/layers.ts';
import { clamp, mix } from '../../../core/numbers.ts';
import type { Body } from '../../../render/body.ts';
import { BLOCKED, type Raster, writeDensity } from '../../../render/raster.ts';
import type { Box } from '../../../render/types.ts';

const MOST_CELLS = 500_000;
/** Every WebGL 2 device takes textures of this size. */
const LONGEST_SIDE = 2048;

/** Adds up the bodies in cells no smaller than `grain`. Wires without a layer count on the lowest. */
export function rasterizeBodies(bodies: Body[], bounds: Box, grain: number, layerCount: number): Raster {
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  const side = Math.max(grain, Math.sqrt((width * height) / MOST_CELLS));
  const [cols, rows] = [width, height].map((length) => clamp(Math.round(length / side), 1, LONGEST_SIDE));
  const perLayer = (): Float32Array[] => Array.from({ length: layerCount }, () => new Float32Array(cols * rows));
  const [wires, vias] = [perLayer(), perLayer()];
  const density = wires.map(() => new Uint8Array(4 * cols * rows));
  for (const { kind, change, copper, low, x1, y1, x2, y2 } of bodies) {
    const layer = low === NO_LAYER ? 0 : low;
    if (kind === 'pin' || copper === 'pour' || change === 'lost' || layer >= layerCount) continue;
    const length = Math.hypot(x2 - x1, y2 - y1);
    const samples = 1 + Math.floor(2 * Math.hypot(((x2 - x1) * cols) / width, ((y2 - y1) * rows) / height));
    for (let i = 0.5; i < samples; i++) {
      const col = Math.floor(((mix(x1, x2, i / samples) - bounds.minX) / width) * cols);
      const cell = Math.floor(((mix(y1, y2, i / samples) - bounds.minY) / height) * rows) * cols + col;
      if (kind === 'wire') wires[layer][cell] += length / samples;
      else if (kind === 'via') vias[layer][cell]++;
      else density[layer][4 * cell + BLOCKED] = 255;
    }
  }
  return { cols, rows, density, scales: writeDensity(density, wires, vias), tracks: null };
}
