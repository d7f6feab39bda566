import { entryOf } from '../../core/groups.ts';
import type { ChipGridKernel } from '../../engine/chip-grid/kernel.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import type { Nets, Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import type { CellMetal } from './cell-metal.ts';
import { UNPLACED } from './components.ts';
import { type Def, type Net, PORT } from './def.ts';
import { connectionAt, pinMetal } from './netlist.ts';
import { GUIDE_ROW, type Guides } from './read-guides.ts';
import { ORIENTATIONS } from './shapes.ts';
import { kernelOver, type Tiles } from './tiles.ts';
import { VIA_ROW, WIRE_ROW } from './wiring-table.ts';

/** What the files say of the nets' ways, in tiles. */
export interface RoutedNets extends Pick<Chip, 'pinX' | 'pinY'> {
  nets: Nets;
  /** Per net: 1 if it has a guide or wires, and pins to join. */
  isRouted: Uint8Array;
  route: Route;
  /** Per net whose pins are not in one piece: the pins and all else that is covered, with the piece of each. */
  pieces: Map<number, Map<number, number>>;
  /** How many rectangles of the guides were widened to the borders of the tiles. */
  askewGuides: number;
}

/** Hands the kernel the pins and wiring of one net at a time. */
class NetFeeder {
  /** Per terminal and orientation: where its shapes start and end in the kernel, once they are there. */
  private readonly shapesOf: Int32Array;
  private shapeCount = 0;
  /** Per kind of via: a bit for each of its layers. */
  private readonly viaLayers: number[];

  constructor(
    private readonly calls: ChipGridKernel['calls'],
    private readonly def: Def,
    private readonly metal: CellMetal,
  ) {
    this.shapesOf = new Int32Array(2 * ORIENTATIONS.length * def.pins.terminals.length);
    this.viaLayers = def.wiring.viaKinds.map(({ shapes }) =>
      shapes.reduce((bits, { layer }) => bits | (1 << layer), 0),
    );
  }

  addPins(net: number): void {
    const { calls, def, shapesOf } = this;
    const { first, component: componentOf, terminal } = def.pins;
    const { x, y, orientation } = def.components;
    for (let pin = first[net]; pin < first[net + 1]; pin++) {
      const component = componentOf[pin];
      const isPort = component === PORT;
      const turn = isPort ? 0 : orientation[component];
      const at = 2 * (ORIENTATIONS.length * terminal[pin] + turn);
      if (turn === UNPLACED || shapesOf[at + 1] === 0) this.addShapes(net, pin, at);
      calls.addPin(shapesOf[at], shapesOf[at + 1], isPort ? 0 : x[component], isPort ? 0 : y[component]);
    }
  }

  addWiring({ first, end }: Net): void {
    const { calls, viaLayers } = this;
    const { wires, vias } = this.def.wiring;
    for (let at = first.wires; at < end.wires; at += WIRE_ROW)
      calls.coverWire(wires[at], wires[at + 1], wires[at + 2], wires[at + 3], wires[at + 4]);
    for (let at = first.vias; at < end.vias; at += VIA_ROW)
      calls.coverVia(viaLayers[vias[at]], vias[at + 1], vias[at + 2]);
  }

  /** Refuses a pin that is not placed. */
  private addShapes(net: number, pin: number, at: number): void {
    const { def, shapesOf } = this;
    const { shapes } = pinMetal(def, this.metal, def.nets[net], connectionAt(def, pin));
    shapesOf[at] = this.shapeCount;
    for (const { layer, left, bottom, right, top } of shapes)
      this.shapeCount = this.calls.addPinShape(layer, left, bottom, right, top);
    shapesOf[at + 1] = this.shapeCount;
  }
}

function piecesOf([nets, points, pieceOf]: Int32Array[]): RoutedNets['pieces'] {
  const pieces: RoutedNets['pieces'] = new Map();
  for (const [at, net] of nets.entries()) entryOf(pieces, net, () => new Map()).set(points[at], pieceOf[at]);
  return pieces;
}

/** A net's guide goes before its detailed wires. */
export function routedNets(def: Def, metal: CellMetal, tiles: Tiles, guides: Guides): RoutedNets {
  const kernel = kernelOver(tiles);
  const { calls } = kernel;
  const feeder = new NetFeeder(calls, def, metal);
  const isRouted = new Uint8Array(def.nets.length);
  const firstSegment = new Int32Array(def.nets.length + 1);
  calls.startRoutes(def.components.count > 0, def.pins.terminal.length);
  def.nets.forEach((net, index) => {
    const isGuide = guides.fileOf[index] !== undefined;
    if (isGuide) {
      const own = guides.rectangles.subarray(GUIDE_ROW * guides.first[index], GUIDE_ROW * guides.first[index + 1]);
      calls.coverGuides(kernel.lend(own), own.length);
    } else feeder.addWiring(net);
    feeder.addPins(index);
    const segments = calls.finishNet(index, isGuide);
    isRouted[index] = segments < 0 ? 0 : 1;
    firstSegment[index + 1] = Math.max(segments, firstSegment[index]);
  });
  const [from, to] = kernel.columnsOf(calls.segmentTable(), 2);
  const [pinPoint, pinX, pinY] = kernel.columnsOf(calls.pinTable(), 3);
  const names = def.nets.map(({ name }) => withoutEscapes(name));
  return {
    nets: plainNets(names, { first: def.pins.first, items: pinPoint }, 0),
    isRouted,
    route: { firstSegment, from, to },
    pieces: piecesOf(kernel.columnsOf(calls.fragmentTable(), 3)),
    pinX,
    pinY,
    askewGuides: calls.askewGuideCount(),
  };
}
