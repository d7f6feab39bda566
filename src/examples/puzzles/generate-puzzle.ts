import { Random } from '../../core/random.ts';
import { netName } from '../../formats/drawing/drawing.ts';
import { viasOfBits } from '../../problems/wires/model/clusters.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import type { GridPoint } from '../../problems/wires/model/layout-builder.ts';
import { sketch } from '../wires/small-layouts.ts';
import { type Puzzle, puzzleOf } from './puzzle.ts';

export const DIFFICULTIES = ['easy', 'medium', 'hard', 'three-layers'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

interface Board {
  /** The far corner of the board. */
  size: GridPoint;
  nets: number;
  mostBends: number;
}

interface Recipe extends Board {
  layers: number;
  /** Every so many pins, one is fixed; 0 for none. */
  fixEvery: number;
}

/** Links name a puzzle by difficulty and seed, so a change here changes what they open. */
const RECIPES: Record<Difficulty, Recipe> = {
  easy: { size: [9, 6], nets: 4, mostBends: 2, layers: 2, fixEvery: 0 },
  medium: { size: [12, 8], nets: 6, mostBends: 3, layers: 2, fixEvery: 0 },
  hard: { size: [17, 10], nets: 9, mostBends: 4, layers: 2, fixEvery: 5 },
  'three-layers': { size: [12, 8], nets: 7, mostBends: 2, layers: 3, fixEvery: 3 },
};
const TRIES_PER_BOARD = 400;
const SHORTEST_LEG = 2;

/** From border to border, with right-angled bends inside. Null if a leg comes out too short. */
function randomPath({ size, mostBends }: Board, random: Random): GridPoint[] | null {
  const inside = (axis: number): number => random.between(1, size[axis] - 1);
  const border = (axis: number): number => random.pick([0, size[axis]]);
  let axis = random.below(2);
  const at = [inside(0), inside(1)];
  at[axis] = border(axis);
  const corners: GridPoint[] = [[at[0], at[1]]];
  for (let bends = random.between(1, mostBends); bends >= 0; bends--, axis = 1 - axis) {
    const next = bends > 0 ? inside(axis) : border(axis);
    if (Math.abs(next - at[axis]) < SHORTEST_LEG) return null;
    at[axis] = next;
    corners.push([at[0], at[1]]);
  }
  return corners;
}

/** Each grid point of a path as twice its number, plus 1 if it is passed vertically. A bend is passed both ways. */
function passagesOf(corners: GridPoint[], rows: number): number[] {
  const passages: number[] = [];
  for (let leg = 1; leg < corners.length; leg++) {
    const from = corners[leg - 1][0] * rows + corners[leg - 1][1];
    const to = corners[leg][0] * rows + corners[leg][1];
    const isVertical = corners[leg][1] !== corners[leg - 1][1];
    for (let point = Math.min(from, to); point <= Math.max(from, to); point += isVertical ? 1 : rows)
      passages.push(2 * point + Number(isVertical));
  }
  return passages;
}

/** Paths that cross others at right angles only, and never themselves. There may be fewer than the recipe asks. */
export function randomPaths(recipe: Board, random: Random): string[] {
  const paths: string[] = [];
  const taken = new Set<number>();
  for (let tries = 0; tries < TRIES_PER_BOARD && paths.length < recipe.nets; tries++) {
    const corners = randomPath(recipe, random);
    if (!corners) continue;
    const passages = passagesOf(corners, recipe.size[1] + 1);
    if (passages.some((passage) => taken.has(passage))) continue;
    const meetsItself = new Set(passages.map((passage) => passage >> 1)).size < passages.length - (corners.length - 2);
    if (meetsItself) continue;
    for (const passage of passages) taken.add(passage);
    paths.push(corners.join(' '));
  }
  return paths;
}

export function layoutOfPaths(paths: string[]): WireLayout {
  return sketch(Object.fromEntries(paths.map((path, net) => [netName(net), path]))).build();
}

/** Whether flipping one cluster between the lowest two layers saves a via, which shows that the start is not optimal. */
function canBeBettered({ layout, rules }: Puzzle): boolean {
  const { clusters } = deriveProblem(layout, { ...rules, layerCount: 2 });
  if (!clusters) return false;
  const { inputBit, fixedBit } = clusters;
  const viasAfterFlip = (cluster: number): number =>
    viasOfBits(
      clusters,
      inputBit.map((bit, other) => (other === cluster ? 1 - bit : bit)),
    );
  return fixedBit.some((bit, cluster) => bit < 0 && viasAfterFlip(cluster) < layout.vias.net.length);
}

/** A synthetic puzzle that starts legal, with a layer per direction, and above its optimum. */
export function generatePuzzle(difficulty: Difficulty, seed: number): Puzzle {
  const recipe = RECIPES[difficulty];
  const { layers, fixEvery } = recipe;
  const isFixed = fixEvery > 0 ? (pin: number): boolean => pin % fixEvery === 0 : undefined;
  const random = new Random(seed);
  for (;;) {
    const paths = randomPaths(recipe, random);
    if (paths.length < recipe.nets) continue;
    const puzzle = puzzleOf(layoutOfPaths(paths), { layers, isFixed });
    if (canBeBettered(puzzle)) return puzzle;
  }
}
