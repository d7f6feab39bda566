import { LineIndex } from '../../../core/geometry/line-index.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { AntennaNetwork } from '../../../problems/grid/model/chip/antenna-network.ts';
import { cutAtNodes } from '../../../problems/layer-pair/model/centre-lines.ts';
import { RcNetwork } from '../../../timing/wires/rc-network.ts';
import type { Terminals, WireDelays } from '../../../timing/wires/wire-delays.ts';
import { CellMetal } from '../cell-metal.ts';
import type { Wiring } from '../def.ts';
import { pinShapes, pinsOf } from '../netlist.ts';
import type { Shape } from '../shapes.ts';
import type { WiringSource } from './chip-wiring.ts';

/** A net's centre lines on all layers. Node p is its pin p, and the others follow. */
interface NetGraph {
  nodeCount: number;
  /** A pin is joined to the nodes on its metal by wires without length. */
  wires: { from: number; to: number; layer: number; microns: number }[];
  /** In the order of the net's vias. */
  vias: { from: number; to: number; low: number; high: number }[];
  /** Per pin, its lowest layer. */
  pinLayers: number[];
  /** The node nearest to a shape, on its layer if there is one. */
  nodeAt(shape: Shape): number;
}

/** The antennas and delays of detailed wiring. */
export class NetGraphs {
  private readonly cells: CellMetal;
  private readonly antennas: AntennaNetwork;
  private readonly network = new RcNetwork();

  constructor(private readonly source: WiringSource) {
    this.cells = new CellMetal(source.def);
    this.antennas = new AntennaNetwork(source.library.stages);
  }

  /** Per pin, its worst ratio over the limit. Metal that overlaps counts twice, which errs on the safe side. */
  antennaShares(net: number, wiring: Wiring): number[] {
    const { def, library } = this.source;
    const { antennas } = this;
    const graph = this.graphOf(net, wiring);
    const addShape = (stage: number, from: number, to: number, { left, bottom, right, top }: Shape): void => {
      const [width, height] = [(right - left) / def.unitsPerMicron, (top - bottom) / def.unitsPerMicron];
      antennas.addMetal(stage, from, to, width * height, 2 * (width + height));
    };
    antennas.clear();
    for (const [pin, connection] of pinsOf(def, net).entries())
      antennas.addPin(pin, graph.pinLayers[pin], connection.terminal.antenna);
    for (const { from, to, layer, microns } of graph.wires)
      antennas.addMetal(2 * layer, from, to, microns * library.layers[layer].width, 2 * microns);
    for (const [i, { from, to, low, high }] of graph.vias.entries()) {
      const { shapes, cuts } = wiring.vias[i].via;
      if (high > low) antennas.addMetal(2 * high - 1, from, to, 0, 0);
      for (const cut of cuts) addShape(2 * cut.layer + 1, from, from, cut);
      for (const pad of shapes)
        addShape(2 * pad.layer, pad.layer === high ? to : from, pad.layer === high ? to : from, pad);
    }
    for (const patch of wiring.patches) addShape(2 * patch.layer, graph.nodeAt(patch), graph.nodeAt(patch), patch);
    return antennas.ratios().map(({ share }) => share);
  }

  /** Enters the net's load and Elmore delays in `delays`. */
  measure(net: number, wiring: Wiring, { firstPin, driver, pinFf }: Terminals, delays: WireDelays): void {
    if (driver[net] < 0) return;
    const { network } = this;
    const { ohmsPerMicron, femtofaradsPerMicron, viaOhms } = this.source.rc;
    const { nodeCount, wires, vias, pinLayers } = this.graphOf(net, wiring);
    network.clear();
    for (let node = 0; node < nodeCount; node++)
      network.addNode(node < pinLayers.length ? pinFf[firstPin[net] + node] : 0);
    for (const { from, to, layer, microns } of wires)
      network.join(from, to, microns * ohmsPerMicron[layer], microns * femtofaradsPerMicron[layer]);
    for (const { from, to, low, high } of vias) if (high > low) network.join(from, to, viaOhms[low]);
    delays.wireFf[net] = network.solve(driver[net] - firstPin[net]);
    delays.farFf[net] = network.farFf;
    delays.farPs[net] = network.farPs;
    for (let pin = 0; pin < pinLayers.length; pin++) delays.sinkPs[firstPin[net] + pin] = network.delayPs[pin];
  }

  private graphOf(index: number, wiring: Wiring): NetGraph {
    const { def, library } = this.source;
    const net = def.nets[index];
    const pins = pinsOf(def, index).map((connection) => pinShapes(def, this.cells, net, connection));
    const nodes = new PointTable(2 * (wiring.wires.length + wiring.vias.length));
    const { x, y, tag: layerOf } = nodes;
    const vias = wiring.vias.map((placed) => {
      const layers = placed.via.shapes.map(({ layer }) => layer);
      const [low, high] = layers.length > 0 ? [Math.min(...layers), Math.max(...layers)] : [0, 0];
      const from = pins.length + nodes.add(placed.x, placed.y, low);
      return { from, to: pins.length + nodes.add(placed.x, placed.y, high), low, high };
    });
    const wires: NetGraph['wires'] = [];
    const join = (from: number, to: number): void => {
      const microns = Math.hypot(x.at(from) - x.at(to), y.at(from) - y.at(to)) / def.unitsPerMicron;
      wires.push({ from: pins.length + from, to: pins.length + to, layer: layerOf.at(from), microns });
    };
    const lines = wiring.wires.map(({ from, to, layer }) => ({
      x1: from.x,
      y1: from.y,
      x2: to.x,
      y2: to.y,
      tag: layer,
    }));
    const isStraight = ({ x1, y1, x2, y2 }: (typeof lines)[number]): boolean => x1 === x2 || y1 === y2;
    for (const line of lines)
      if (!isStraight(line)) join(nodes.add(line.x1, line.y1, line.tag), nodes.add(line.x2, line.y2, line.tag));
    cutAtNodes(lines.filter(isStraight), nodes, join);

    const points = Array.from(x.view(), (_, node) => ({
      x1: x.at(node),
      y1: y.at(node),
      x2: x.at(node),
      y2: y.at(node),
    }));
    const places = new LineIndex(points, () => 0);
    const nodeAt = ({ left, bottom, right, top, layer }: Shape): number => {
      const costOf = (node: number): number =>
        Math.hypot(x.at(node) - (left + right) / 2, y.at(node) - (bottom + top) / 2) +
        2 ** 32 * Math.abs(layerOf.at(node) - layer);
      // A patch has a node close by, so only other shapes need look at all of a large net.
      const reach = right - left + top - bottom;
      const close = places
        .near({ x1: left, y1: bottom, x2: right, y2: top }, reach)
        .filter((node) => costOf(node) <= reach);
      let [nearest, least] = [0, Infinity];
      for (const node of close.length > 0 ? close.sort((a, b) => a - b) : points.keys())
        if (costOf(node) < least) [nearest, least] = [pins.length + node, costOf(node)];
      return nearest;
    };
    pins.forEach((shapes, pin) => {
      const count = wires.length;
      for (const { left, bottom, right, top, layer } of shapes) {
        const reach = (library.layers[layer].width * def.unitsPerMicron) / 2;
        for (const node of places.near({ x1: left, y1: bottom, x2: right, y2: top }, reach))
          if (layerOf.at(node) === layer) wires.push({ from: pin, to: pins.length + node, layer, microns: 0 });
      }
      if (wires.length === count) wires.push({ from: pin, to: nodeAt(shapes[0]), layer: shapes[0].layer, microns: 0 });
    });
    const pinLayers = pins.map((shapes) => Math.min(...shapes.map(({ layer }) => layer)));
    return { nodeCount: pins.length + nodes.size, wires, vias, pinLayers, nodeAt };
  }
}
