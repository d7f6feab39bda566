import { entryOf } from '../../core/groups.ts';
import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { CellMetal, TurnedCell } from './cell-metal.ts';
import type { Def, Wire, WiredNet, Wiring } from './def.ts';
import type { Library } from './library.ts';
import { boxBetween, grown, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tiles } from './tiles.ts';
import { FreeTracks, spacingTo, type TrackPattern } from './tracks.ts';
import { ViaRoom } from './via-room.ts';

const UNMARKED = 0;
const THIN_TRACKS = 2;

/** A shape with what it means for the wires round it. */
interface Obstacle {
  shape: Shape;
  /** What the centre of a wire or via must keep from it. */
  clearance: number;
  mark: number;
  barsVias: boolean;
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

  add(shape: Shape, mark: number, isOutline = false): void {
    this.place(this.obstacleOf(shape, mark, isOutline), 0, 0);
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
    const known = new Map<TurnedCell, Obstacle[]>();
    for (let component = 0; component < components.count; component++) {
      const cell = metal.of(component);
      if (!cell) continue;
      const own = known.get(cell) ?? entryOf(known, cell, () => this.obstaclesIn(cell, hasWideObstructions));
      for (let i = 0; i < own.length; i++) this.place(own[i], components.x.at(component), components.y.at(component));
    }
  }

  private obstaclesIn(cell: TurnedCell, hasWideObstructions: boolean): Obstacle[] {
    const { obstructions, powerPins, signalPins, isBlock } = cell;
    return [
      ...obstructions.map((shape) => this.obstacleOf(shape, isBlock ? OBSTACLE : BARRIER, !hasWideObstructions)),
      ...powerPins.map((shape) => this.obstacleOf(shape, isBlock ? OBSTACLE : THIN_POWER, false)),
      ...signalPins.map((shape) => this.obstacleOf(shape, UNMARKED, false)),
    ];
  }

  /** A shape that `isOutline` stands for narrow wires within it, and needs only their spacing. */
  private obstacleOf(shape: Shape, mark: number, isOutline: boolean): Obstacle {
    const pattern = this.patterns[shape.layer];
    const clearance = (isOutline ? pattern.spacing : spacingTo(shape, pattern)) + pattern.width / 2;
    return { shape, clearance, mark, barsVias: mark === OBSTACLE || (mark === BARRIER && !isOutline) };
  }

  /** With its origin at (x, y). */
  private place({ shape, clearance, mark, barsVias }: Obstacle, x: number, y: number): void {
    this.tracks[shape.layer].block(shape, x, y, clearance);
    if (barsVias) this.viaRoom.block(shape, x, y, clearance);
    if (mark === UNMARKED) return;
    const { tiles, marks } = this;
    const { left, bottom, right, top } = tiles.under(shape, x, y);
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) marks[tiles.point(column, row, shape.layer)] |= mark;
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
