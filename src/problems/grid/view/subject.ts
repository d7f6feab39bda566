import { NO_LAYER } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Connection } from '../../../core/steps.ts';
import { type Body, boxAround, clipBodies, slabBody } from '../../../render/body.ts';
import { corners, overlaps } from '../../../render/box.ts';
import { cached } from '../../../render/memo.ts';
import type { Floor, Lattice, Raster } from '../../../render/raster.ts';
import type { Chunk, Request, Subject, View } from '../../../render/subject.ts';
import type { Box, Hit } from '../../../render/types.ts';
import type { GridContent } from '../../drawing.ts';
import { MAPS, type MapKind } from '../../maps.ts';
import { netOfNode } from '../model/geometry.ts';
import { EAST, NORTH, type Trees } from '../model/grid.ts';
import { routeOf } from '../model/route-of.ts';
import { besideTrees } from '../model/set-aside.ts';
import { tracksAboveOf, tracksOf } from '../model/wire-types.ts';
import { binBox, binsOf } from './bins.ts';
import { countsOf } from './counts.ts';
import { NetShaper, type PlacedRun, WIRE_WIDTH } from './net-bodies.ts';
import { type GridPicture, heatOf, prepareGridPicture } from './picture.ts';
import { edgeAt, tileAt } from './queries.ts';
import { blocksOf, pinCountsOf, rasterOf } from './raster.ts';
import { runOf, runOfEdge, runsOfTree } from './runs.ts';
import { SignalFlow } from './signal-flow.ts';
import { runsAlong, startOf, withValues } from './timed-bodies.ts';
import { tracksOfRoute, usualPitch } from './tracks.ts';
import { wireValues } from './wire-values.ts';

const CACHED_NETS = 30_000;
const CACHED_BINS = 6000;

/** Nets that are drawn from their trees, on the middle track, rather than from the picture. */
interface Redrawn {
  nets: ReadonlySet<number>;
  layers: Uint8Array;
}

function directionOf({ x1, y1, x2, y2 }: Body): number | undefined {
  if (Math.abs(x2 - x1) > Math.abs(y2 - y1)) return EAST;
  return y1 === y2 ? undefined : NORTH;
}

/** The blocked tiles of a box as rectangles: runs along each row, merged with equal runs in the row below. */
function blockedBoxes(blocked: Int32Array, layer: number, cols: number, { minX, minY, maxX, maxY }: Box): Box[] {
  const boxes: Box[] = [];
  for (let y = minY + 0.5; y < maxY; y++) {
    for (let x = minX + 0.5; x < maxX; x++) {
      const start = x;
      while (x < maxX && (blocked[y * cols + x] >> layer) & 1) x++;
      if (x === start) continue;
      const run = { minX: start - 0.5, minY: y - 0.5, maxX: x - 0.5, maxY: y + 0.5 };
      const below = boxes.find((box) => box.maxY === run.minY && box.minX === run.minX && box.maxX === run.maxX);
      if (below) below.maxY = run.maxY;
      else boxes.push(run);
    }
  }
  return boxes;
}

class GridSubject implements Subject {
  readonly bounds: Box;
  readonly layerCount: number;
  readonly grain = 1;
  readonly ruling = { pitch: 1, origin: 0.5 };
  readonly aspect?: number;
  readonly wireWidth: number;
  readonly lattice: Lattice;
  readonly raster: Raster;
  readonly bodyCount: number;
  readonly layerNames?: readonly string[];
  readonly floor?: Floor;
  readonly netBodies = cached(CACHED_NETS, (net) => {
    const bodies = this.valued(net, this.shape(net));
    return this.request.against?.(net, bodies) ?? bodies;
  });
  private readonly usualPitch: number;
  private signalFlow?: SignalFlow;
  private binChunks?: Chunk[];

  constructor(
    private readonly picture: GridPicture,
    private readonly trees: Trees | null,
    private readonly redrawn: Redrawn | null,
    private readonly request: Request,
  ) {
    const { grid, nets, route } = picture;
    this.bounds = { minX: -0.5, minY: -0.5, maxX: grid.cols - 0.5, maxY: grid.rows - 0.5 };
    this.lattice = { box: this.bounds, cols: grid.cols, rows: grid.rows };
    this.raster = rasterOf(picture);
    this.usualPitch = usualPitch(this.raster);
    this.aspect = picture.chip && grid.tileHeight / grid.tileWidth;
    this.wireWidth = WIRE_WIDTH * this.usualPitch;
    this.layerCount = grid.layers;
    this.layerNames = picture.chip?.layerNames;
    this.floor = picture.chip?.floor;
    this.bodyCount = nets.pinPoint.length + sumOf(countsOf(grid, route).load);
  }

  /** Made on first use: from afar none is needed, and a large chip has many. */
  get chunks(): Chunk[] {
    if (this.binChunks) return this.binChunks;
    const { grid, route } = this.picture;
    const pins = pinCountsOf(this.picture).load;
    const binBodies = cached(CACHED_BINS, (bin) => this.buildBin(bin));
    this.binChunks = Array.from(countsOf(grid, route).load, (count, bin) => ({
      box: binBox(grid, bin),
      count: count + pins[bin],
      bodies: () => binBodies(bin),
    }));
    return this.binChunks;
  }

  get crowds(): Chunk[] {
    return this.chunks;
  }

  wireBodies(node: number): Body[] {
    const { trees } = this;
    if (!trees || !(trees.edge[node] >= 0)) return [];
    const edge = trees.edge[node];
    const { cols } = this.picture.grid;
    const [x, y] = [(edge >> 1) % cols, Math.floor((edge >> 1) / cols)];
    const box =
      edge % 2 === EAST
        ? { minX: x, maxX: x + 1, minY: y - 0.5, maxY: y + 0.5 }
        : { minX: x - 0.5, maxX: x + 0.5, minY: y, maxY: y + 1 };
    const along = this.netBodies(netOfNode(trees, node)).filter((body) => directionOf(body) === edge % 2);
    const crossesEdge = (body: Body): boolean =>
      Math.round(body.x1) !== Math.round(body.x2) || Math.round(body.y1) !== Math.round(body.y2);
    return clipBodies(along, box).filter(crossesEdge);
  }

  connectionBodies({ net, fromPin, toPin }: Connection): Body[] {
    const { grid, nets } = this.picture;
    const ends = [nets.pinPoint[fromPin], nets.pinPoint[toPin]];
    const way = this.flow.way(net, fromPin, toPin);
    const bodies = new NetShaper(grid, net, this.usualPitch).shape(runsAlong(this.runsOf(net), way ?? [], grid), ends);
    const pins = ends.flatMap((point) => bodies.filter((body) => body.kind === 'pin' && startOf(body, grid) === point));
    return [...pins, ...this.valued(net, way ? bodies.filter(({ kind }) => kind !== 'pin') : [])];
  }

  slotBodies(slot: number): Body[] {
    const { grid } = this.picture;
    const edge = Math.floor(slot / grid.layers);
    const run = { ...runOfEdge(edge, slot % grid.layers), offset: 0, pitch: this.usualPitch };
    return new NetShaper(grid, -1, this.usualPitch).shape([run], []);
  }

  locate(x: number, y: number, body: Body | null): Pick<Hit, 'tile' | 'edge' | 'wire'> {
    const { trees, picture } = this;
    const place = {
      tile: tileAt(picture.grid, x, y),
      edge: edgeAt(picture.grid, x, y, body ? directionOf(body) : undefined),
    };
    if (!trees || body?.kind !== 'wire' || place.edge === undefined) return place;
    const first = trees.firstNode[body.net];
    const index = trees.edge.subarray(first, trees.firstNode[body.net + 1]).indexOf(place.edge);
    return index < 0 ? place : { ...place, wire: first + index };
  }

  heat(map: string): ReturnType<Required<Subject>['heat']> {
    const field = heatOf(this.picture, map as MapKind);
    return field ? { spec: MAPS[map as MapKind], field } : null;
  }

  private get flow(): SignalFlow {
    this.signalFlow ??= new SignalFlow(this.picture);
    return this.signalFlow;
  }

  private valued(net: number, bodies: Body[]): Body[] {
    const {
      picture,
      request: { wireMap },
    } = this;
    if (!wireMap || bodies.length === 0 || this.redrawn?.nets.has(net)) return bodies;
    const valueBetween = wireValues(picture, wireMap, this.flow)(net);
    return valueBetween ? bodies.flatMap((body) => withValues(body, picture.grid, valueBetween)) : bodies;
  }

  private shape(net: number): Body[] {
    const { grid, nets } = this.picture;
    const { firstPin, pinPoint } = nets;
    if (!(net >= 0 && net + 1 < firstPin.length)) return [];
    const pins = pinPoint.subarray(firstPin[net], firstPin[net + 1]);
    return new NetShaper(grid, net, this.usualPitch).shape(this.runsOf(net), pins);
  }

  private runsOf(net: number): PlacedRun[] {
    const { trees, redrawn } = this;
    const { grid, route } = this.picture;
    if (trees && redrawn?.nets.has(net))
      return runsOfTree(trees, redrawn.layers, net).map((run) => ({ ...run, offset: 0, pitch: this.usualPitch }));
    const tracks = tracksOfRoute(grid, route);
    const runs: PlacedRun[] = [];
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const { direction, tile, layer, length } = runOf(grid, route, segment);
      const { offset, pitch } = tracks.place(segment);
      const run: PlacedRun = { direction, tile, layer, length, offset, pitch };
      if (route.sizes?.[segment]) run.size = [tracksOf(route, segment), tracksAboveOf(route, segment)];
      runs.push(run);
    }
    return runs;
  }

  private buildBin(bin: number): Body[] {
    const { grid } = this.picture;
    const box = binBox(grid, bin);
    const blocks = this.raster.layers.flatMap((_, layer) =>
      blockedBoxes(blocksOf(grid).tiles, layer, grid.cols, box).map((blocked) => slabBody(corners(blocked), layer)),
    );
    const nets = new Set([...listAt(binsOf(this.picture), bin), ...(this.redrawn?.nets ?? [])]);
    const touches = (body: Body): boolean => overlaps(boxAround([body]), box);
    return [...nets].flatMap((net) => this.netBodies(net).filter(touches)).concat(blocks);
  }
}

/** Up to this many tree nodes, a picture is quick enough to make anew for each step. */
const MOST_NODES_TO_REDRAW = 30_000;

function unassignedNets(trees: Trees, layers: Uint8Array): Set<number> {
  const nets = new Set<number>();
  layers.forEach((layer, node) => {
    if (layer === NO_LAYER && trees.parent[node] >= 0) nets.add(netOfNode(trees, node));
  });
  return nets;
}

/** Whether the content's own layers show on the selected nets alone. */
function followsSelection({ layers }: GridContent): boolean {
  return layers !== undefined && layers.length > MOST_NODES_TO_REDRAW;
}

export function gridSubject(content: GridContent, request: Request = {}): Subject {
  const { picture, trees = null, layers } = content;
  if (!trees || !layers) return new GridSubject(picture, trees, null, request);
  if (followsSelection(content))
    return new GridSubject(picture, trees, { nets: new Set(request.selectedNets), layers }, request);
  const { grid, nets } = picture;
  const stepped = prepareGridPicture(
    grid,
    nets,
    routeOf({ grid, trees, kept: besideTrees(trees, picture.route) }, layers),
  );
  stepped.heat.price = heatOf(picture, 'price');
  stepped.chip = picture.chip;
  return new GridSubject(stepped, trees, { nets: unassignedNets(trees, layers), layers }, request);
}

export const view: View<GridContent> = { subject: gridSubject, followsSelection };
