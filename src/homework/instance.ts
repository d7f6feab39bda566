/** The wires of an exercise: a path per net, as `sketch` reads it. Play starts with a layer per direction. */
import { Random } from '../core/random.ts';
import { layoutOfPaths, randomPaths } from '../examples/puzzles/generate-puzzle.ts';
import { type Puzzle, puzzleOf } from '../examples/puzzles/puzzle.ts';
import { deriveProblem } from '../problems/wires/model/derive.ts';
import type { WireProblem } from '../problems/wires/model/problem.ts';
import { measuresOf } from './difficulty.ts';
import { LEVELS, type Level } from './levels.ts';

export function puzzleOfWires(wires: string[]): Puzzle {
  return puzzleOf(layoutOfPaths(wires));
}

export function problemOfWires(wires: string[]): WireProblem {
  const { layout, rules } = puzzleOfWires(wires);
  return deriveProblem(layout, rules);
}

/** Draws puzzles until one has the measures of the level. None can lose all its vias, which would show its optimum. */
export function drawWires(level: Level, seed: number): string[] {
  const wanted = LEVELS[level];
  const random = new Random(seed);
  for (;;) {
    const wires = randomPaths(wanted, random);
    const clusters = wires.length === wanted.nets && problemOfWires(wires).clusters;
    if (!clusters || clusters.count !== wanted.clusters) continue;
    const { optimum, flips, luck } = measuresOf(clusters);
    if (optimum > 0 && flips === wanted.flips && luck >= wanted.luck[0] && luck <= wanted.luck[1]) return wires;
  }
}
