/** The stored form of what several tabs have. */
import * as z from 'zod/mini';
import { settingsSchema } from '../../io/project/settings.ts';
import { HEAT_KINDS } from '../../problems/maps.ts';
import { DEFAULT_VIEW } from '../../render/types.ts';

export { settingsSchema };

const between = (least: number, most: number): z.ZodMiniNumber => z.number().check(z.gte(least), z.lte(most));

export const countSchema = z.int().check(z.gte(0));

/** Give it back to the view through `LayoutCanvas`'s `camera`. */
export const cameraSchema = z.object({
  x: z.number(),
  y: z.number(),
  span: z.number().check(z.positive()),
  azimuth: z.number(),
  elevation: between(-90, 90),
  fitted: z.optional(z.boolean()),
});

/** What a later release adds is missing from earlier work, and unknown to earlier releases: both get the default. */
function orDefault<Value>(fallback: Value, schema: z.ZodMiniType<Value>): z.ZodMiniType<Value> {
  return z.catch(schema, () => fallback);
}

/** A `ViewState` without `theme`, which is the reader's own, and `difference`, which follows from the tab's state. */
export const viewSchema = z.object({
  flat: z.boolean(),
  spacing: between(0, 100),
  hiddenLayers: z.int(),
  section: z.nullable(z.object({ axis: z.enum(['x', 'y']), at: between(0, 1), keep: z.enum(['slice', 'beyond']) })),
  selectedNets: z.readonly(z.array(countSchema)),
  isolate: z.boolean(),
  heat: orDefault(DEFAULT_VIEW.heat, z.nullable(z.enum(HEAT_KINDS))),
  flattenHeat: z.boolean(),
  unfolded: orDefault(DEFAULT_VIEW.unfolded, z.boolean()),
  colourByNet: orDefault(DEFAULT_VIEW.colourByNet, z.boolean()),
  schematic: orDefault(DEFAULT_VIEW.schematic, z.boolean()),
  ghosts: z.boolean(),
  labels: z.boolean(),
});

/** How Explore shows a design, and so a scene of a lecture. */
export const sightSchema = z.object({
  showing: z.enum(['result', 'input', 'both', 'changes']),
  view: viewSchema,
  camera: z.nullable(cameraSchema),
  /** The pin whose timing path is shown. */
  endpoint: z.optional(z.nullable(countSchema)),
  check: z.optional(z.enum(['setup', 'hold'])),
});

export type Sight = z.infer<typeof sightSchema>;

/** Those fields of a larger state. */
export function sightOf({ showing, view, camera, endpoint, check }: Sight): Sight {
  return { showing, view, camera, endpoint, check };
}

/** A run, from which its result and its steps can be made again. */
export const runSchema = z.object({
  algorithm: z.string(),
  settings: settingsSchema,
  seed: countSchema,
  net: z.optional(countSchema),
  /** The headline figure, which for some kinds is not the vias. */
  vias: z.nullable(z.number()),
  /** The keys of the changes to a board that were turned down. */
  rejected: z.optional(z.array(z.string())),
});
