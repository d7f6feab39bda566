import type { Metal } from '../../../problems/layer-pair/model/layer-pair.ts';
import { CellMetal, moved } from '../cell-metal.ts';
import { type Def, type Net, type PlacedVia, PORT, type Wire } from '../def.ts';
import { boxBetween, grown, placed, type Shape, shapeOn } from '../shapes.ts';

/** Gathers the metal on a pair of layers that no result changes. */
export class FixedMetalCollector {
  readonly metal: Metal[] = [];
  /** Power wires, ports, blockages and blocks: what is worth drawing. */
  readonly drawn: Metal[] = [];

  constructor(
    private readonly def: Def,
    private readonly low: number,
    private readonly widths: number[],
  ) {}

  add({ left, bottom, right, top, layer }: Shape, net: number, isDrawn = false): Metal | undefined {
    if (layer !== this.low && layer !== this.low + 1) return undefined;
    const metal: Metal = { left, bottom, right, top, layer: layer - this.low, net };
    this.metal.push(metal);
    if (isDrawn) this.drawn.push(metal);
    return metal;
  }

  addVia(placement: PlacedVia, net: number): void {
    const { x, y } = placement;
    for (const shape of placement.via.shapes) {
      const pad = this.add(placed(shape, placement), net);
      if (pad && pad.left < x && x < pad.right && pad.bottom < y && y < pad.top) pad.anchor = [x, y];
    }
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
    for (const { name, wires, vias, patches } of def.specialNets) {
      const net = netByName.get(name) ?? -1;
      for (const wire of wires) this.addWire(wire, net);
      for (const via of vias) this.addVia(via, net);
      for (const patch of patches) this.add(patch, net, true);
    }
    for (const blockage of def.blockages) this.add(blockage, -1, true);
    for (const box of def.cutouts) for (const layer of [this.low, this.low + 1]) this.add(shapeOn(layer, box), -1);
    const netOfPin = pinNets(def.nets);
    for (const port of def.ports.values()) {
      const net = netOfPin.get(PORT)?.get(port.name) ?? netByName.get(port.net) ?? -1;
      for (const shape of port.shapes) this.add(shape, net, true);
    }
    this.addCells(netOfPin);
  }

  private addCells(netOfPin: Map<number, Map<string, number>>): void {
    const cells = new CellMetal(this.def.unitsPerMicron);
    for (const [component, { cell, placement }] of this.def.components.entries()) {
      if (!placement) continue;
      const { obstructions, pins } = cells.of(cell, placement);
      const addAll = (shapes: Shape[], net: number): void => {
        for (const shape of shapes) if (shape.right > shape.left) this.add(moved(shape, placement), net, cell.isBlock);
      };
      addAll(obstructions, -1);
      for (const [pin, shapes] of pins) addAll(shapes, netOfPin.get(component)?.get(pin) ?? -1);
    }
  }
}

function pinNets(nets: Net[]): Map<number, Map<string, number>> {
  const byComponent = new Map<number, Map<string, number>>();
  for (const [net, { connections }] of nets.entries()) {
    for (const { component, pin } of connections)
      byComponent.set(component, (byComponent.get(component) ?? new Map()).set(pin, net));
  }
  return byComponent;
}
