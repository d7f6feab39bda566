import { IntList } from '../../../core/int-list.ts';
import { type Changes, type NetChange, summarize } from '../../changes.ts';
import type { Grid, Route } from '../model/grid.ts';
import { hasSameSegments } from '../model/route-builder.ts';
import { runOf, strideOf, UP } from './runs.ts';

/** A point's marks: a bit for each direction in which the baseline leaves it, and above those the same for the route. */
const [BEFORE, NOW] = [0, 3];

/** Compares one net after another. A via counts once per layer crossed, as in the figures. */
class NetComparison {
  private readonly marks: Uint8Array;
  private readonly marked = new IntList();

  constructor(private readonly grid: Grid) {
    this.marks = new Uint8Array(grid.cols * grid.rows * grid.layers);
  }

  compare(route: Route, baseline: Route, net: number): NetChange {
    const { marks, marked } = this;
    this.mark(baseline, net, BEFORE);
    this.mark(route, net, NOW);
    const change = { net, vias: 0, baselineVias: 0, viasGained: 0, viasLost: 0, changedLength: 0 };
    for (; marked.length > 0; marked.length--) {
      const point = marked.items[marked.length - 1];
      const now = marks[point] >> NOW;
      const before = marks[point] & 7;
      const gained = now & ~before;
      marks[point] = 0;
      change.vias += now >> UP;
      change.baselineVias += before >> UP;
      change.viasGained += gained >> UP;
      change.viasLost += (before & ~now) >> UP;
      change.changedLength += (gained & 1) + ((gained >> 1) & 1);
    }
    return change;
  }

  private mark(route: Route, net: number, shift: number): void {
    const { grid, marks, marked } = this;
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const run = runOf(grid, route, segment);
      const step = grid.layers * strideOf(grid, run) || 1;
      for (let point = route.from[segment]; point < route.to[segment]; point += step) {
        if (marks[point] === 0) marked.push(point);
        marks[point] |= 1 << (shift + run.direction);
      }
    }
  }
}

export function routeChanges(grid: Grid, route: Route, baseline: Route): Changes {
  const comparison = new NetComparison(grid);
  const changes: NetChange[] = [];
  for (let net = 0; net + 1 < route.firstSegment.length; net++)
    if (!hasSameSegments(route, baseline, net)) changes.push(comparison.compare(route, baseline, net));
  return summarize(changes);
}
