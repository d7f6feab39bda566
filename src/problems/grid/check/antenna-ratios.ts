// The antenna ratios of a LEF, on a global route. A wire runs from the centre of one tile to that of the next, and a via
// has one cut.

import { AntennaNetwork, type GateRatio, type RatioViolation } from '../model/chip/antenna-network.ts';
import { AntennaScreen, leastGateOf } from '../model/chip/antenna-screen.ts';
import type { Chip } from '../model/chip/chip.ts';
import type { ChipAntennas } from '../model/chip/protected.ts';
import { directionBetween, tileOf, tileStep } from '../model/geometry.ts';
import { EAST, type Grid, type Nets, type Route } from '../model/grid.ts';
import { isJog, trackLayer } from '../model/jogs.ts';
import { NetCopper } from './net-copper.ts';

function worstFirst(one: GateRatio, other: GateRatio): number {
  return other.share - one.share;
}

export class AntennaRatios {
  private readonly network: AntennaNetwork;
  private readonly screen: AntennaScreen;
  /** Per entry of `pinValues`. */
  private readonly leastGates: Float64Array;
  /** Per point: its node in the net at hand. */
  private readonly nodeAt: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private readonly chip: Chip,
    private readonly antennas: ChipAntennas,
  ) {
    this.network = new AntennaNetwork(antennas.stages);
    this.screen = new AntennaScreen(antennas.stages);
    this.leastGates = Float64Array.from(antennas.pinValues, leastGateOf);
    this.nodeAt = new Int32Array(grid.cols * grid.rows * grid.layers);
  }

  /** Per pin of the net, which `copper` holds. */
  of(net: number, { points, slots, vias, widened, pillars }: NetCopper): GateRatio[] {
    const { network, nodeAt } = this;
    const { firstPin, pinPoint } = this.nets;
    const { pinValues, valuesOfPin } = this.antennas;
    let nodes = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) nodeAt[pinPoint[pin]] = nodes++;
    for (let i = 0; i < points.length; i++) nodeAt[points.items[i]] = nodes++;
    network.clear();
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      network.addPin(nodeAt[pinPoint[pin]], pinPoint[pin] % this.grid.layers, pinValues[valuesOfPin[pin]]);
    for (let i = 0; i < slots.length; i++) this.addWires(net, slots.items[i], 1);
    for (let i = 0; i < widened.length; i += 2) this.addWires(net, widened.items[i], widened.items[i + 1] - 1);
    for (let i = 0; i < vias.length; i++) this.addCuts(vias.items[i], 1);
    for (let i = 0; i < pillars.length; i += 2) this.addCuts(pillars.items[i], pillars.items[i + 1] - 1);
    return network.ratios();
  }

  /** The worst first. */
  violations(route: Route): RatioViolation[] {
    const copper = new NetCopper(this.grid);
    const violations: RatioViolation[] = [];
    for (let net = 0; net < this.nets.names.length; net++) {
      if (!route.sizes && this.isSurelyClear(route, net)) continue;
      copper.load(route, net);
      const gates = this.of(net, copper);
      if (gates.some(({ share }) => share > 1)) violations.push({ ...gates.sort(worstFirst)[0], net });
    }
    return violations.sort(worstFirst);
  }

  /** By the sums of its segments, which are of the default size. */
  private isSurelyClear({ firstSegment, from, to }: Route, net: number): boolean {
    const { grid, chip, screen, leastGates } = this;
    const { layers, cols } = grid;
    const { cutAreas, valuesOfPin } = this.antennas;
    for (let i = firstSegment[net]; i < firstSegment[net + 1]; i++) {
      const first = tileOf(grid, from[i]);
      const last = tileOf(grid, to[i]);
      const own = from[i] - first * layers;
      if (first === last) {
        for (let layer = own; layer < own + to[i] - from[i]; layer++)
          screen.addMetal(2 * layer + 1, cutAreas[layer], 0);
        continue;
      }
      const direction = directionBetween(grid, first, last);
      const borders = direction === EAST ? chip.columnBorders : chip.rowBorders;
      const start = direction === EAST ? first % cols : (first / cols) | 0;
      const end = direction === EAST ? last % cols : (last / cols) | 0;
      const microns = (borders[end] + borders[end + 1] - borders[start] - borders[start + 1]) / 2 / chip.unitsPerMicron;
      const layer =
        grid.defaultCapacity[direction][own] === 0 && isJog(grid, from[i], to[i])
          ? trackLayer(grid, direction, own)
          : own;
      screen.addMetal(2 * layer, microns * this.widthOf(net, layer), 2 * microns);
    }
    let leastGate = Number.POSITIVE_INFINITY;
    for (let pin = this.nets.firstPin[net]; pin < this.nets.firstPin[net + 1]; pin++)
      leastGate = Math.min(leastGate, leastGates[valuesOfPin[pin]]);
    return screen.clears(leastGate);
  }

  /** In microns. */
  private widthOf(net: number, layer: number): number {
    const { grid } = this;
    return (
      (grid.ruledWires?.get(this.nets.minWidth[net])?.[layer].width ?? grid.minWidth[layer]) / this.chip.unitsPerMicron
    );
  }

  private addWires(net: number, slot: number, count: number): void {
    const { grid, chip, nodeAt } = this;
    const edge = (slot / grid.layers) | 0;
    const layer = slot - edge * grid.layers;
    const tile = edge >> 1;
    const isEast = (edge & 1) === EAST;
    const borders = isEast ? chip.columnBorders : chip.rowBorders;
    const at = isEast ? tile % grid.cols : (tile / grid.cols) | 0;
    const microns = (count * (borders[at + 2] - borders[at])) / 2 / chip.unitsPerMicron;
    const from = tile * grid.layers + layer;
    const to = from + tileStep(grid, edge & 1) * grid.layers;
    this.network.addMetal(2 * layer, nodeAt[from], nodeAt[to], microns * this.widthOf(net, layer), 2 * microns);
  }

  private addCuts(point: number, count: number): void {
    const layer = point % this.grid.layers;
    const area = count * this.antennas.cutAreas[layer];
    this.network.addMetal(2 * layer + 1, this.nodeAt[point], this.nodeAt[point + 1], area, 0);
  }
}
