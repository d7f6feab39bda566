/** A student's work on each exercise, which outlasts the puzzle on screen and the link that it came by. */
import * as z from 'zod/mini';
import { create } from 'zustand';
import { type Exercise, exerciseSchema } from '../../homework/schema.ts';
import { keepInBrowser } from '../persistence/keep-in-browser.ts';

const attemptsSchema = z.object({
  /** As the student typed it. */
  name: z.string(),
  attempts: z.array(z.object({ exercise: exerciseSchema, layers: z.array(z.int().check(z.gte(1))) })),
});

type Attempts = z.infer<typeof attemptsSchema>;

export const useAttempts = create<Attempts>(() => ({ name: '', attempts: [] }));

export function isSameExercise(a: Exercise, b: Exercise): boolean {
  return a.student === b.student && a.title === b.title && String(a.wires) === String(b.wires);
}

export function attemptAt(exercise: Exercise): Attempts['attempts'][number] | undefined {
  return useAttempts.getState().attempts.find((own) => isSameExercise(own.exercise, exercise));
}

export function noteAttempt(exercise: Exercise, layers: number[]): void {
  const earlier = attemptAt(exercise);
  useAttempts.setState(({ attempts }) => ({
    attempts: [{ exercise, layers }, ...attempts.filter((own) => own !== earlier)],
  }));
}

keepInBrowser({
  name: 'exercises',
  store: useAttempts,
  schema: attemptsSchema,
  save: (state) => state,
  restore: (saved) => useAttempts.setState(saved),
});
