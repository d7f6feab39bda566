/**
 * What a project file, a link and the browser's storage all hold: version 1 of a user's work. Users keep it for good,
 * so it shares no type with the model, and may only gain optional fields. Anything else takes a new version.
 */
import * as z from 'zod/mini';
import { drawingSchema } from '../../formats/drawing/schema.ts';
import { MAX_DEPTH, tooDeepAt } from '../../formats/limits.ts';
import { Damage } from './errors.ts';
import { layoutSchema, pinsSchema } from './layout.ts';
import { settingsSchema } from './settings.ts';

const attachment = z.instanceof(Blob);
const count = z.int().check(z.gte(0));
const label = { name: z.string(), synthetic: z.boolean() };

export const inputSchema = z.discriminatedUnion('type', [
  /** Never the design of a project file, which has to stand alone. */
  z.object({ type: z.literal('example'), id: z.string() }),
  z.object({
    type: z.literal('files'),
    files: z.array(z.object({ name: z.string(), content: attachment })).check(z.minLength(1)),
    /** For files that were written from an example. */
    label: z.optional(z.object(label)),
    /** Without it, a chip's stored routes lie on the DEF's GCells even where its guides have a lattice of their own. */
    followsLattice: z.optional(z.boolean()),
  }),
  z.object({ type: z.literal('drawing'), drawing: drawingSchema }),
  z.object({ type: z.literal('layout'), ...label, layout: layoutSchema }),
  z.object({ type: z.literal('pins'), ...label, pins: pinsSchema }),
]);

/** It holds no figures: the checker measures them whenever it is opened. */
const resultSchema = z.object({
  /** The tab that shows it, and under which of its keys. */
  tab: z.string(),
  key: z.string(),
  algorithm: z.nullable(z.string()),
  seed: z.nullable(count),
  /** The options and rules in force, and those of them that the user had set. */
  settings: settingsSchema,
  chosen: settingsSchema,
  seconds: z.object({ prepare: z.number(), assign: z.number() }),
  stopped: z.boolean(),
  nothingCanMove: z.optional(z.boolean()),
  leftAlone: z.optional(z.array(z.object({ reason: z.string(), nets: z.array(z.string()) }))),
  routedBy: z.optional(z.string()),
  lowerBound: z.nullable(z.number()),
  /** For that bound: lists of little-endian 32-bit integers. */
  evidence: z.optional(z.record(z.string(), attachment)),
  delayLowerBound: z.optional(z.number()),
  failure: z.nullable(z.string()),
  warnings: z.array(z.string()),
  /** Seconds, vias, lower bound. */
  curve: z.array(z.tuple([z.number(), z.nullable(z.number()), z.nullable(z.number())])),
  route: z.optional(attachment),
  /** Of the route's segments, if it has widened wires or via pillars. */
  sizes: z.optional(attachment),
  prices: z.optional(attachment),
  layout: z.optional(layoutSchema),
  /** The result of a kind that has neither a route nor a layout. That kind validates it. */
  own: z.optional(z.unknown()),
});

const workSchema = z.object({
  input: z.nullable(inputSchema),
  rules: settingsSchema,
  results: z.array(resultSchema),
  /** The tab on screen, and by tab its own state, which that tab validates. */
  tab: z.string(),
  tabs: z.record(z.string(), z.unknown()),
});

export type SavedInput = z.infer<typeof inputSchema>;
export type SavedResult = z.infer<typeof resultSchema>;
export type Work = z.infer<typeof workSchema>;

/** A project's input stands alone. */
export interface Project extends Work {
  input: Exclude<SavedInput, { type: 'example' }>;
}

/** Work as text, in which each attachment has become `{"$attachment": index}`. */
export interface DetachedWork {
  json: string;
  attachments: Blob[];
}

export function detach(work: Work | SavedInput): DetachedWork {
  const attachments: Blob[] = [];
  const json = JSON.stringify(work, (_, value) =>
    value instanceof Blob ? { $attachment: attachments.push(value) - 1 } : value,
  );
  return { json, attachments };
}

export function parseJson(json: string, revive?: (key: string, value: { $attachment?: number }) => unknown): unknown {
  if (tooDeepAt(json) >= 0) throw new Damage(`its brackets are nested more than ${MAX_DEPTH} deep`);
  try {
    return JSON.parse(json, revive);
  } catch {
    throw new Damage('its text is not valid JSON');
  }
}

export function attach({ json, attachments }: DetachedWork): Work {
  const given = parseJson(json, (_, value) => attachments[value?.$attachment ?? -1] ?? value);
  const parsed = workSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [{ path, code, message }] = parsed.error.issues;
  const cause = code === 'custom' ? ` (${message})` : '';
  throw new Damage(`${path.join('.') || 'its content'} is missing or wrong${cause}`);
}
