import type { Corridor, Gate } from '../../../../examples/grid/corridor.ts';

export const TILE = 66;
export const BAND = 64;
/** The height that the nets of a layer share, each in a lane of its own. */
const LANES = 50;

/** Where things lie in the side view, in SVG units. */
export class SideFrame {
  readonly names: string[];
  readonly lane: number;

  constructor(readonly corridor: Corridor) {
    this.names = Object.keys(corridor.nets);
    this.lane = LANES / this.names.length;
  }

  /** Nets are set off from each other both ways, so that neither their wires nor their vias hide another's. */
  private offset(net: number | undefined): number {
    return net === undefined ? 0 : net - (this.names.length - 1) / 2;
  }

  x(tile: number, net?: number): number {
    return (tile + 0.5) * TILE + 0.6 * this.lane * this.offset(net);
  }

  y(layer: number, net?: number): number {
    return (this.corridor.layers - layer - 0.5) * BAND + 0.8 * this.lane * this.offset(net);
  }

  atGate([tile, layer]: Gate): string {
    return `translate(${this.x(tile + 0.5)} ${this.y(layer)})`;
  }

  get gates(): Gate[] {
    const { tiles, layers } = this.corridor;
    return Array.from({ length: (tiles - 1) * layers }, (_, i) => [Math.floor(i / layers), i % layers]);
  }
}
