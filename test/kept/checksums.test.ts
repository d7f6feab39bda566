/** Links and stored work name examples and puzzles, and hold moves and results that fit nothing else. */
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { buildExample } from '../../src/app/shared/built-examples.ts';
import { EXAMPLES } from '../../src/app/shared/examples.ts';
import { DIFFICULTIES, generatePuzzle } from '../../src/examples/puzzles/generate-puzzle.ts';
import { LEVELS } from '../../src/examples/puzzles/levels.ts';
import { settingsOf } from '../../src/examples/puzzles/puzzle.ts';
import { saveLayout } from '../../src/io/project/layout.ts';
import { detach } from '../../src/io/project/work.ts';
import { deriveProblem } from '../../src/problems/wires/model/derive.ts';
import { saveDesign, saveFiles } from '../../src/run/saved-input.ts';
import pinned from '../fixtures/version-1/checksums.json' with { type: 'json' };

const SEEDS = [1, 999_999];

/** Of the stored form, which does not change with the model. */
async function checksum(stored) {
  const { json, attachments } = detach(stored);
  const bytes = await new Blob([json, ...attachments]).arrayBuffer();
  return createHash('sha256').update(new Uint8Array(bytes)).digest('hex').slice(0, 16);
}

/** Without the title, which may be reworded. */
async function storedExample({ id, files }) {
  const {
    name: _name,
    label: _label,
    followsLattice: _lattice,
    ...input
  } = files ? saveFiles(await files()) : saveDesign(buildExample(id));
  return input;
}

/** Moves are stored as a layer per piece, so the pieces' order counts too. */
function storedPuzzle(puzzle) {
  const { segment, from, to } = deriveProblem(puzzle.layout, puzzle.rules).pieces;
  return [saveLayout(puzzle.layout), settingsOf(puzzle), ...[segment, from, to].map((list) => [...list])];
}

const makers = Object.fromEntries([
  ...EXAMPLES.map((example) => [`example ${example.id}`, () => storedExample(example)]),
  ...LEVELS.map(({ id, build }) => [`level ${id}`, () => storedPuzzle(build())]),
  ...DIFFICULTIES.flatMap((difficulty) =>
    SEEDS.map((seed) => [`endless ${difficulty} ${seed}`, () => storedPuzzle(generatePuzzle(difficulty, seed))]),
  ),
]);

// A new one gets a line in checksums.json. A line that is there never changes or goes.
test.each([...new Set([...Object.keys(pinned), ...Object.keys(makers)])])(
  '%s is what links mean by it',
  async (name) => {
    expect(await checksum(await makers[name]())).toBe(pinned[name]);
  },
);
