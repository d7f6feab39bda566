/** Turns the detailed wires, pins and cells of a DEF into a picture. */

import type { Box as Rectangle } from '../../core/geometry/geometry.ts';
import { IntList } from '../../core/int-list.ts';
import { groupByKey, ListsBuilder } from '../../core/lists.ts';
import { CellMetal } from '../../formats/lefdef/cell-metal.ts';
import type { Def, Wire, Wiring } from '../../formats/lefdef/def.ts';
import { levelsOf } from '../../formats/lefdef/levels.ts';
import type { Library } from '../../formats/lefdef/library.ts';
import { pinShapes, pinsOf } from '../../formats/lefdef/netlist.ts';
import type { WiringSource } from '../../formats/lefdef/pair/chip-wiring.ts';
import { pathsOf } from '../../formats/lefdef/pair/paths.ts';
import { boxBetween, grown, moved, placed } from '../../formats/lefdef/shapes.ts';
import { lineFilling } from '../../render/body.ts';
import type { Box } from '../../render/types.ts';
import type { ChipWiring } from '../layer-pair/model/layer-pair.ts';
import type { Chip } from './model/chip/chip.ts';
import type { Grid } from './model/grid.ts';
import { addToBins, binCount } from './view/bins.ts';
import { CELL, CUT, FILLER, LANDING, type Metal, PIN, WIRE } from './view/metal.ts';

/** Cells are drawn smaller by this share of their shorter side, so that neighbours stand apart. */
const CELL_INSET = 0.025;

/** The shapes in half units of the DEF, in which the axis of every rectangle has whole coordinates. */
class Shapes {
  readonly geometry = new IntList();
  readonly net = new IntList();
  readonly layer = new IntList();
  readonly part = new IntList();

  constructor(
    private readonly def: Def,
    private readonly library: Library,
  ) {}

  addBox(part: number, layer: number, net: number, { left, bottom, right, top }: Rectangle): void {
    const { x1, y1, x2, y2, width } = lineFilling({ minX: left, minY: bottom, maxX: right, maxY: top });
    if (width > 0) this.add(part, layer, net, x1, y1, x2, y2, width);
  }

  addWiring({ wires, vias, patches }: Wiring, net: number, rule: string | null = null): void {
    for (const wire of wires) this.addWire(wire, net, rule);
    for (const patch of patches) this.addBox(WIRE, patch.layer, net, patch);
    for (const placement of vias) {
      for (const shape of placement.via.shapes) this.addBox(LANDING, shape.layer, net, placed(shape, placement));
      for (const cut of placement.via.cuts) this.addBox(CUT, cut.layer, net, placed(cut, placement));
    }
  }

  /** A special wire, which states its own width, ends flush. */
  private addWire({ layer, from, to, width: own }: Wire, net: number, rule: string | null): void {
    const { ruleWidths, unitsPerMicron } = this.def;
    const width = own ?? (ruleWidths.get(rule ?? '')?.[layer] || this.library.layers[layer].width * unitsPerMicron);
    const [dx, dy] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
    if (Math.abs(dx) === Math.abs(dy)) {
      if (width > 0) this.add(WIRE, layer, net, from.x, from.y, to.x, to.y, width);
      return;
    }
    const [back, ahead] = [from, to].map(({ extension }) => extension ?? (own === null ? width / 2 : 0));
    const axis = boxBetween(
      { x: from.x - dx * back, y: from.y - dy * back },
      { x: to.x + dx * ahead, y: to.y + dy * ahead },
    );
    this.addBox(WIRE, layer, net, grown(axis, (Math.abs(dy) * width) / 2, (Math.abs(dx) * width) / 2));
  }

  private add(part: number, layer: number, net: number, ...geometry: number[]): void {
    for (let i = 0; i < geometry.length; i++) this.geometry.push(Math.round(2 * geometry[i]));
    this.part.push(part);
    this.layer.push(layer);
    this.net.push(net);
  }
}

function shapesOf(def: Def, library: Library, cells: CellMetal): Shapes {
  const shapes = new Shapes(def, library);
  const isOnNet = new Set(def.pins.component);
  const { components } = def;
  for (const part of [FILLER, CELL]) {
    for (let component = 0; component < components.count; component++) {
      const outline = cells.of(component)?.outline;
      if (!outline || isOnNet.has(component) !== (part === CELL)) continue;
      const { width, height } = components.cell(component);
      const inset = CELL_INSET * Math.min(width, height, 4) * def.unitsPerMicron;
      shapes.addBox(part, 0, -1, grown(moved(outline, components.x[component], components.y[component]), -inset));
    }
  }
  for (const net of def.specialNets) shapes.addWiring(def.wiring.of(net), -1);
  def.nets.forEach((net, index) => {
    const own = net.isPower ? -1 : index;
    for (const path of pathsOf(def.wiring.of(net))) shapes.addWiring(path, own, path.rule);
    for (const pin of pinsOf(def, index))
      for (const shape of pinShapes(def, cells, net, pin)) shapes.addBox(PIN, shape.layer, own, shape);
  });
  return shapes;
}

function build(grid: Grid, chip: Chip, { def, library }: WiringSource): Metal {
  const { tileWidth, tileHeight } = grid;
  // The first GCell may be of another size, so the even grid is laid from the border after it.
  const xOf = (x: number): number => (x - chip.columnBorders[1]) / tileWidth + 0.5;
  const yOf = (y: number): number => (y - chip.rowBorders[1]) / tileHeight + 0.5;
  const boxOf = ({ left, bottom, right, top }: Rectangle): Box => ({
    minX: xOf(left),
    minY: yOf(bottom),
    maxX: xOf(right),
    maxY: yOf(top),
  });
  const cells = new CellMetal(def);
  const shapes = shapesOf(def, library, cells);
  const [net, layer, part] = [
    shapes.net.toArray(),
    new Uint8Array(shapes.layer.view()),
    new Uint8Array(shapes.part.view()),
  ];
  const geometry = new Float32Array(shapes.geometry.length);
  const [byNet, byBin] = [new ListsBuilder(), new ListsBuilder(net.length)];
  const afar = new Int32Array(net.length);
  const unseen = 2 * library.layers.length + 3;
  const wireCounts = library.layers.map(() => 0);
  const given = shapes.geometry.items;
  for (let shape = 0, at = 0; shape < net.length; shape++, at += 5) {
    const x1 = xOf(given[at] / 2);
    const y1 = yOf(given[at + 1] / 2);
    const x2 = xOf(given[at + 2] / 2);
    const y2 = yOf(given[at + 3] / 2);
    const width = given[at + 4] / 2 / tileWidth;
    geometry[at] = x1;
    geometry[at + 1] = y1;
    geometry[at + 2] = x2;
    geometry[at + 3] = y2;
    geometry[at + 4] = width;
    addToBins(byBin, shape, grid, { x1, y1, x2, y2 }, width / 2);
    const isSignal = net[shape] >= 0;
    if (isSignal) byNet.add(net[shape], shape);
    if (isSignal && part[shape] === WIRE) wireCounts[layer[shape]]++;
    if (part[shape] === WIRE || (part[shape] === CUT && isSignal))
      afar[shape] = 2 * layer[shape] + (part[shape] === WIRE ? 1 : 4);
    else afar[shape] = part[shape] === CELL ? 0 : unseen;
  }
  const { components } = def;
  const obstructions = [...components.cellOf.keys()].flatMap((i) => {
    const { isBlock, height } = components.cell(i);
    const turned = isBlock && height * def.unitsPerMicron > tileHeight ? cells.of(i) : null;
    return turned?.obstructions.map((shape) => moved(shape, components.x[i], components.y[i])) ?? [];
  });
  const pinPlaces = new Float32Array(2 * chip.pinX.length);
  for (const [pin, x] of chip.pinX.entries()) pinPlaces.set([xOf(x), yOf(chip.pinY[pin])], 2 * pin);
  const micron = def.unitsPerMicron / tileWidth;
  return {
    ...{ geometry, net, layer, part, pinPlaces },
    byNet: byNet.build(def.nets.length),
    byBin: byBin.build(binCount(grid)),
    fromAfar: groupByKey(afar, unseen + 1),
    blocks: [...def.blockages, ...obstructions].map((shape) => ({ ...boxOf(shape), layer: shape.layer })),
    die: boxOf(def.die),
    levels: levelsOf(library, micron),
    wireWidth: library.layers[wireCounts.indexOf(Math.max(...wireCounts))].width * micron,
  };
}

const built = new WeakMap<ChipWiring, Metal>();

export function metalOf(grid: Grid, chip: Chip, wiring: ChipWiring): Metal {
  if (!built.has(wiring)) built.set(wiring, build(grid, chip, wiring.source as WiringSource));
  return built.get(wiring) as Metal;
}
