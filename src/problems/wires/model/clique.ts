import { listAt, listCount, listSize } from '../../../core/lists.ts';
import type { Lists } from './problem.ts';

/** Keeps the search near-linear on graphs in which it would take exponential time. */
const WORK_PER_EDGE = 200;

/** Some clique of `size` vertices, or null if a bounded search finds none. `later` lists each vertex's higher neighbours. */
export function findClique(later: Lists, size: number): number[] | null {
  let work = WORK_PER_EDGE * (later.items.length + 1000);
  const extend = (clique: number[], common: Set<number>): number[] | null => {
    if (clique.length === size) return clique;
    if (clique.length + common.size < size) return null;
    for (const vertex of common) {
      work -= 1 + listSize(later, vertex);
      if (work < 0) return null;
      const found = extend([...clique, vertex], new Set(listAt(later, vertex).filter((next) => common.has(next))));
      if (found) return found;
    }
    return null;
  };
  for (let vertex = 0; vertex < listCount(later); vertex++) {
    const found = listSize(later, vertex) >= size - 1 && extend([vertex], new Set(listAt(later, vertex)));
    if (found) return found;
  }
  return null;
}
