/** Lays one chain again: on its old path as far as that serves, and by one detour between. */

import { type Line, pointLine } from '../../../../core/geometry/geometry.ts';
import { entryOf } from '../../../../core/groups.ts';
import type { MazeKernel } from '../../../../engine/maze/kernel.ts';
import type { Corner } from '../../model/board.ts';
import { FORGIVEN } from '../../model/clearance.ts';
import type { Feature } from '../../model/feature.ts';
import { lineBetween } from '../../model/shapes.ts';
import { drawPath } from './draw.ts';
import type { Room } from './field.ts';
import { type Gate, gatesFrom, type Prices, type Stride, stridesOf } from './gates.ts';
import { BLOCKED, FREE, Grid } from './grid.ts';
import { type Laying, layingOf } from './laying.ts';
import type { Habits, Manner } from './manner.ts';
import { type Path, searchMaze } from './maze.ts';
import { hits, type Obstacle } from './obstacles.ts';
import { type Chain, type Leg, layerOfLeg, lengthOfLegs, lineOfLeg, type Run } from './runs.ts';
import { headingOf } from './tidy.ts';

/** How a route may end. Both are masks; on the other layers, the via that is there stays. */
export interface RouteEnd {
  layers: number;
  withoutVia: number;
  /** Where it is, if it has slid off the old path. */
  at?: Corner;
  /** The one track that goes on from there once the via is gone. */
  onward?: Leg;
}

export interface Route extends Chain {
  rules: RouteEnd[];
  mostVias: number;
}

const CELLS_PER_PITCH = 5;
/** In track pitches: what a via costs, and a neighbour that is met and then run along. A route pays for about three. */
const PRICES = { via: 20, meeting: 10, along: 2, mostTolls: 50 };

export function viasAtEnd({ layers, withoutVia }: RouteEnd, layer: number): number {
  return (layers >> layer) & 1 ? 1 - ((withoutVia >> layer) & 1) : Infinity;
}

const liesIn = (box: Line, [x, y]: Corner): boolean => box.x1 <= x && x <= box.x2 && box.y1 <= y && y <= box.y2;

/** Where the longest run of true values begins and ends. */
function longestRun(values: boolean[]): number[] {
  let best = [0, 0];
  for (let [first, next] = [0, 0]; next < values.length; ) {
    if (!values[next++]) first = next;
    else if (next - first > best[1] - best[0]) best = [first, next];
  }
  return best;
}

/** The searches for one route in one room. Outside that, the route stays as it is. */
export class RouteSearch {
  private readonly pitch: number;
  private readonly strides: Stride[];
  /** The stations between which a detour may lie: it replaces no wider track. */
  private readonly open: number[];
  private readonly grid: Grid;
  /** Per layer and stride: what bars it from that layer. */
  private readonly bars = new Map<number, Obstacle[][]>();

  /** `yielding` are the obstacles that may be shoved. */
  constructor(
    private readonly route: Route,
    private readonly room: Room,
    private readonly yielding: Set<Obstacle>,
    private readonly habits: Habits & Manner,
    private readonly maze: MazeKernel,
  ) {
    const { box, track, layers, mayAddVias } = room;
    this.pitch = 2 * track.radius + track.clearance;
    this.strides = stridesOf(route, this.pitch);
    const isThin = ({ leg }: Stride): boolean => route.legs[leg].piece.feature.radius <= track.radius;
    this.open = longestRun(this.strides.map(isThin));
    this.grid = new Grid(box, this.pitch / CELLS_PER_PITCH, layers.length + Number(mayAddVias));
    this.block(() => true);
  }

  /** These are not shoved from now on. */
  spare(runs: Run[]): void {
    const spared = new Set([...this.yielding].filter(({ owners }) => owners.some((run) => runs.includes(run))));
    for (const own of spared) this.yielding.delete(own);
    this.block((own) => spared.has(own));
  }

  /** Null if there is no way that is short enough. */
  find(mayShove: boolean): Laying | null {
    const { route, room, grid, strides, pitch, habits } = this;
    const { layers } = room;
    const { mostVias } = route;
    const prices = this.pricesOf(mayShove);
    const gates = route.rules.map(({ at, onward }, end) => {
      const own = gatesFrom(end, strides, layers, prices, mostVias);
      const joining = onward && own.find(({ before, layer }) => !before && layer === layerOfLeg(onward));
      if (joining) joining.heading = end === 0 ? headingOf(onward.to, onward.from) : headingOf(onward.from, onward.to);
      return at ? own.filter(({ before }) => !before).map((gate) => ({ ...gate, at })) : own;
    });
    const maxToll = PRICES.mostTolls * pitch;
    let whole: Path | null = null;
    const costOf = (path: Path | null): number => (path ? path.source.cost + path.target.cost : Infinity);
    const hasSlid = route.rules.some(({ at }) => at);
    for (const source of hasSlid
      ? []
      : gates[0].filter(({ station, toll }) => station === strides.length && toll <= maxToll)) {
      const target = gates[1].find(({ station, layer }) => station === source.station && layer === source.layer);
      const path = target && source.vias + target.vias <= mostVias ? { source, target, stretches: [] } : null;
      if (costOf(path) < costOf(whole)) whole = path;
    }
    const isOpen = ({ station, at }: Gate): boolean => {
      const [first, last] = this.open;
      return first <= station && station <= last && liesIn(room.box, at);
    };
    const [sources, targets] = gates.map((own) => own.filter(isOpen));
    const maxLength = lengthOfLegs(route.legs) + habits.maxDetour;
    const limits = {
      keptCost: habits.keptCost,
      mostVias,
      maxLength,
      maxToll,
      costToBeat: costOf(whole) - PRICES.along * pitch,
    };
    const isDone = whole && whole.source.toll === 0 && mostVias === whole.source.vias + whole.target.vias;
    const rough =
      !isDone && searchMaze(this.maze, { grid, layers, sources, targets, mayShove, viaPrice: prices.via, ...limits });
    const mayPass = (own: Obstacle): boolean => mayShove && this.yielding.has(own);
    const drawn = rough && drawPath(rough, sources, targets, { room, mayPass, pitch, ...habits });
    const detour = drawn && layingOf(route, strides, drawn);
    return detour && detour.addedLength <= habits.maxDetour ? detour : whole && layingOf(route, strides, whole);
  }

  /** The runs that have to make way. */
  shovedBy({ moved, newVias }: Laying): Run[] {
    const { tracks, vias, via } = this.room;
    const hit = [
      ...moved.flatMap(({ layer, line, radius }) =>
        (tracks.get(layer) as Obstacle[]).filter((own) => hits(line, radius - FORGIVEN, own)),
      ),
      ...newVias.flatMap((at) => vias.filter((own) => hits(pointLine(...at), via.radius, own))),
    ];
    return [...new Set(hit.flatMap((own) => (this.yielding.has(own) ? own.owners : [])))];
  }

  private block(isChosen: (own: Obstacle) => boolean): void {
    const { layers, tracks, vias, track, via, mayAddVias } = this.room;
    const sheets = [...layers.map((layer) => tracks.get(layer) as Obstacle[]), ...(mayAddVias ? [vias] : [])];
    sheets.forEach((obstacles, sheet) => {
      const radius = sheet < layers.length ? track.radius + this.habits.resolution : via.radius;
      for (const own of obstacles)
        if (!own.terminal && isChosen(own)) this.grid.block(sheet, own, radius, this.yielding.has(own));
    });
  }

  /** On its own layer, a stride is as legal as it was. */
  private barsOn(layer: number): Obstacle[][] {
    return entryOf(this.bars, layer, () => {
      const obstacles = (this.room.tracks.get(layer) as Obstacle[]).filter(({ terminal }) => !terminal);
      const barring = (leg: number, line: Line) => {
        const { radius, layers } = this.route.legs[leg].piece.feature;
        return (own: Obstacle): boolean => (layers !== 1 << layer || own.isNew) && hits(line, radius - FORGIVEN, own);
      };
      const ofLeg = this.route.legs.map((own, leg) => obstacles.filter(barring(leg, lineOfLeg(own))));
      return this.strides.map(({ leg, from, to }) =>
        ofLeg[leg].length > 0 ? ofLeg[leg].filter(barring(leg, lineBetween(from, to))) : ofLeg[leg],
      );
    });
  }

  private pricesOf(mayShove: boolean): Prices {
    const { route, room, strides, grid, pitch } = this;
    const tollOf = (stride: number, layer: number): number => {
      const { from, to, layer: own } = strides[stride];
      if (layer !== own && !(liesIn(room.box, from) && liesIn(room.box, to))) return Infinity;
      const bars = this.barsOn(layer);
      let toll = 0;
      for (const bar of bars[stride]) {
        if (!mayShove || !this.yielding.has(bar)) return Infinity;
        const isMet = stride > 0 && bars[stride - 1].some(({ owners }) => owners.includes(bar.owners[0]));
        toll = Math.max(toll, isMet ? PRICES.along : PRICES.meeting);
      }
      return toll * pitch;
    };
    const viaTollAt = (station: number, from: number, to: number): number => {
      const stride = strides[station];
      if (stride?.via !== undefined) {
        const old = room.oldVias.get(stride.via) as Feature;
        const isCrowded = (own: Obstacle): boolean => own.isNew && hits(old.outline[0], old.radius - FORGIVEN, own);
        return (old.layers >> from) & (old.layers >> to) & 1 && !room.vias.some(isCrowded) ? 0 : Infinity;
      }
      const cells = room.mayAddVias ? grid.cellsAt(stride?.from ?? strides[station - 1].to, room.layers.length) : [];
      const toll = cells.length > 0 ? Math.max(...cells.map((cell) => grid.tolls[cell])) : BLOCKED;
      // A via that stays is a little cheaper than a new one.
      return toll === FREE ? pitch : toll < BLOCKED && mayShove ? PRICES.meeting * pitch : Infinity;
    };
    const via = PRICES.via * pitch;
    return {
      viasAtEnd: (end, layer) => viasAtEnd(route.rules[end], layer),
      tollOf,
      viaTollAt,
      via,
      kept: this.habits.keptCost,
    };
  }
}
