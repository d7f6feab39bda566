import { addTo } from '../../../core/groups.ts';
import type { Metal } from '../../../problems/layer-pair/model/layer-pair.ts';
import { metalAt } from '../../../problems/layer-pair/model/metal.ts';
import { CellMetal, type TurnedCell } from '../cell-metal.ts';
import { type Def, type PlacedVia, PORT, type Wire } from '../def.ts';
import { pinsOf } from '../netlist.ts';
import { boxBetween, grown, type Shape, shapeOn } from '../shapes.ts';
import type { PadShapes } from './pads.ts';

/** Gathers the metal on a pair of layers that no result changes. */
export class FixedMetalCollector {
  readonly metal: Metal[] = [];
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
    const metal = metalAt(shape, 0, 0, shape.layer - this.low, net);
    this.metal.push(metal);
    if (isDrawn) this.drawn.push(metal);
  }

  addVia({ via, x, y, orientation }: PlacedVia, net: number): void {
    const { pads } = this.pads.of(via, orientation);
    for (let layer = 0; layer < 2; layer++)
      for (const pad of pads[layer]) this.metal.push(metalAt(pad, x, y, layer, net, pad));
  }

  /** The metal from index `first` on asks for these spacings, which are per routing layer. */
  keepClear(first: number, spacings: number[]): void {
    for (const metal of this.metal.slice(first)) metal.clearance = spacings[this.low + metal.layer] ?? 0;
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
  addSurroundings(): void {
    const { def } = this;
    const netByName = new Map(def.nets.map(({ name }, net) => [name, net]));
    for (const { name, wires, vias, patches } of def.specialNets.map((net) => def.wiring.of(net))) {
      const net = netByName.get(name) ?? -1;
      for (const wire of wires) this.addWire(wire, net);
      for (const via of vias) this.addVia(via, net);
      for (const patch of patches) this.add(patch, net, true);
    }
    for (const blockage of def.blockages) this.add(blockage, -1, true);
    for (const box of def.cutouts) for (const layer of [this.low, this.low + 1]) this.add(shapeOn(layer, box), -1);
    const netOfPin = pinNets(def);
    for (const port of def.ports.values()) {
      const net = netOfPin.get(PORT)?.get(port.name) ?? netByName.get(port.net) ?? -1;
      for (const shape of port.shapes) this.add(shape, net, true);
    }
    this.addCells(netOfPin);
  }

  /** Most of the cells' metal is their part of the power rails, which the special nets have drawn already. */
  private addCells(netOfPin: Map<number, Map<string, number>>): void {
    const cells = new CellMetal(this.def);
    const rails = new Map<number, Metal[]>();
    for (const metal of this.drawn) if (metal.net < 0) addTo(rails, metal.bottom, metal);
    const isInRail = ({ left, bottom, right, top, layer }: Metal): boolean =>
      rails
        .get(bottom)
        ?.some((rail) => rail.layer === layer && rail.top >= top && rail.left <= left && rail.right >= right) ?? false;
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
        const metal = metalAt(
          shape,
          x[component],
          y[component],
          shape.layer - this.low,
          netOfPin.get(component)?.get(pin) ?? -1,
        );
        if (metal.net < 0 && isInRail(metal)) continue;
        this.metal.push(metal);
        if (turned.isBlock) this.drawn.push(metal);
      }
    }
  }
}

function pinNets(def: Def): Map<number, Map<string, number>> {
  const byComponent = new Map<number, Map<string, number>>();
  for (const net of def.nets.keys()) {
    for (const { component, pin } of pinsOf(def, net))
      byComponent.set(component, (byComponent.get(component) ?? new Map()).set(pin, net));
  }
  return byComponent;
}
