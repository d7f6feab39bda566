import { entryOf } from '../../../core/groups.ts';
import { allLayers, NO_LAYER } from '../../../core/layers.ts';
import { type Obstacle, PITCH, type Pin, type Terminal, type WireLayout } from './layout.ts';
import { buildNetwork } from './network.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord, viaThrough } from './records.ts';
import { hasTerminals, neededVias } from './terminals.ts';

export type GridPoint = readonly [x: number, y: number];

export interface LayoutOptions {
  layerCount?: number;
  /** Numbers the nets in this order; others follow as they appear. */
  netNames?: readonly string[];
  /** Lets wires run at any angle and vias stand anywhere. */
  gridless?: boolean;
  /** Layout units per unit of the coordinates given. */
  pitch?: number;
  /** In layout units. The defaults leave vias on neighbouring grid points clear of each other. */
  width?: number;
  clearance?: number;
  viaDiameter?: number;
}

/** The layers of a routing with one direction per layer. */
export const HORIZONTAL_LAYER = 0;
export const VERTICAL_LAYER = 1;

/** Makes a layout from coordinates in grid units. A via is placed wherever wires of one net meet on different layers. */
export class LayoutBuilder {
  private readonly pitch: number;
  private readonly nets = new Map<string, number>();
  private readonly segments: SegmentRecord[] = [];
  /** With no layers until `build` knows the wires. */
  private readonly pins: Pin[] = [];
  private readonly obstacles: Obstacle[] = [];

  constructor(private readonly options: LayoutOptions = {}) {
    this.pitch = options.pitch ?? PITCH;
    for (const name of options.netNames ?? []) this.netNumber(name);
  }

  /** A wire through `points`, on one layer or on NO_LAYER. */
  wire(net: string, layer: number, ...points: GridPoint[]): this {
    const width = this.options.width ?? Math.round(0.24 * this.pitch);
    for (let i = 1; i < points.length; i++) {
      const [x1, y1] = this.scaled(points[i - 1]);
      const [x2, y2] = this.scaled(points[i]);
      if (x1 === x2 && y1 === y2) continue;
      this.segments.push({ x1, y1, x2, y2, width, clearance: 0, net: this.netNumber(net), layer });
    }
    return this;
  }

  /** A wire through `points`, with its horizontal parts on one layer and the rest on the other. */
  route(net: string, ...points: GridPoint[]): this {
    for (let i = 1; i < points.length; i++) {
      this.wire(net, points[i - 1][1] === points[i][1] ? HORIZONTAL_LAYER : VERTICAL_LAYER, points[i - 1], points[i]);
    }
    return this;
  }

  /** By default a pin lies on the layer of its wire. */
  pin(net: string, point: GridPoint, layer = NO_LAYER): this {
    const [x, y] = this.scaled(point);
    this.pins.push({ x, y, net: this.netNumber(net), layers: layer === NO_LAYER ? 0 : 1 << layer });
    return this;
  }

  /** In layout units. With any, vias stand only where they are needed. */
  terminal(net: string, terminal: Omit<Terminal, 'net'>): this {
    this.pins.push({ ...terminal, net: this.netNumber(net) });
    return this;
  }

  /** `layers` is a bit mask, and `radius` is in grid units. */
  obstacle(layers: number, radius: number, ...points: GridPoint[]): this {
    const corners = points.map((point) => this.scaled(point));
    this.obstacles.push({ points: corners, radius: Math.round(radius * this.pitch), layers, net: -1 });
    return this;
  }

  build(): WireLayout {
    const { options, pitch } = this;
    const highest = this.segments.reduce((top, { layer }) => (layer === NO_LAYER ? top : Math.max(top, layer)), 1);
    const layout: WireLayout = {
      layerCount: options.layerCount ?? highest + 1,
      netNames: [...this.nets.keys()],
      segments: packSegments(this.segments),
      vias: packVias([]),
      pins: this.pins,
      obstacles: [...this.obstacles],
      clearance: options.clearance ?? Math.round(0.2 * pitch),
      viaDiameter: options.viaDiameter ?? Math.round(0.44 * pitch),
      gridPitch: options.gridless ? 0 : pitch,
    };
    if (hasTerminals(layout)) {
      const pins = this.pins.map((pin) => ({ ...pin, layers: pin.layers || allLayers(layout.layerCount) }));
      return { ...layout, vias: packVias(neededVias(this.segments, pins)), pins };
    }
    const { nodes, nodeLayers } = buildNetwork(layout);
    const vias: ViaRecord[] = [];
    nodeLayers.forEach((layers, node) => {
      if (layers & (layers - 1)) vias.push(viaThrough(nodes.x.at(node), nodes.y.at(node), nodes.tag.at(node), layers));
    });
    const pins = this.pins.map((pin) => ({
      ...pin,
      layers: pin.layers || nodeLayers[nodes.find(pin.x, pin.y, pin.net)] || allLayers(layout.layerCount),
    }));
    return { ...layout, vias: packVias(vias), pins };
  }

  private netNumber(name: string): number {
    return entryOf(this.nets, name, () => this.nets.size);
  }

  private scaled([x, y]: GridPoint): [number, number] {
    // `| 0` turns -0 into 0.
    return [Math.round(x * this.pitch) | 0, Math.round(y * this.pitch) | 0];
  }
}
