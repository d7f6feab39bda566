import { addTo } from '../../core/groups.ts';
import { highestOf, lowestOf } from '../../core/layers.ts';
import type { Corner, Pad } from '../../problems/board/model/board.ts';
import { both } from '../../problems/board/model/custom-rules/rule.ts';
import type { List } from '../sexpr/list.ts';
import { lengthIn, placed, placing, type Transform } from '../sexpr/shapes.ts';
import { type Context, layersOf, type Padstack, stepOf, unitOf } from './context.ts';
import { addRule, PERHAPS, scopeOf, widestClearanceOf } from './rules.ts';
import { shapeIn, shapesOf } from './shapes.ts';
import { keepOutsOf } from './structure.ts';

/** Specctra has no drills: a padstack joins all its layers. This radius stands for its hole, in nanometres. */
const NOMINAL_HOLE = 100_000;

interface Placement {
  at: Corner;
  isBack: boolean;
  angle: number;
}

/** The first padstack of a name counts. */
export function readPadstacks(library: List | undefined, unit: number, context: Context): void {
  for (const padstack of library?.all('padstack') ?? []) {
    const name = padstack.word();
    const shapes = padstack
      .all('shape')
      .map(shapeIn)
      .flatMap((list) => {
        const layers = layersOf(list, context);
        return shapesOf(list, unitOf(padstack, unit)).map((shape) => ({ ...shape, layers }));
      });
    const isAbsolute = padstack.find('absolute')?.words[0] === 'on';
    const clearance = widestClearanceOf([padstack], unitOf(padstack, unit));
    if (!context.padstacks.has(name)) context.padstacks.set(name, { name, shapes, isAbsolute, clearance });
  }
}

export function padstackOf(user: List, { padstacks }: Context): Padstack {
  return padstacks.get(user.word()) ?? user.fail(`Padstack ${user.word()} is not in the library.`);
}

export const layersOfStack = ({ shapes }: Padstack): number => shapes.reduce((mask, { layers }) => mask | layers, 0);

/** A padstack as a round via. KiCad puts the drill into the name; otherwise it is taken as half the diameter. */
export function viaOf(padstack: Padstack): { diameter: number; drill: number; low: number; high: number } {
  const reach = padstack.shapes.flatMap(({ points, radius }) => points.map(([x, y]) => Math.hypot(x, y) + radius));
  const diameter = Math.round(2 * Math.max(0, ...reach));
  const named = /:([\d.]+)_um$/.exec(padstack.name)?.[1];
  const layers = layersOfStack(padstack);
  return {
    diameter,
    drill: Math.round(Number(named) * 1000 || diameter / 2),
    low: lowestOf(layers),
    high: highestOf(layers),
  };
}

function placementOf(place: List, unit: number): Placement {
  const side = place.word(3).toLowerCase();
  if (side !== 'front' && side !== 'back') place.fail(`Expected front or back, but found "${place.word(3)}".`);
  return { at: [lengthIn(place, 1, unit), lengthIn(place, 2, unit)], isBack: side === 'back', angle: place.number(4) };
}

/** Where a session has moved parts. It rounds places and angles, so slight differences are no moves. */
function movesIn(session: List | undefined): (name: string, given?: Placement) => Placement | undefined {
  const section = session?.find('placement');
  const places = section?.all('component').flatMap((component) => component.all('place')) ?? [];
  const byName = new Map(places.filter(({ words }) => words.length > 1).map((place) => [place.word(), place]));
  return (name, given) => {
    const place = byName.get(name);
    if (!place || !section) return given;
    const step = stepOf(section.need('resolution'));
    const now = placementOf(place, step);
    if (!given || now.isBack !== given.isBack) return now;
    const isSame = now.at.every((at, axis) => Math.abs(at - given.at[axis]) <= step + 1);
    return isSame && Math.cos(((now.angle - given.angle) * Math.PI) / 180) > Math.cos(Math.PI / 180) ? given : now;
  };
}

function transformOf({ at, isBack, angle }: Placement, rotatesFirst: boolean): Transform {
  const place = placing(at, isBack && rotatesFirst ? -angle : angle);
  return isBack ? ([x, y]) => place([-x, y]) : place;
}

function flipped(mask: number, { board }: Context): number {
  const top = board.layerNames.length - 1;
  return board.layerNames.reduce((other, _, layer) => other | (((mask >> layer) & 1) << (top - layer)), 0);
}

function padOf(
  pin: List,
  unit: number,
  place: Transform,
  isBack: boolean,
  context: Context,
): Omit<Pad, 'name' | 'net'> {
  const padstack = padstackOf(pin, context);
  const inImage = placing([lengthIn(pin, 2, unit), lengthIn(pin, 3, unit)], pin.find('rotate')?.number() ?? 0);
  const onBoard: Transform = (corner) => place(inImage(corner));
  const distinct = new Map(padstack.shapes.map(({ points, radius }) => [`${radius} ${points}`, { points, radius }]));
  const layers = layersOfStack(padstack);
  const isThrough = (layers & (layers - 1)) !== 0;
  if (isThrough && distinct.size > 1) {
    context.skipped.add(pin, 'A pad whose shape differs by layer is taken to have all its shapes on each.');
  }
  const [at, ahead] = [onBoard([0, 0]), onBoard([1e8, 0])];
  return {
    at,
    angle: Math.round((Math.atan2(ahead[1] - at[1], ahead[0] - at[0]) * 18e3) / Math.PI) / 100,
    layers: isBack && !padstack.isAbsolute ? flipped(layers, context) : layers,
    shapes: [...distinct.values()].map((shape) => placed(shape, onBoard)),
    ...(padstack.shapes.every(({ points }) => points.length === 1) && { spokeAngle: 45 }),
    ...(isThrough && { hole: { points: [at], radius: NOMINAL_HOLE, plated: true } }),
  };
}

/** The clearance of a padstack, image or part may be meant for only some kinds of item. */
function keepClearOfPads(padsByClearance: Map<number, number[]>, context: Context): void {
  for (const [min, indices] of padsByClearance) {
    const condition = both({ is: 'among', side: 'A', list: 'pads', indices }, PERHAPS);
    if (min > 0) addRule(context, scopeOf('a pad’s clearance', condition, context), { kind: 'clearance', min });
  }
}

/** Puts the pads and keep-outs of each part on the board. `netOfPin` knows pins as "U1-3". */
export function readParts(
  design: List,
  session: List | undefined,
  netOfPin: Map<string, number>,
  context: Context,
): void {
  const [library, placement] = [design.find('library'), design.find('placement')];
  const [libraryUnit, placementUnit] = [library, placement].map((section) => unitOf(section, unitOf(design)));
  const images = new Map(library?.all('image').map((image) => [image.word(), image]));
  const controls = [design.find('structure'), placement].map((section) => section?.find('place_control') ?? section);
  const rotatesFirst = controls.some((control) => control?.find('flip_style')?.words[0] === 'rotate_first');
  const moved = movesIn(session);
  const padsByClearance = new Map<number, number[]>();
  for (const component of placement?.all('component') ?? []) {
    const image = images.get(component.word()) ?? component.fail(`Image ${component.word()} is not in the library.`);
    const unit = unitOf(image, libraryUnit);
    for (const part of component.all('place')) {
      const where = moved(part.word(), part.words.length > 1 ? placementOf(part, placementUnit) : undefined);
      if (!where) {
        context.skipped.add(part, 'A part without a place is left out.');
        continue;
      }
      const place = transformOf(where, rotatesFirst);
      const pins = image.all('pin');
      const pads = pins.map((_, i) => context.board.pads.length + i);
      const layer = where.isBack ? 0 : context.board.layerNames.length - 1;
      const value = part.find('pn')?.words[0] ?? '';
      context.board.parts.push({
        reference: part.word(),
        footprint: component.word(),
        value,
        layer,
        courtyard: [],
        pads,
      });
      const ofPart = Math.max(widestClearanceOf([image], unit) ?? 0, widestClearanceOf([part], placementUnit) ?? 0);
      for (const pin of pins) {
        addTo(padsByClearance, Math.max(ofPart, padstackOf(pin, context).clearance ?? 0), context.board.pads.length);
        const net = netOfPin.get(`${part.word()}-${pin.word(1)}`) ?? -1;
        context.board.pads.push({
          name: `${part.word()}.${pin.word(1)}`,
          net,
          ...padOf(pin, unit, place, where.isBack, context),
        });
      }
      for (const { layers, shape, forbids } of keepOutsOf(image, unit, context)) {
        context.board.keepOuts.push({
          layers: where.isBack ? flipped(layers, context) : layers,
          shape: placed(shape, place),
          forbids,
        });
      }
    }
  }
  keepClearOfPads(padsByClearance, context);
}
