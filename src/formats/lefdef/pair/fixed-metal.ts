import { addTo } from '../../../core/groups.ts';
import { listAt } from '../../../core/lists.ts';
import type { Metal } from '../../../problems/layer-pair/model/layer-pair.ts';
import { MetalTable } from '../../../problems/layer-pair/model/metal-table.ts';
import { type Netlist, netsOfPins, pinsOfInstances } from '../../../timing/inputs/timer-inputs.ts';

import { CellMetal, type TurnedCell } from '../cell-metal.ts';
import type { Def, PlacedVia, Wire } from '../def.ts';
import { boxBetween, grown, type Shape, shapeOn } from '../shapes.ts';
import { PATCH_ROW, patchAt, VIA_ROW, WIRE_ROW, wireAt } from '../wiring-table.ts';
import type { PadShapes } from './pads.ts';

const NO_RAILS: Metal[] = [];

/** Gathers the metal on a pair of layers that no result changes. */
export class FixedMetalCollector {
  readonly metal = new MetalTable();
  /** Power wires, ports, blockages and blocks: what is worth drawing. */
  readonly drawn: Metal[] = [];

  constructor(
    private readonly def: Def,
    private readonly low: number,
    private readonly widths: number[],
    private readonly pads: PadShapes,
  ) {}

  add(shape: Shape, net: number, isDrawn = false): void {
    if (!this.isOnPair(shape)) return;
    this.metal.add(shape, 0, 0, shape.layer - this.low, net);
    if (isDrawn) this.drawn.push(this.metal.at(this.metal.count - 1));
  }

  addVia({ via, x, y, orientation }: PlacedVia, net: number): void {
    const { pads } = this.pads.of(via, orientation);
    for (let layer = 0; layer < 2; layer++) for (const pad of pads[layer]) this.metal.add(pad, x, y, layer, net, pad);
  }

  private isOnPair({ layer }: Shape): boolean {
    return layer === this.low || layer === this.low + 1;
  }

  /** A special wire ends flush. A slanted one is taken as its whole box. */
  addWire({ layer, from, to, width }: Wire, net: number, ruleWidth = 0): void {
    const half = (width ?? Math.max(ruleWidth, this.widths[layer - this.low] ?? 0)) / 2;
    const [dx, dy] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
    const [back, ahead] = [from, to].map(({ extension }) => extension ?? (width === null ? half : 0));
    const line = boxBetween(
      { x: from.x - dx * back, y: from.y - dy * back },
      { x: to.x + dx * ahead, y: to.y + dy * ahead },
    );
    const box =
      Math.abs(dx) === Math.abs(dy)
        ? grown(boxBetween(from, to), half)
        : grown(line, Math.abs(dy) * half, Math.abs(dx) * half);
    if (half > 0) this.add(shapeOn(layer, box), net, true);
  }

  /** Everything but the wiring of NETS. */
  addSurroundings({ circuit, nets }: Netlist): void {
    const { def } = this;
    const netByName = new Map(def.nets.map(({ name }, net) => [name, net]));
    const { wiring } = def;
    for (const { name, first, end } of def.specialNets) {
      const net = netByName.get(name) ?? -1;
      for (let at = first.wires; at < end.wires; at += WIRE_ROW) this.addWire(wireAt(wiring.wires, at), net);
      for (let at = first.vias; at < end.vias; at += VIA_ROW) this.addVia(wiring.viaAt(at), net);
      for (let at = first.patches; at < end.patches; at += PATCH_ROW) this.add(patchAt(wiring.patches, at), net, true);
    }
    for (const blockage of def.blockages) this.add(blockage, -1, true);
    for (const box of def.cutouts) for (const layer of [this.low, this.low + 1]) this.add(shapeOn(layer, box), -1);
    const [netOf, pinsOf] = [netsOfPins(nets), pinsOfInstances(circuit)];
    const { terminal, terminals } = def.pins;
    const netAt = (instance: number, pin: string): number => {
      for (let at = pinsOf.first[instance + 1] - 1; at >= pinsOf.first[instance]; at--)
        if (terminals[terminal[pinsOf.items[at]]].pin === pin) return netOf[pinsOf.items[at]];
      return -1;
    };
    const portPins = Array.from(listAt(pinsOf, def.components.count));
    const netOfPort = new Map(portPins.map((pin) => [terminals[terminal[pin]].pin, netOf[pin]]));
    for (const port of def.ports.values()) {
      const net = netOfPort.get(port.name) ?? netByName.get(port.net) ?? -1;
      for (const shape of port.shapes) this.add(shape, net, true);
    }
    this.addCells(netAt);
  }

  /** Most of the cells' metal is their part of the power rails, which the special nets have drawn already. */
  private addCells(netAt: (component: number, pin: string) => number): void {
    const { metal, low } = this;
    const cells = new CellMetal(this.def);
    const rails = new Map<number, Metal[]>();
    for (const rail of this.drawn) if (rail.net < 0) addTo(rails, rail.bottom, rail);
    const isInRail = ({ left, bottom, right, top, layer }: Shape, x: number, y: number): boolean => {
      for (const rail of rails.get(bottom + y) ?? NO_RAILS)
        if (rail.layer === layer - low && rail.top >= top + y && rail.left <= left + x && rail.right >= right + x)
          return true;
      return false;
    };
    const onPair = new Map<TurnedCell, { shape: Shape; pin: string }[]>();
    const shapesOf = ({ obstructions, pins }: TurnedCell): { shape: Shape; pin: string }[] =>
      [['', obstructions] as const, ...pins].flatMap(([pin, shapes]) =>
        shapes.filter((shape) => this.isOnPair(shape) && shape.right > shape.left).map((shape) => ({ shape, pin })),
      );
    const { count, x, y } = this.def.components;
    for (let component = 0; component < count; component++) {
      const turned = cells.of(component);
      if (!turned) continue;
      if (!onPair.has(turned)) onPair.set(turned, shapesOf(turned));
      for (const { shape, pin } of onPair.get(turned) ?? []) {
        const net = netAt(component, pin);
        if (net < 0 && isInRail(shape, x[component], y[component])) continue;
        metal.add(shape, x[component], y[component], shape.layer - low, net);
        if (turned.isBlock) this.drawn.push(metal.at(metal.count - 1));
      }
    }
  }
}
