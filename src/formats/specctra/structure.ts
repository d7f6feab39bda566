import { allLayers, MAX_LAYERS } from '../../core/layers.ts';
import type { Corner, KeepOut } from '../../problems/board/model/board.ts';
import { emptyBoard } from '../sexpr/board-design.ts';
import type { List } from '../sexpr/list.ts';
import { boxAround } from '../sexpr/shapes.ts';
import { Skipped } from '../sexpr/skipped.ts';
import { type Context, layersOf } from './context.ts';
import { widestClearanceOf } from './rules.ts';
import { isLine, isShape, pointsOf, ringOf, shapeIn, shapesOf } from './shapes.ts';

const BANS = new Map<string, KeepOut['forbids']>([
  ['keepout', { tracks: true, vias: true, pours: true }],
  ['wire_keepout', { tracks: true, vias: false, pours: false }],
  ['via_keepout', { tracks: false, vias: true, pours: false }],
]);
/** A design does not say how its planes are filled. These are cautious values, in nanometres. */
const POUR = { minWidth: 254_000, thermalGap: 508_000, spokeWidth: 508_000, contact: 'thermal' } as const;
const SAME_PLACE = 5000;

/** An empty board with the layers, which a design lists from the front. */
export function contextOf(structure: List): Context {
  const lists = structure.all('layer').reverse();
  if (lists.length < 2 || lists.length > MAX_LAYERS) {
    structure.fail(
      `A board must have 2 to ${MAX_LAYERS} copper layers, but this one has ${lists.length}. Give a board within that range.`,
    );
  }
  const board = emptyBoard(
    lists.map((layer) => layer.word()),
    [],
  );
  for (const [layer, list] of lists.entries())
    if (list.find('type')?.words[0] === 'power') board.planeLayers |= 1 << layer;
  const all = allLayers(lists.length);
  const layers = new Map([
    ['pcb', all],
    ['signal', all],
    ['power', board.planeLayers],
    ...board.layerNames.map((name, layer): [string, number] => [name, 1 << layer]),
  ]);
  return { board, layers, nets: new Map(), padstacks: new Map(), skipped: new Skipped() };
}

/** Those of the structure or of an image. Routers keep the clearance from them. */
export function keepOutsOf(owner: List, unit: number, context: Context): KeepOut[] {
  return owner.lists.flatMap((list) => {
    const forbids = BANS.get(list.head);
    if (!forbids) return [];
    if (list.find('window')) context.skipped.add(list, 'The windows in a keep-out are taken to be closed.');
    const shape = shapeIn(list);
    const layers = layersOf(shape, context);
    const clearance = Math.max(context.board.limits.copperToEdge, widestClearanceOf([list], unit) ?? 0);
    return shapesOf(shape, unit).map(({ points, radius }) => ({
      layers,
      shape: { points, radius: radius + clearance },
      forbids,
    }));
  });
}

/** A plane, or a wire that is an area. A session repeats the planes of its design. */
export function readPour(pour: List, net: number, unit: number, context: Context): void {
  const { zones, classes, classOf, layerNames } = context.board;
  const shapes = [shapeIn(pour), ...pour.all('window').map(shapeIn)];
  const outline = shapes.map((shape) => pointsOf(shape, unit));
  if (outline[0].length < 3) return;
  const extent = (ring: Corner[]): number[] => boxAround(ring).flat();
  const own = extent(outline[0]);
  for (const layer of layerNames.keys()) {
    const isKnown = zones.some(
      (zone) =>
        zone.net === net &&
        zone.layer === layer &&
        extent(zone.outline[0]).every((at, i) => Math.abs(at - own[i]) < SAME_PLACE),
    );
    if (isKnown || !(layersOf(shapes[0], context) & (1 << layer))) continue;
    const { clearance } = classes[classOf[net] ?? 0];
    zones.push({ net, layer, outline, priority: 0, clearance, ...POUR, hatched: false, fill: [] });
  }
}

export function readStructure(structure: List, unit: number, context: Context): void {
  const { board } = context;
  const boundaries = structure.all('boundary').flatMap(({ lists }) => lists.filter(isShape));
  // Beside a routing boundary or a true outline, a rectangle only frames the board.
  const routing = boundaries.filter((shape) => shape.word() === 'signal');
  const drawn = boundaries.filter((shape) => isLine(shape) || shape.head.startsWith('poly'));
  board.edges = ([routing, drawn].find(({ length }) => length > 0) ?? boundaries).map((shape) => ringOf(shape, unit));
  board.keepOuts.push(...keepOutsOf(structure, unit, context));
  for (const plane of structure.all('plane')) readPour(plane, context.nets.get(plane.word()) ?? -1, unit, context);
}
