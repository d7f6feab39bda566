import type { Highlight } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { inLayoutUnits } from '../wiring.ts';
import type { Search } from './astar.ts';
import type { Maze } from './maze.ts';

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
