/** What all exercises of a level share. The optimum and the saving vary, or one student's answer would be everyone's. */
export const LEVELS = {
  easy: { size: [10, 7], nets: 5, mostBends: 2, clusters: 7, flips: 3, luck: [0.5, 0.7] },
  medium: { size: [13, 9], nets: 7, mostBends: 3, clusters: 10, flips: 4, luck: [0.2, 0.45] },
  hard: { size: [15, 10], nets: 8, mostBends: 3, clusters: 13, flips: 5, luck: [0, 0] },
} as const;

export type Level = keyof typeof LEVELS;

export const LEVEL_NAMES = Object.keys(LEVELS) as Level[];
export const DEFAULT_LEVEL: Level = 'medium';
export const DEFAULT_TITLE = 'Homework';
export const MOST_STUDENTS = 1000;
export const MAX_SEED = 2 ** 32 - 1;
/** Of a name, an id or a title. */
export const MOST_CHARACTERS = 120;

export function describeLevel(level: Level): string {
  const { nets, clusters, flips, luck } = LEVELS[level];
  const greed =
    luck[1] === 0
      ? 'never reach it'
      : `reach it ${luck.map((share) => Math.round(100 * share)).join(' to ')}% of the time`;
  return `Each has ${nets} nets in ${clusters} clusters, and is ${flips} flips from its optimum. Random flips that each save a via ${greed}.`;
}

/** Whoever knows the seed can make the key, so the default is none that a student would guess. */
export function randomSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}
