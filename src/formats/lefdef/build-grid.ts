import { listCount } from '../../core/lists.ts';
import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def, Wire, WiredNet, Wiring } from './def.ts';
import type { Library } from './library.ts';
import { boxBetween, grown, type Origins, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tiles } from './tiles.ts';
import { FreeTracks, spacingTo, type TrackPattern } from './tracks.ts';
import { ViaRoom } from './via-room.ts';

const UNMARKED = 0;
const THIN_TRACKS = 2;

const ON_THE_DIE: Origins = { x: Int32Array.of(0), y: Int32Array.of(0) };

function gathered(values: Int32Array, indices: Int32Array): Int32Array {
  const some = new Int32Array(indices.length);
  for (let i = 0; i < some.length; i++) some[i] = values[indices[i]];
  return some;
}

/** Gathers all metal that signal wires must keep clear of. */
class Obstacles {
  readonly tracks: FreeTracks[];
  readonly marks: Uint8Array;
  readonly viaRoom: ViaRoom;

  constructor(
    private readonly tiles: Tiles,
    private readonly patterns: TrackPattern[],
  ) {
    this.tracks = patterns.map((pattern) => new FreeTracks(tiles, pattern));
    this.viaRoom = new ViaRoom(tiles);
    this.marks = new Uint8Array(tiles.x.count * tiles.y.count * tiles.layers);
  }

  /** A shape that `isOutline` stands for narrow wires within it, and needs only their spacing. */
  add(shape: Shape, mark: number, isOutline = false, origins = ON_THE_DIE): void {
    const pattern = this.patterns[shape.layer];
    // What the centre of a wire or via must keep from it.
    const clearance = (isOutline ? pattern.spacing : spacingTo(shape, pattern)) + pattern.width / 2;
    const barsVias = mark === OBSTACLE || (mark === BARRIER && !isOutline);
    this.tracks[shape.layer].block(shape, origins, clearance);
    for (let i = 0; barsVias && i < origins.x.length; i++)
      this.viaRoom.block(shape, origins.x[i], origins.y[i], clearance);
    if (mark !== UNMARKED) this.mark(shape, origins, mark);
  }

  addPower(shape: Shape): void {
    const width = Math.min(shape.right - shape.left, shape.top - shape.bottom);
    if (2 * width >= this.tiles.x.tileSize) this.add(shape, OBSTACLE);
    else this.add(shape, width > THIN_TRACKS * this.patterns[shape.layer].pitch ? BARRIER : THIN_POWER);
  }

  addWiring({ wires, vias, patches }: Wiring): void {
    for (const wire of wires) this.addPower(this.metalOf(wire));
    for (const at of vias) for (const shape of at.via.shapes) this.addPower(placed(shape, at));
    for (const patch of patches) this.addPower(patch);
  }

  addFixedPaths({ paths, wires, vias, patches }: WiredNet, ruleWidths: number[] = []): void {
    for (const { isFixed, firsts, counts } of paths) {
      if (!isFixed) continue;
      this.addWiring({
        wires: wires.slice(firsts[0], counts[0]).map((wire) => ({ ...wire, width: ruleWidths[wire.layer] || null })),
        vias: vias.slice(firsts[1], counts[1]),
        patches: patches.slice(firsts[2], counts[2]),
      });
    }
  }

  addComponents({ components }: Def, metal: CellMetal, hasWideObstructions: boolean): void {
    const kinds = metal.byKind();
    const [x, y] = [components.x, components.y].map((column) => gathered(column.items, kinds.items));
    for (let kind = 0; kind < listCount(kinds); kind++) {
      const [first, end] = [kinds.first[kind], kinds.first[kind + 1]];
      const cell = first < end && metal.of(kinds.items[first]);
      if (!cell) continue;
      const origins = { x: x.subarray(first, end), y: y.subarray(first, end) };
      for (const shape of cell.obstructions)
        this.add(shape, cell.isBlock ? OBSTACLE : BARRIER, !hasWideObstructions, origins);
      for (const shape of cell.powerPins) this.add(shape, cell.isBlock ? OBSTACLE : THIN_POWER, false, origins);
      for (const shape of cell.signalPins) this.add(shape, UNMARKED, false, origins);
    }
  }

  private mark({ layer, left, bottom, right, top }: Shape, { x, y }: Origins, mark: number): void {
    const { tiles, marks } = this;
    let firstRow = 0;
    let lastRow = 0;
    for (let i = 0; i < x.length; i++) {
      if (i === 0 || y[i] !== y[i - 1]) {
        firstRow = tiles.y.at(bottom + y[i]);
        lastRow = tiles.y.lastFrom(firstRow, top + y[i]);
      }
      const firstColumn = tiles.x.at(left + x[i]);
      const lastColumn = tiles.x.lastFrom(firstColumn, right + x[i]);
      for (let row = firstRow; row <= lastRow; row++)
        for (let column = firstColumn; column <= lastColumn; column++) marks[tiles.point(column, row, layer)] |= mark;
    }
  }

  /** Special wires end flush with their points. */
  private metalOf({ layer, from, to, width }: Wire): Shape {
    const half = (width ?? this.patterns[layer].width) / 2;
    return shapeOn(layer, grown(boxBetween(from, to), from.y === to.y ? 0 : half, from.x === to.x ? 0 : half));
  }
}

function obstaclesOf(def: Def, tiles: Tiles, patterns: TrackPattern[], guided: Iterable<number>): Obstacles {
  const obstacles = new Obstacles(tiles, patterns);
  for (const shape of def.blockages) obstacles.add(shape, OBSTACLE);
  for (const box of def.cutouts)
    for (const layer of patterns.keys()) obstacles.add(shapeOn(layer, box), OBSTACLE, true);
  for (const net of [...def.specialNets, ...def.nets.filter(({ isPower }) => isPower)])
    obstacles.addWiring(def.wiring.of(net));
  for (const { isPower, shapes } of def.ports.values())
    if (isPower) for (const shape of shapes) obstacles.addPower(shape);
  // A net without a guide has its wires for a route, and takes its tracks as any other does.
  for (const index of guided) {
    const net = def.nets[index];
    if (net.hasFixedPath) obstacles.addFixedPaths(def.wiring.of(net), def.ruleWidths.get(net.rule ?? ''));
  }
  return obstacles;
}

/** With every layer open but those on the backside. A track takes one pitch of capacity. */
export function buildGrid(
  def: Def,
  library: Library,
  metal: CellMetal,
  tiles: Tiles,
  patterns: TrackPattern[],
  guided: Iterable<number>,
): { grid: Grid; tileMarks: Uint8Array; isSolid: Uint8Array } {
  const { x, y, layers } = tiles;
  const obstacles = obstaclesOf(def, tiles, patterns, guided);
  obstacles.addComponents(def, metal, library.hasWideObstructions);
  const { tracks, marks, viaRoom } = obstacles;
  const capacity = new Int32Array(2 * x.count * y.count * layers);
  for (const [layer, free] of tracks.entries()) if (!patterns[layer].isBackside) free.addTo(capacity, layer);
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
    capacity,
    hasJogs: true,
  };
  return { grid, tileMarks: marks, isSolid: viaRoom.solidPoints() };
}
