import * as z from 'zod/mini';
import { UserError } from '../../core/errors.ts';
import { DIFFICULTIES, type Difficulty, generatePuzzle } from '../../examples/puzzles/generate-puzzle.ts';
import { LEVELS, type Level } from '../../examples/puzzles/levels.ts';
import { puzzleOfDrawing } from '../../examples/puzzles/puzzle.ts';
import { DRAWING_NAME } from '../../formats/drawing/drawing.ts';
import { drawnWiresSchema } from '../../formats/drawing/schema.ts';
import { puzzleOfWires } from '../../homework/instance.ts';
import { exerciseSchema, nameOf } from '../../homework/schema.ts';

export const MAX_SEED = 999_999;

/** Names a puzzle in links and project files. */
export const choiceSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('level'), id: z.string() }),
  z.object({
    type: z.literal('endless'),
    difficulty: z.enum(DIFFICULTIES),
    seed: z.int().check(z.gte(1), z.lte(MAX_SEED)),
  }),
  z.object({ type: z.literal('drawing'), drawing: drawnWiresSchema }),
  z.object({ type: z.literal('exercise'), exercise: exerciseSchema }),
]);

export type PuzzleChoice = z.infer<typeof choiceSchema>;

export const DIFFICULTY_NAMES: Record<Difficulty, string> = {
  easy: 'Easy',
  medium: 'Medium',
  hard: 'Hard',
  'three-layers': '3 layers',
};

const GOAL = 'Leave as few vias as you can, and no violation.';

export function levelOf(choice: PuzzleChoice): Omit<Level, 'id'> {
  if (choice.type === 'exercise') {
    const { title, student, wires } = choice.exercise;
    const brief = `${GOAL} Click a wire to change its layer.`;
    return { title: `${title} · ${nameOf(student)}`, brief, unit: 'cluster', build: () => puzzleOfWires(wires) };
  }
  if (choice.type === 'drawing') {
    const { drawing } = choice;
    const unit = drawing.layers > 2 ? 'stretch' : 'cluster';
    return { title: DRAWING_NAME, brief: GOAL, unit, build: () => puzzleOfDrawing(drawing) };
  }
  if (choice.type === 'endless') {
    const { difficulty, seed } = choice;
    const title = `${DIFFICULTY_NAMES[difficulty]}, number ${seed}`;
    const unit = difficulty === 'three-layers' ? 'stretch' : 'cluster';
    return { title, brief: GOAL, unit, build: () => generatePuzzle(difficulty, seed) };
  }
  const index = LEVELS.findIndex(({ id }) => id === choice.id);
  if (index < 0) throw new UserError(`There is no puzzle level "${choice.id}".`);
  return { ...LEVELS[index], title: `${index + 1}. ${LEVELS[index].title}` };
}

/** After the last level, the endless ones begin. */
export function choiceAfter(choice: PuzzleChoice): PuzzleChoice {
  if (choice.type === 'endless') return { ...choice, seed: (choice.seed % MAX_SEED) + 1 };
  const next = choice.type === 'level' && LEVELS[LEVELS.findIndex(({ id }) => id === choice.id) + 1];
  return next ? { type: 'level', id: next.id } : { type: 'endless', difficulty: 'medium', seed: 1 };
}
