import * as z from 'zod/mini';
import { type DrawnProblem, flawOf, DRAWING_LIMITS as LIMITS } from './drawing.ts';

const whole = (least: number, most: number): z.ZodMiniInt => z.int().check(z.gte(least), z.lte(most));

function listOf<Item extends z.ZodMiniType>(item: Item, most: number, least = 0): z.ZodMiniArray<Item> {
  return z.array(item).check(z.minLength(least), z.maxLength(most));
}

const coordinate = whole(0, LIMITS.side - 1);
const side = whole(2, LIMITS.side);
const layer = whole(1, LIMITS.layers);
const tracks = whole(0, LIMITS.tracks);

const net = z.object({
  name: z.string().check(z.minLength(1), z.maxLength(LIMITS.nameLength)),
  wires: listOf(listOf(z.tuple([coordinate, coordinate]), LIMITS.cornersPerWire, 2), LIMITS.wiresPerNet),
  pins: listOf(z.tuple([coordinate, coordinate, z.optional(layer)]), LIMITS.pinsPerNet),
});

const sheet = { cols: side, rows: side, layers: whole(2, LIMITS.layers), nets: listOf(net, LIMITS.nets) };
const capacity = listOf(z.tuple([coordinate, coordinate, layer, tracks]), LIMITS.side ** 2 * LIMITS.layers);

const flawless = z.superRefine<DrawnProblem>((drawing, context) => {
  const flaw = flawOf(drawing);
  if (flaw) context.addIssue(flaw);
});

export const drawnWiresSchema = z.object({ kind: z.literal('wires'), ...sheet }).check(flawless);
export const drawnGridSchema = z.object({ kind: z.literal('grid'), ...sheet, tracks, capacity }).check(flawless);

/** For a drawing from a link or a file. What passes is small, and free of flaws. */
export const drawingSchema = z.discriminatedUnion('kind', [drawnWiresSchema, drawnGridSchema]);
