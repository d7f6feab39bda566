import { layersIn } from '../../core/layers.ts';
import type { Corner, PourContact } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import type { Span } from '../splice.ts';
import { type Context, lengthAt, MM } from './context.ts';
import { pointsOf } from './drawings.ts';
import { layerNamesOf } from './layers.ts';
import { addOpening, maskSidesOf } from './mask.ts';

/** From this version on, a fill is never drawn with a pen. */
const FIRST_PENLESS_VERSION = 20250210;
/** By this priority the teardrop plug-in of KiCad 5 and 6 knows its zones. */
const TEARDROP_PRIORITY = 0x4242;
const CONTACTS = new Map<string | undefined, PourContact>([
  ['yes', 'solid'],
  ['no', 'none'],
]);

function readKeepOut(rules: List, layers: number, outline: Corner[][], { board }: Context): void {
  const bans = (head: string): boolean =>
    (rules.find(head)?.words[0] ?? (head === 'copperpour' ? '' : 'not_allowed')) === 'not_allowed';
  const forbids = { tracks: bans('tracks'), vias: bans('vias'), pours: bans('copperpour') };
  if (!forbids.tracks && !forbids.vias && !forbids.pours) return;
  // A slit to each hole and back makes one ring of them all.
  const [border, ...holes] = outline;
  const points = [...border, ...holes.flatMap((hole) => [border[0], ...hole, hole[0], border[0]])];
  board.keepOuts.push({ layers, shape: { points, radius: 0 }, forbids });
}

function readPour(zone: List, layers: number, outline: Corner[][], context: Context): void {
  const [fill, pads] = [zone.find('fill'), zone.find('connect_pads')];
  const minWidth = lengthAt(zone, 'min_thickness') ?? 0.254 * MM;
  const hasPen = context.version < FIRST_PENLESS_VERSION && zone.find('filled_areas_thickness')?.words[0] !== 'no';
  for (const layer of layersIn(layers)) {
    // A fill that names no layer lies on the zone's uppermost.
    const isHere = (part: List): boolean =>
      part.find('layer') ? context.layers.maskOf(part) === 1 << layer : layers >> layer === 1;
    const spansOf = (head: string): Span[] =>
      zone.all(head).flatMap((part) => (isHere(part) ? { start: part.start, end: part.end } : []));
    context.fills.push({ polygons: spansOf('filled_polygon'), segments: spansOf('fill_segments') });
    context.board.zones.push({
      net: context.nets.of(zone),
      layer,
      outline,
      priority: zone.find('priority')?.number() ?? 0,
      clearance: lengthAt(pads, 'clearance') ?? 0.508 * MM,
      minWidth,
      contact: CONTACTS.get(pads?.words[0]) ?? 'thermal',
      thermalGap: lengthAt(fill, 'thermal_gap') ?? 0.508 * MM,
      spokeWidth: lengthAt(fill, 'thermal_bridge_width') ?? 0.508 * MM,
      hatched: fill?.find('mode')?.words[0] === 'hatch',
      fill: zone.all('filled_polygon').filter(isHere).map(pointsOf),
      ...(hasPen && { fillRadius: Math.round(minWidth / 2) }),
      ...(pads?.words[0] === 'thru_hole_only' && { solidOnSurfacePads: true }),
      ...((zone.find('attr')?.find('teardrop') || zone.find('priority')?.number() === TEARDROP_PRIORITY) && {
        teardrop: true,
      }),
    });
  }
}

/** A pour or a keep-out. Even within a footprint, its points are those of the board. */
export function readZone(zone: List, context: Context): void {
  const layers = context.layers.maskOf(zone);
  if (!layers && maskSidesOf(layerNamesOf(zone), context).length === 0) return;
  const outline = zone
    .all('polygon')
    .map(pointsOf)
    .filter((ring) => ring.length > 2);
  const names = ['name', 'uuid', 'tstamp'].flatMap((head) => zone.find(head)?.words ?? []);
  if (outline.length > 0) context.board.areas.push({ names, layers, outline });
  const keepOut = zone.find('keepout');
  if (outline.length === 0) context.skipped.add(zone, 'A zone without an outline is left out.');
  else if (!keepOut) {
    readPour(zone, layers, outline, context);
    addOpening(
      zone,
      outline.map((points) => ({ points, radius: 0 })),
      context,
    );
  } else if (layers) readKeepOut(keepOut, layers, outline, context);
}
