/** The files of homework, in version 1. Users keep them, so they may only gain optional fields. */
import * as z from 'zod/mini';
import { LEVEL_NAMES, MOST_CHARACTERS, MOST_STUDENTS } from './levels.ts';

export const VERSION = 1;

/** With room for what tells namesakes apart. */
const text = z.string().check(z.maxLength(3 * MOST_CHARACTERS));
const digest = z.string().check(z.regex(/^[0-9a-f]{32}$/));
const upToClass = z.int().check(z.gte(1), z.lte(MOST_STUDENTS));
/** A name from the class list, or a number. */
const student = z.union([text, upToClass]);
const path = z.string().check(z.regex(/^\d\d?,\d\d?( \d\d?,\d\d?){1,7}$/));

export const exerciseSchema = z.object({
  title: text,
  student,
  classSize: upToClass,
  wires: z.array(path).check(z.minLength(1), z.maxLength(12)),
  /** The digest of all exercises that were made together, and the way to it from this one: see seal.ts. */
  set: digest,
  seal: z.array(digest).check(z.maxLength(16)),
});

export const fileSchema = z.discriminatedUnion('viaduct', [
  z.extend(exerciseSchema, { viaduct: z.literal('exercise') }),
  z.extend(exerciseSchema, {
    viaduct: z.literal('submission'),
    /** As typed, on an exercise that has only a number. */
    name: z.optional(text),
    /** Per piece, from 1. */
    layers: z.array(z.int().check(z.gte(1), z.lte(2))),
  }),
  z.object({
    viaduct: z.literal('key'),
    title: text,
    seed: z.int(),
    level: z.enum(LEVEL_NAMES),
    students: z.array(z.object({ student, id: z.optional(text), wires: digest })).check(z.maxLength(MOST_STUDENTS)),
  }),
]);

export const keySchema = fileSchema.def.options[2];

export type Exercise = z.infer<typeof exerciseSchema>;
export type HomeworkFile = z.infer<typeof fileSchema>;
export type Key = z.infer<typeof keySchema>;
export type Submission = Extract<HomeworkFile, { viaduct: 'submission' }>;

export function nameOf(student: Exercise['student']): string {
  return typeof student === 'number' ? `Exercise ${student}` : student;
}

/** On one line, composed, and without the marks that hide or reorder text. */
export function tidy(given: string): string {
  const shown = given.replace(/[\u00ad\u200b\ufeff\p{Bidi_Control}\p{Cs}]/gu, '');
  return shown
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** Equal for names that differ only in case and accents. */
export function folded(name: string): string {
  return tidy(name)
    .normalize('NFD')
    .replace(/\p{Diacritic}/gu, '')
    .toLowerCase();
}
