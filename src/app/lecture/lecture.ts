/** A lecture as it is stored. Users keep it for good, so it may only gain optional fields. */
import * as z from 'zod/mini';
import { inputSchema } from '../../io/project/work.ts';
import { runSchema, settingsSchema, sightSchema } from '../persistence/schemas.ts';
import { markSchema } from './step-marks.ts';

export const MOST_SCENES = 500;

const sceneSchema = z.object({
  title: z.string(),
  text: z.string(),
  /** For the speaker, and never shown while presenting. */
  notes: z.optional(z.string()),
  minutes: z.optional(z.number().check(z.gte(0))),
  /** A key of the lecture's designs. */
  design: z.string(),
  rules: settingsSchema,
  /** It is repeated from its seed. Null for the input alone. */
  run: z.nullable(runSchema),
  /** The first and the last step that the scene goes through. */
  steps: z.nullable(z.tuple([markSchema, markSchema])),
  beside: z.optional(z.enum(['working', 'pseudocode'])),
  ...sightSchema.shape,
});

export const lectureSchema = z
  .object({
    title: z.string(),
    designs: z.record(z.string(), inputSchema),
    scenes: z.array(sceneSchema).check(z.maxLength(MOST_SCENES)),
  })
  .check(z.refine(({ designs, scenes }) => scenes.every(({ design }) => Object.hasOwn(designs, design))));

export type Lecture = z.infer<typeof lectureSchema>;
export type Scene = z.infer<typeof sceneSchema>;

export const EMPTY_LECTURE: Lecture = { title: 'Your lecture', designs: {}, scenes: [] };

/** A design goes with its last scene, so that no file holds what it does not show. One that is there already stays. */
export function withScenes(lecture: Lecture, scenes: Scene[], more: Lecture['designs'] = {}): Lecture {
  const designs = Object.fromEntries(scenes.map(({ design }) => [design, lecture.designs[design] ?? more[design]]));
  return { ...lecture, designs, scenes };
}

export function minutesOf(scenes: Scene[]): number {
  return scenes.reduce((sum, { minutes = 0 }) => sum + minutes, 0);
}
