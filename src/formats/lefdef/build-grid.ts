import { entryOf } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import { listCount } from '../../core/lists.ts';
import type { ChipGridKernel } from '../../engine/chip-grid/kernel.ts';
import { UNSTATED } from '../../engine/lefdef/constants.ts';
import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def, Net } from './def.ts';
import type { Library } from './library.ts';
import { boxBetween, grown, ORIENTATIONS, placed, type Shape, shapeOn } from './shapes.ts';
import { placesOf, type Tiles } from './tiles.ts';
import { spacingTo, type TrackPattern } from './tracks.ts';
import { PATCH_ROW, patchAt, VIA_ROW, WIRE_ROW } from './wiring-table.ts';

const UNMARKED = 0;
const THIN_TRACKS = 2;

const newList = (): IntList => new IntList();

/** Tells the kernel of all metal that signal wires must keep clear of. Shapes that recur go once, with their places. */
class Obstacles {
  /** The address of a byte per point. */
  readonly marks: number;
  /** By kind and orientation: x and y of each. */
  private readonly vias = new Map<number, IntList>();

  constructor(
    private readonly kernel: ChipGridKernel,
    private readonly def: Def,
    private readonly tiles: Tiles,
    private readonly patterns: TrackPattern[],
  ) {
    this.marks = kernel.calls.allocate(tiles.x.count * tiles.y.count * tiles.layers);
    for (const { direction, lines } of patterns) {
      const { borders, count } = direction === EAST ? tiles.y : tiles.x;
      const tracks = placesOf(lines, borders[0], borders[count]);
      kernel.calls.addLayer(kernel.lend(tracks), tracks.length);
    }
  }

  /** All but the components. Of the `guided` nets, the fixed paths count. */
  addSurroundings(guided: Iterable<number>): void {
    const { def } = this;
    this.placeAt(Int32Array.of(0, 0));
    for (const shape of def.blockages) this.add(shape, OBSTACLE);
    for (const box of def.cutouts)
      for (const layer of this.patterns.keys()) this.add(shapeOn(layer, box), OBSTACLE, true);
    for (const net of [...def.specialNets, ...def.nets.filter(({ isPower }) => isPower)]) this.addWiring(net);
    for (const { isPower, shapes } of def.ports.values()) if (isPower) for (const shape of shapes) this.addPower(shape);
    // A net without a guide has its wires for a route, and takes its tracks as any other does.
    for (const index of guided) {
      const net = def.nets[index];
      if (!net.hasFixedPath) continue;
      for (const path of def.wiring.fixedPathsOf(net)) this.addWiring(path, def.ruleWidths.get(net.rule ?? ''));
    }
    for (const [key, places] of this.vias) {
      const turn = { x: 0, y: 0, orientation: key % ORIENTATIONS.length };
      this.placeAt(places.view());
      for (const shape of def.wiring.viaKinds[Math.floor(key / ORIENTATIONS.length)].shapes)
        this.addPower(placed(shape, turn));
    }
  }

  addComponents(metal: CellMetal, hasWideObstructions: boolean): void {
    const { x, y } = this.def.components;
    const kinds = metal.byKind();
    const { first, items } = kinds;
    const places = new Int32Array(2 * items.length);
    for (let i = 0; i < items.length; i++) {
      places[2 * i] = x[items[i]];
      places[2 * i + 1] = y[items[i]];
    }
    for (let kind = 0; kind < listCount(kinds); kind++) {
      const cell = first[kind] < first[kind + 1] && metal.of(items[first[kind]]);
      if (!cell) continue;
      this.placeAt(places.subarray(2 * first[kind], 2 * first[kind + 1]));
      for (const shape of cell.obstructions) this.add(shape, cell.isBlock ? OBSTACLE : BARRIER, !hasWideObstructions);
      for (const shape of cell.powerPins) this.add(shape, cell.isBlock ? OBSTACLE : THIN_POWER);
      for (const shape of cell.signalPins) this.add(shape, UNMARKED);
    }
  }

  /** For the shapes that follow: x and y of each copy. */
  private placeAt(origins: Int32Array): void {
    this.kernel.calls.setOrigins(this.kernel.lend(origins), origins.length / 2);
  }

  /** A shape that `isOutline` stands for narrow wires within it, and needs only their spacing. */
  private add(shape: Shape, mark: number, isOutline = false): void {
    const { calls } = this.kernel;
    const pattern = this.patterns[shape.layer];
    // What the centre of a wire or via must keep from it.
    const clearance = (isOutline ? pattern.spacing : spacingTo(shape, pattern)) + pattern.width / 2;
    const barsVias = mark === OBSTACLE || (mark === BARRIER && !isOutline);
    calls.addObstacle(shape.layer, shape.left, shape.bottom, shape.right, shape.top, clearance, barsVias);
    if (mark !== UNMARKED) calls.markObstacle(this.marks, mark);
  }

  private addPower(shape: Shape): void {
    const width = Math.min(shape.right - shape.left, shape.top - shape.bottom);
    if (2 * width >= this.tiles.x.tileSize) this.add(shape, OBSTACLE);
    else this.add(shape, width > THIN_TRACKS * this.patterns[shape.layer].pitch ? BARRIER : THIN_POWER);
  }

  /** Wires end flush with their points. Vias are kept for later. */
  private addWiring({ first, end }: Pick<Net, 'first' | 'end'>, ruleWidths: number[] = []): void {
    const { wires, vias, patches } = this.def.wiring;
    for (let at = first.wires; at < end.wires; at += WIRE_ROW) {
      const layer = wires[at];
      const from = { x: wires[at + 1], y: wires[at + 2] };
      const to = { x: wires[at + 3], y: wires[at + 4] };
      const half = (wires[at + 5] === UNSTATED ? ruleWidths[layer] || this.patterns[layer].width : wires[at + 5]) / 2;
      this.addPower(
        shapeOn(layer, grown(boxBetween(from, to), from.y === to.y ? 0 : half, from.x === to.x ? 0 : half)),
      );
    }
    for (let at = first.vias; at < end.vias; at += VIA_ROW) {
      const places = entryOf(this.vias, vias[at] * ORIENTATIONS.length + vias[at + 3], newList);
      places.push(vias[at + 1]);
      places.push(vias[at + 2]);
    }
    for (let at = first.patches; at < end.patches; at += PATCH_ROW) this.addPower(patchAt(patches, at));
  }
}

/** With every layer open but those on the backside. A track takes one pitch of capacity. */
export function buildGrid(
  kernel: ChipGridKernel,
  def: Def,
  library: Library,
  metal: CellMetal,
  tiles: Tiles,
  patterns: TrackPattern[],
  guided: Iterable<number>,
): { grid: Grid; tileMarks: Uint8Array; isSolid: Uint8Array } {
  const { x, y, layers } = tiles;
  const obstacles = new Obstacles(kernel, def, tiles, patterns);
  obstacles.addSurroundings(guided);
  obstacles.addComponents(metal, library.hasWideObstructions);
  const points = x.count * y.count * layers;
  const [slots, solid] = [8 * points, points].map((bytes) => kernel.calls.allocate(bytes));
  for (const [layer, { pitch, isBackside }] of patterns.entries()) {
    if (!isBackside) kernel.calls.writeCapacity(layer, pitch, slots);
    kernel.calls.writeSolidPoints(layer, solid);
  }
  const unblocked = (way: number, tileSize: number): Int32Array =>
    Int32Array.from(patterns, ({ direction, pitch, isBackside }) =>
      direction === way && !isBackside ? pitch * Math.ceil(tileSize / pitch) : 0,
    );
  const grid: Grid = {
    cols: x.count,
    rows: y.count,
    layers,
    originX: def.die.left,
    originY: def.die.bottom,
    tileWidth: x.tileSize,
    tileHeight: y.tileSize,
    minWidth: Int32Array.from(patterns, ({ width }) => width),
    minSpacing: Int32Array.from(patterns, ({ pitch, width }) => pitch - width),
    defaultCapacity: [unblocked(EAST, y.tileSize), unblocked(NORTH, x.tileSize)],
    capacity: new Int32Array(kernel.copyOut(slots, 8 * points)),
    hasJogs: true,
  };
  const [tileMarks, isSolid] = [obstacles.marks, solid].map(
    (address) => new Uint8Array(kernel.copyOut(address, points)),
  );
  return { grid, tileMarks, isSolid };
}
