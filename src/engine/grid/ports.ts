import type { LayerRc } from '../../problems/grid/model/chip/chip.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import { capacitanceFactor, resistanceFactor, widenedTracks } from '../../problems/grid/model/wire-types.ts';
import type { Arena } from './arena.ts';
import type { Widths } from './widths.ts';

const inVectors = (lanes: number): number => 4 * Math.ceil(lanes / 4);

/** The lanes, and the ways to meet a via stack, as wasm/grid/state.ts numbers them. */
export class Ports {
  readonly layerCount: number;
  /** The via DP is compiled for three, for four and for any number. */
  readonly openLanes: number;
  readonly plainLanes: number;
  readonly lanes: number;
  readonly tileLanes: number;
  /** The port of a pin on the lowest layer. */
  readonly firstPin: number;
  readonly count: number;
  /** Per port. A lane that only fills a vector repeats the layer before it. */
  readonly layers: number[];
  readonly tracks: number[];

  /** `open` lists, per direction, the layers that some edge may take. */
  constructor(
    private readonly grid: Grid,
    readonly open: number[][],
    readonly widens: boolean,
  ) {
    this.layerCount = grid.layers;
    this.openLanes = Math.max(3, ...open.map(({ length }) => length));
    this.plainLanes = inVectors(this.openLanes);
    this.lanes = (widens ? 2 : 1) * this.plainLanes;
    this.tileLanes = inVectors(grid.layers);
    this.firstPin = 2 * this.lanes;
    // A vector may be read from the last pin's port on.
    this.count = this.firstPin + inVectors(grid.layers + 3);
    this.layers = Array.from({ length: this.count }, (_, port) => {
      if (port >= this.firstPin) return Math.min(port - this.firstPin, grid.layers - 1);
      const layers = open[Math.floor(port / this.lanes)];
      return layers[Math.min(port % this.plainLanes, layers.length - 1)];
    });
    this.tracks = this.layers.map((layer, port) =>
      port < this.firstPin && port % this.lanes >= this.plainLanes ? widenedTracks(grid, layer) : 1,
    );
  }

  /** Per direction, the mean over its layers of a value per port. */
  meansOf(values: ArrayLike<number>): number[] {
    return this.open.map(
      (layers, way) => layers.reduce((sum, _, lane) => sum + values[way * this.lanes + lane], 0) / layers.length,
    );
  }

  /** A solution must round widths up, and a bound down. */
  writeWidths(arena: Arena, { parts, partsPerTrack }: Widths): void {
    arena.portLayers.set(this.layers);
    arena.widenedTracks.set(arena.widenedTracks.map((_, layer) => widenedTracks(this.grid, layer)));
    parts.forEach((onLayer, widthClass) => {
      const row = this.layers.map((layer, port) => onLayer[layer] + (this.tracks[port] - 1) * partsPerTrack);
      arena.widths.set(row.map(Math.ceil), widthClass * this.count);
      arena.leastWidths.set(row.map(Math.floor), widthClass * this.count);
      arena.wholeTracks.set(
        row.map((width) => Math.ceil(width / partsPerTrack)),
        widthClass * this.count,
      );
    });
  }

  writeWires(arena: Arena, rc: LayerRc, isCoupled: boolean): void {
    this.layers.forEach((layer, port) => {
      const tracks = this.tracks[port];
      const ffAt = (density?: number): number => rc.femtofaradsPerMicron[layer] * capacitanceFactor(tracks, density);
      arena.portKiloOhms[port] = (rc.ohmsPerMicron[layer] * resistanceFactor(tracks)) / 1000;
      arena.portGroundFf[port] = isCoupled ? ffAt(0) : ffAt();
      arena.portCouplingFf[port] = ffAt(1) - ffAt(0);
    });
  }

  /** Where several wires meet, one's pillar may serve another. A bound must take it that `any` does. */
  writeStacks(arena: Arena, { viaOhms }: LayerRc, pillars: 'none' | 'own' | 'any'): void {
    const { layers, count } = this;
    const tracks = pillars === 'none' ? layers.map(() => 1) : this.tracks;
    const widest = layers
      .slice(this.firstPin)
      .map((layer) => Math.max(...tracks.filter((_, port) => layers[port] === layer)));
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        const kiloOhms = (tracksOn: (layer: number) => number): number => {
          let ohms = 0;
          for (let cut = Math.min(layers[a], layers[b]); cut < Math.max(layers[a], layers[b]); cut++)
            ohms += viaOhms[cut] / (tracksOn(cut) * tracksOn(cut + 1));
          return ohms / 1000;
        };
        const alone = kiloOhms((layer) => (layer === layers[a] ? tracks[a] : layer === layers[b] ? tracks[b] : 1));
        arena.stackKiloOhms[a * count + b] = alone;
        arena.branchKiloOhms[a * count + b] = pillars === 'any' ? kiloOhms((layer) => widest[layer]) : alone;
      }
    }
  }
}
