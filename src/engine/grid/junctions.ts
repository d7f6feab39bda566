import { CHILDREN_SHIFT, DIRECTION_SHIFT, FIXED_VIA, PIN_HIGH_SHIFT, TAG_VIAS_SHIFT } from './constants.ts';
import type { Ports } from './ports.ts';

export const ROOT = 4;

/** Room for every table: for each span of pins, below an edge of either direction or a root, up to two children. */
export function mostJunctionWords({ layerCount, openLanes, plainLanes }: Ports): number {
  return (1 + (layerCount * (layerCount + 1)) / 2) * 3 * plainLanes * (3 * openLanes + 4 * openLanes ** 2);
}

/** Writes each junction's table, as wasm/grid/via-dp.ts describes it, when a node first needs it. */
export class Junctions {
  private readonly addresses = new Int32Array(8 * (3 << CHILDREN_SHIFT));
  private used = 0;

  constructor(
    private readonly table: Int32Array,
    private readonly ports: Ports,
  ) {}

  /** `ways` has a bit for the direction of each child, the first lowest, and ROOT for a root. */
  of(shape: number, ways: number): number {
    return this.addresses[8 * shape + ways] || this.write(shape, ways);
  }

  private write(shape: number, ways: number): number {
    const { layers, lanes, openLanes, plainLanes } = this.ports;
    const children = shape >> CHILDREN_SHIFT;
    const address = this.table.byteOffset + 4 * this.used + Math.max(0, children - 1);
    const ownPorts = ((shape >> DIRECTION_SHIFT) & 1) * lanes;
    for (let first = 0; first < plainLanes; first += 4) {
      for (let choice = 0; choice < openLanes ** Math.max(1, children); choice++) {
        let [low, high, tag] = [shape & 31, (shape >> PIN_HIGH_SHIFT) & 15, 0];
        for (let child = 0, rest = choice; child < children; child++, rest = Math.floor(rest / openLanes)) {
          const layer = layers[((ways >> child) & 1) * lanes + (rest % openLanes)];
          low = Math.min(low, layer);
          high = Math.max(high, layer);
          tag |= (rest % openLanes) << (4 * child);
        }
        for (let lane = first; lane < first + 4; lane++) {
          const own = ways & ROOT ? high : layers[ownPorts + lane];
          const vias = Math.max(high, own) - Math.min(low, own);
          this.table[this.used++] = vias * FIXED_VIA + (vias << TAG_VIAS_SHIFT) + tag;
        }
      }
    }
    this.addresses[8 * shape + ways] = address;
    return address;
  }
}
