/** How a drawing crosses from a worker to the page: without what the page has already, and an edit's route as a patch. */

import type { GridDrawing } from '../../drawing.ts';
import { patchBetween, patched, type RoutePatch } from '../model/route-patch.ts';
import { type Counts, countRoute, knownCounts, passCountsOn } from './counts.ts';
import type { GridPicture } from './picture.ts';
import { tracksOfRoute } from './tracks.ts';

/** A patch may hold this share of the segments. Beyond it, the page would work longer than the worker does on a whole route. */
const MOST_PATCHED = 0.2;

/** The large parts of a drawing, which later ones may share. */
type Parts = Pick<GridPicture, 'grid' | 'nets' | 'route' | 'within' | 'chip'> & Pick<GridDrawing, 'metal'>;
const PARTS = ['grid', 'nets', 'route', 'within', 'chip', 'metal'] as const;

export type Role = 'input' | 'result';

/** The last drawing of each role. Both threads keep one, and so must pack and unpack in the same order. */
export type Held = Partial<Record<Role, Parts>>;

/** In place of a drawing's picture. */
interface Parcel {
  role: Role;
  /** A number stands for the part at that place among those held. */
  parts: { [Part in keyof Parts]?: Parts[Part] | number };
  rest: Omit<GridPicture, keyof Parts>;
  /** From the last result, if no route is among the parts. */
  patch: RoutePatch | null;
  counts?: Counts;
}

function listOf({ input, result }: Held): unknown[] {
  return PARTS.flatMap((part) => [input?.[part], result?.[part]]);
}

/** Turns a drawing into its form for sending, and returns the buffers that can move. */
export function pack(drawing: GridDrawing, role: Role, held: Held): ArrayBuffer[] {
  const { grid, nets, route, within, chip, ...rest } = drawing.picture;
  const known = listOf(held);
  const whole = { grid, nets, route, chip, metal: drawing.metal, within: known.includes(within) ? within : undefined };
  const last = role === 'result' && !known.includes(route) && held.result?.nets === nets ? held.result : null;
  const patch = last && patchBetween(last.route, route, MOST_PATCHED * route.from.length);
  // The page counts an input by itself, while that is being checked.
  const counts = role === 'input' || patch || known.includes(route) ? undefined : countRoute(grid, route);
  const maps = Object.values(rest.heat).flatMap((field) =>
    field instanceof Object ? [field.flat, ...field.layers] : [],
  );
  const arrays: ArrayBufferView[] = [...Object.values(counts ?? {}), ...maps, ...(rest.prices ? [rest.prices] : [])];
  // What the design still needs is copied here, since a copy made on arrival would hold up the page.
  const copy = (value: unknown): unknown =>
    ArrayBuffer.isView(value) ? arrays[arrays.push((value as Int32Array).slice()) - 1] : value;
  const sent = (part?: object): unknown =>
    part &&
    (known.includes(part)
      ? known.indexOf(part)
      : Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)])));
  const parts = Object.fromEntries(
    PARTS.map((part) => [part, patch && part === 'route' ? undefined : sent(whole[part])]),
  );
  held[role] = whole;
  Object.assign(drawing, { picture: { role, parts, rest, patch, counts } satisfies Parcel, metal: undefined });
  return arrays.map(({ buffer }) => buffer as ArrayBuffer);
}

/** Undoes `pack`, in place. */
export function unpack(drawing: GridDrawing, held: Held): void {
  const { role, parts, rest, patch, counts } = drawing.picture as unknown as Parcel;
  const known = listOf(held);
  const whole = Object.fromEntries(
    Object.entries(parts).map(([part, sent]) => [part, typeof sent === 'number' ? known[sent] : sent]),
  ) as Parts;
  if (patch) {
    const before = (held.result as Parts).route;
    whole.route = patched(before, patch);
    passCountsOn(whole.grid, before, whole.route, patch.nets);
    tracksOfRoute(whole.grid, whole.route).takeOver(tracksOfRoute(whole.grid, before), patch.nets);
  }
  if (counts) knownCounts.set(whole.route, counts);
  held[role] = whole;
  const { metal, ...ofPicture } = whole;
  Object.assign(drawing, { picture: { ...ofPicture, ...rest }, metal });
}
