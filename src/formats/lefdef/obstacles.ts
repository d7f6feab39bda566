import { entryOf } from '../../core/groups.ts';
import { IntList } from '../../core/int-list.ts';
import { UNSTATED } from '../../engine/lefdef/constants.ts';
import { BARRIER, OBSTACLE, THIN_POWER } from '../../problems/grid/model/chip/chip.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def, Net } from './def.ts';
import { boxBetween, grown, ORIENTATIONS, placed, type Shape, shapeOn } from './shapes.ts';
import type { Tiles } from './tiles.ts';
import { spacingTo, type TrackPattern } from './tracks.ts';
import { PATCH_ROW, PATH_ROW, patchAt, VIA_ROW, WIRE_ROW } from './wiring-table.ts';

const UNMARKED = 0;
const THIN_TRACKS = 2;
const SHAPE_ROW = 8;

const newList = (): IntList => new IntList();

/** Shapes that recur are listed once, with the origins of their copies. */
export interface ObstacleTable {
  /** Left, bottom, right, top, layer; what the centre of a wire must keep from it; 1 if a via must too; and its mark. */
  shapes: Float64Array;
  /** x and y of each. */
  origins: Int32Array;
  /** Shapes that share their origins: where their rows, and the numbers of their origins, start and end. */
  groups: [first: number, end: number, from: number, to: number][];
}

/** Gathers all metal that signal wires must keep clear of. */
export class Obstacles {
  private readonly shapes: number[] = [];
  private readonly origins = new IntList();
  private readonly groups: ObstacleTable['groups'] = [];
  /** By kind and orientation: x and y of each. */
  private readonly vias = new Map<number, IntList>();

  constructor(
    private readonly def: Def,
    private readonly tiles: Tiles,
    private readonly patterns: TrackPattern[],
  ) {}

  finish(): ObstacleTable {
    return { shapes: new Float64Array(this.shapes), origins: this.origins.view(), groups: this.groups };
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
      for (let path = net.first.paths; path < net.end.paths; path += PATH_ROW)
        if (def.wiring.isFixed(path)) this.addWiring(def.wiring.rowsOfPath(path), def.ruleWidths.get(net.rule ?? ''));
    }
    for (const [key, places] of this.vias) {
      const turn = { x: 0, y: 0, orientation: key % ORIENTATIONS.length };
      this.placeAt(places.view());
      for (const shape of def.wiring.viaKinds[Math.floor(key / ORIENTATIONS.length)].shapes)
        this.addPower(placed(shape, turn));
    }
  }

  addComponents(metal: CellMetal, hasWideObstructions: boolean): void {
    this.origins.reserve(2 * this.def.components.count);
    metal.forEachKind((cell, places) => {
      this.placeAt(places);
      for (const shape of cell.obstructions) this.add(shape, cell.isBlock ? OBSTACLE : BARRIER, !hasWideObstructions);
      for (const shape of cell.powerPins) this.add(shape, cell.isBlock ? OBSTACLE : THIN_POWER);
      for (const shape of cell.signalPins) this.add(shape, UNMARKED);
    });
  }

  /** For the shapes that follow: x and y of each copy. */
  private placeAt(origins: Int32Array): void {
    const [first, at] = [this.shapes.length / SHAPE_ROW, this.origins.extend(origins.length)];
    this.origins.items.set(origins, at);
    this.groups.push([first, first, at, at + origins.length]);
  }

  /** A shape that `isOutline` stands for narrow wires within it, and needs only their spacing. */
  private add(shape: Shape, mark: number, isOutline = false): void {
    const pattern = this.patterns[shape.layer];
    const clearance = (isOutline ? pattern.spacing : spacingTo(shape, pattern)) + pattern.width / 2;
    const barsVias = mark === OBSTACLE || (mark === BARRIER && !isOutline);
    this.shapes.push(shape.left, shape.bottom, shape.right, shape.top, shape.layer, clearance, Number(barsVias), mark);
    this.groups[this.groups.length - 1][1]++;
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
