import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import { type CellMetal, moved } from './cell-metal.ts';
import type { Def, Wire, Wiring } from './def.ts';
import { boxBetween, grown, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tiles } from './tiles.ts';
import { FreeTracks, type TrackPattern } from './tracks.ts';

const UNMARKED = 0;
const THIN_TRACKS = 2;

/** Gathers all metal that signal wires must keep clear of. */
class Obstacles {
  readonly tracks: FreeTracks[];
  readonly marks: Uint8Array;

  constructor(
    private readonly tiles: Tiles,
    private readonly patterns: TrackPattern[],
  ) {
    this.tracks = patterns.map((pattern) => new FreeTracks(tiles, pattern));
    this.marks = new Uint8Array(tiles.x.count * tiles.y.count * tiles.layers);
  }

  add(shape: Shape, mark: number): void {
    this.tracks[shape.layer].block(shape);
    if (mark === UNMARKED) return;
    this.tiles.forEachPoint(this.tiles.under(shape), (point) => {
      this.marks[point] |= mark;
    });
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

  addComponents(def: Def, metal: CellMetal): void {
    for (const { cell, placement } of def.components) {
      if (!placement) continue;
      const { obstructions, powerPins, signalPins } = metal.of(cell, placement);
      for (const shape of obstructions) this.add(moved(shape, placement), cell.isBlock ? OBSTACLE : BARRIER);
      for (const shape of powerPins) this.add(moved(shape, placement), cell.isBlock ? OBSTACLE : THIN_POWER);
      for (const shape of signalPins) this.add(moved(shape, placement), UNMARKED);
    }
  }

  /** Special wires end flush with their points. */
  private metalOf({ layer, from, to, width }: Wire): Shape {
    const half = (width ?? this.patterns[layer].width) / 2;
    return shapeOn(layer, grown(boxBetween(from, to), from.y === to.y ? 0 : half, from.x === to.x ? 0 : half));
  }
}

function obstaclesOf(def: Def, metal: CellMetal, tiles: Tiles, patterns: TrackPattern[]): Obstacles {
  const obstacles = new Obstacles(tiles, patterns);
  for (const shape of def.blockages) obstacles.add(shape, OBSTACLE);
  for (const box of def.cutouts) for (const layer of patterns.keys()) obstacles.add(shapeOn(layer, box), OBSTACLE);
  for (const net of [...def.specialNets, ...def.nets.filter(({ isPower }) => isPower)]) obstacles.addWiring(net);
  for (const { isPower, shapes } of def.ports.values())
    if (isPower) for (const shape of shapes) obstacles.addPower(shape);
  obstacles.addComponents(def, metal);
  return obstacles;
}

/** With every layer open. A track takes one pitch of capacity. */
export function buildGrid(
  def: Def,
  metal: CellMetal,
  tiles: Tiles,
  patterns: TrackPattern[],
): { grid: Grid; tileMarks: Uint8Array } {
  const { x, y, layers } = tiles;
  const { tracks, marks } = obstaclesOf(def, metal, tiles, patterns);
  const capacity = new Int32Array(2 * x.count * y.count * layers);
  for (const [layer, free] of tracks.entries()) free.addTo(capacity, layer);
  const unblocked = (way: number, tileSize: number): Int32Array =>
    Int32Array.from(patterns, ({ direction, pitch }) => (direction === way ? pitch * Math.ceil(tileSize / pitch) : 0));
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
  };
  return { grid, tileMarks: marks };
}
