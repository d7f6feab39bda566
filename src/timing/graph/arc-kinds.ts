import { IntList } from '../../core/int-list.ts';
import { ENABLES, LAUNCHES, SLEW_ONLY } from '../../engine/timer/constants.ts';
import { type Arc, EDGES, type Edge, FALL, RISE, type Sense } from '../inputs/library.ts';
import type { Tables } from '../tables.ts';

/** The kind of a wire. */
export const WIRE = 0;

const CAUSES: Record<Sense, [rise: Edge[], fall: Edge[]]> = {
  positive: [[RISE], [FALL]],
  negative: [[FALL], [RISE]],
  both: [[...EDGES], [...EDGES]],
  rising: [[RISE], [RISE]],
  falling: [[FALL], [FALL]],
};

/** The input edges that cause an output edge. */
export function causesOf(arc: Arc | null, edge: Edge): Edge[] {
  if (arc === null) return CAUSES.positive[edge];
  return arc.delay[edge] ? CAUSES[arc.sense][edge] : [];
}

/** Numbers the library's arcs, and keeps as numbers what the graph asks of them for every instance. */
export class ArcKinds {
  readonly arcs: (Arc | null)[] = [];
  /** Per kind. */
  readonly traits = new IntList();
  /** Per kind and output edge: a bit for each input edge that causes it, and where the tables of its delay and slew start. */
  readonly causes = new IntList();
  readonly tableStarts = new IntList();

  constructor(private readonly tables: Tables) {
    this.add(null);
  }

  add(arc: Arc | null): number {
    this.traits.push((arc?.launches ? LAUNCHES : 0) | (arc?.enables ? ENABLES : 0) | (arc?.isSlewOnly ? SLEW_ONLY : 0));
    for (const edge of EDGES) {
      this.causes.push(causesOf(arc, edge).reduce((bits: number, cause) => bits | (1 << cause), 0));
      for (const table of [arc?.delay[edge], arc?.slew[edge]])
        this.tableStarts.push(this.tables.startOf(table ?? null));
    }
    return this.arcs.push(arc) - 1;
  }
}
