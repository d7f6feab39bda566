// The antenna rule of Liu and Li. A net's first pin drives it, and the others are gates. Metal is built from the lowest
// layer up; until a gate is joined to the driver, all the wire that it is joined to is its antenna. Vias have no length,
// and join whatever they reach from the start.

import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { tileStep } from '../model/geometry.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import { NetCopper } from './net-copper.ts';

export interface Antenna {
  net: number;
  /** The gate, as an index into `nets.pinPoint`. */
  pin: number;
  /** Per layer: the tile edges that charge the gate once that layer is built; 0 from `drainedBy` on. */
  lengths: number[];
  /** The most of them. */
  length: number;
  /** The layer that joins the gate to the driver; the number of layers if none does. */
  drainedBy: number;
}

/** A net's longest antenna, where that exceeds the limit. */
export interface AntennaViolation extends Antenna {
  /** Its wires. */
  slots: number[];
}

/** Builds the metal of one net at a time. */
export class AntennaChecker {
  /** Per point: its place among the points of the present net. */
  private readonly placeOf: Int32Array;
  /** By those places; they grow with the largest net. */
  private pieces = new ParityUnionFind(0);
  private lengthOf = new Int32Array(0);

  constructor(
    private readonly grid: Grid,
    private readonly nets: Pick<Nets, 'firstPin' | 'pinPoint'>,
  ) {
    this.placeOf = new Int32Array(grid.cols * grid.rows * grid.layers);
  }

  /** One for each gate. `copper` holds the net, here and below. */
  antennas(net: number, copper: NetCopper): Antenna[] {
    const { layers } = this.grid;
    const { firstPin, pinPoint } = this.nets;
    const antennas: Antenna[] = [];
    for (let pin = firstPin[net] + 1; pin < firstPin[net + 1]; pin++) {
      antennas.push({ net, pin, lengths: Array(layers).fill(0), length: 0, drainedBy: layers });
    }
    this.build(net, copper, layers, (layer, pieceOf, lengthOf) => {
      const driver = pieceOf(pinPoint[firstPin[net]]);
      for (const antenna of antennas) {
        const piece = pieceOf(pinPoint[antenna.pin]);
        if (piece === driver) antenna.drainedBy = Math.min(antenna.drainedBy, layer);
        else antenna.length = antenna.lengths[layer] = lengthOf[piece];
      }
    });
    return antennas;
  }

  /** The longest antenna, if it is longer than `limit`. */
  worstBeyond(limit: number, net: number, copper: NetCopper): Antenna | undefined {
    if (copper.slots.length <= limit) return undefined;
    const { firstPin, pinPoint } = this.nets;
    let longest = 0;
    this.build(net, copper, this.grid.layers, (_, pieceOf, lengthOf) => {
      const driver = pieceOf(pinPoint[firstPin[net]]);
      for (let pin = firstPin[net] + 1; pin < firstPin[net + 1]; pin++) {
        const piece = pieceOf(pinPoint[pin]);
        if (piece !== driver && lengthOf[piece] > longest) longest = lengthOf[piece];
      }
    });
    return longest > limit ? this.antennas(net, copper).find(({ length }) => length === longest) : undefined;
  }

  /** The slots that are joined to a pin once the lowest `built` layers stand. */
  wiresAt({ net, pin }: Pick<Antenna, 'net' | 'pin'>, copper: NetCopper, built: number): number[] {
    const { layers } = this.grid;
    let wires: number[] = [];
    this.build(net, copper, built, (layer, pieceOf) => {
      if (layer < built - 1) return;
      const piece = pieceOf(this.nets.pinPoint[pin]);
      wires = [...copper.slots.view()].filter((slot) => slot % layers < built && pieceOf(this.startOf(slot)) === piece);
    });
    return wires;
  }

  private startOf(slot: number): number {
    const { layers } = this.grid;
    return ((slot / layers) >> 1) * layers + (slot % layers);
  }

  private build(
    net: number,
    { points, vias, slots, edges }: NetCopper,
    layerCount: number,
    afterLayer: (layer: number, pieceOf: (point: number) => number, lengthOf: Int32Array) => void,
  ): void {
    const { grid, nets, placeOf } = this;
    let places = 0;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) placeOf[nets.pinPoint[pin]] = places++;
    for (let i = 0; i < points.length; i++) placeOf[points.items[i]] = places++;
    if (places > this.lengthOf.length) {
      this.pieces = new ParityUnionFind(2 * places);
      this.lengthOf = new Int32Array(2 * places);
    }
    const { pieces, lengthOf } = this;
    pieces.reset(places);
    lengthOf.fill(0, 0, places);
    const pieceOf = (point: number): number => pieces.find(placeOf[point]);
    for (let i = 0; i < vias.length; i++) pieces.union(placeOf[vias.items[i]], placeOf[vias.items[i] + 1]);
    for (let layer = 0; layer < layerCount; layer++) {
      for (let i = 0; i < slots.length; i++) {
        const edge = edges.items[i];
        if (slots.items[i] !== edge * grid.layers + layer) continue;
        const start = (edge >> 1) * grid.layers + layer;
        const a = pieceOf(start);
        const b = pieceOf(start + grid.layers * tileStep(grid, edge & 1));
        pieces.union(a, b);
        lengthOf[pieces.find(a)] = lengthOf[a] + (a === b ? 0 : lengthOf[b]) + 1;
      }
      afterLayer(layer, pieceOf, lengthOf);
    }
  }
}

/** One for each net that breaks the limit, the longest first. */
export function antennaViolations(
  grid: Grid,
  nets: Pick<Nets, 'firstPin' | 'pinPoint'>,
  route: Route,
  limit: number,
): AntennaViolation[] {
  const copper = new NetCopper(grid);
  const gauge = new AntennaChecker(grid, nets);
  const violations: AntennaViolation[] = [];
  for (let net = 0; net < nets.firstPin.length - 1; net++) {
    copper.load(route, net);
    const worst = gauge.worstBeyond(limit, net, copper);
    if (worst) violations.push({ ...worst, slots: gauge.wiresAt(worst, copper, worst.drainedBy) });
  }
  return violations.sort((a, b) => b.length - a.length);
}
