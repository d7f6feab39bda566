import * as z from 'zod/mini';

/** Rules or options. Whether the keys and values apply is for the pipeline to say. */
export const settingsSchema = z.readonly(
  z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
);
