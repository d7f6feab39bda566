import type { Highlight, StepTable } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { type Cell, rowOf, summed } from '../../../../core/working.ts';
import { inLayoutUnits } from '../wiring.ts';
import { estimator, type Query, type Search } from './astar.ts';
import { DIRECTIONS, type Maze, NO_CELL } from './maze.ts';

const MAX_ROWS = 40;

/** The grid points of `cells`, each once. */
export function pointsOf(maze: Maze, cells: Iterable<number>): [x: number, y: number][] {
  const flat = new Set(Array.from(cells, (cell) => maze.onLayer(cell, 0)));
  return Array.from(flat, (cell) => inLayoutUnits(maze.point(cell)));
}

export function searchHighlights(maze: Maze, { closed, frontier }: Search): Highlight[] {
  return [
    { tone: 'muted', label: 'Explored', points: pointsOf(maze, closed) },
    { tone: 'focus', label: 'Frontier', points: pointsOf(maze, frontier) },
  ];
}

export function describeSearch({ closed, frontier }: Search): string {
  return `A* explored ${counted(closed.length, 'cell')}, with ${frontier.length} on its frontier`;
}

export function describePath(maze: Maze, path: number[]): string {
  const changes = path.filter((cell, i) => i > 0 && maze.layer(cell) !== maze.layer(path[i - 1])).length;
  return `a path of length ${path.length - 1 - changes} with ${counted(changes, 'layer change')}`;
}

/** "column 3, track 5", both counted from 1: from the left and from the bottom. */
export function describePlace(maze: Maze, cell: number): string {
  return `column ${maze.x(cell) + 1}, track ${maze.y(cell)}`;
}

/** f = g + h along the path that a search has just found, before anything is laid or ripped up. */
export function pathTable(maze: Maze, { targets, stepCost }: Query, path: number[]): StepTable {
  const estimate = estimator(maze, targets);
  let g = 0;
  const rows = path.slice(0, MAX_ROWS).map((cell, i, shown) => {
    const direction = DIRECTIONS.find((way) => i > 0 && maze.neighbour(path[i - 1], way) === cell);
    const step = direction === undefined ? 0 : stepCost(path[i - 1], cell, direction, path[i - 2] ?? NO_CELL);
    const working = [i > 0 ? `g(n) = g(n_{p}) + step = ${summed([g, step])}` : 'g(n) = 0 at a source'];
    g += step;
    const h = estimate(cell);
    working.push(`h(n) = ${h}`, `f(n) = g(n) + h(n) = ${summed([g, h])}`);
    const f: Cell = { text: summed([g + h]), working, tone: i === Math.min(1, shown.length - 1) ? 'focus' : null };
    return rowOf([`⟨${maze.x(cell) + 1}, ${maze.y(cell)}, ${maze.layer(cell) + 1}⟩`, g, h, f], {
      points: pointsOf(maze, [cell]),
    });
  });
  return {
    title: 'Along the path',
    note: 'n: a cell, as column, track and layer; n_{p} is the one before. g: the cost from the source. h: the Manhattan distance to the box round the targets.',
    columns: ['n', 'g(n)', 'h(n)', 'f(n)'],
    rows,
  };
}
