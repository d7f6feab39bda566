import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pinProblem } from '../../../../../test/support/routing.ts';
import { Random } from '../../../../core/random.ts';
import { AStar } from './astar.ts';
import { Maze } from './maze.ts';

function emptyMaze(columns, rows, layers) {
  const blank = (length) => new Array(length).fill(0);
  return new Maze(pinProblem([columns, columns, rows, rows].map(blank)), layers, true);
}

function apart(maze, a, b) {
  return Math.abs(maze.x(a) - maze.x(b)) + Math.abs(maze.y(a) - maze.y(b)) + Math.abs(maze.layer(a) - maze.layer(b));
}

function breadthFirstDistance(maze, free, sources, targets) {
  const distance = new Map(sources.map((cell) => [cell, 0]));
  for (const [cell, steps] of distance) {
    if (targets.includes(cell)) return steps;
    for (const next of free) if (!distance.has(next) && apart(maze, cell, next) === 1) distance.set(next, steps + 1);
  }
  return null;
}

test('A* finds a path as short as breadth-first search does, and none where there is none', () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), (seed, layers) => {
      const random = new Random(seed);
      const maze = emptyMaze(9, 7, layers);
      const free = [...Array(maze.size).keys()].filter((cell) => maze.isInside(cell) && random.next() < 0.6);
      const astar = new AStar(maze);
      for (const count of [1, 2, 3]) {
        const [sources, targets] = [0, 1].map(() => Array.from({ length: count }, () => random.pick(free)));
        const { path } = astar.search({
          sources,
          targets,
          stepCost: (_from, to) => (free.includes(to) ? 1 : Infinity),
        });
        expect(path && path.length - 1).toBe(breadthFirstDistance(maze, free, sources, targets));
        if (!path) continue;
        expect(sources).toContain(path[0]);
        expect(targets).toContain(path.at(-1));
        expect(path.slice(1).every((cell, i) => free.includes(cell) && apart(maze, cell, path[i]) === 1)).toBe(true);
      }
    }),
  ));

test('without obstacles it expands only the cells of its path', () => {
  const maze = emptyMaze(20, 20, 2);
  const query = { sources: [maze.cellAt([2, 3], 0)], targets: [maze.cellAt([17, 15], 1)], stepCost: () => 1 };
  const { path, closed } = new AStar(maze).search(query);
  expect(closed).toEqual(path.slice(0, -1));
});
