import type { Line } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { gapAt } from '../../model/shapes.ts';
import { hits, type Obstacle } from './obstacles.ts';
import type { Tip } from './tidy.ts';

/** In nanometres. */
const ROUND = 10_000;

const covers = ({ terminal }: Obstacle, at: Corner): boolean => terminal !== undefined && gapAt(at, 0, terminal) <= 0;

/** The copper of its own net at the ends of a route. A detour comes near it only with a segment that begins in it. */
export class Terminals {
  private readonly obstacles: Obstacle[];
  private readonly within: Corner[];

  constructor(
    obstacles: Obstacle[],
    tips: Tip[],
    private readonly radius: number,
  ) {
    this.obstacles = obstacles.filter(({ terminal }) => terminal);
    this.within = tips.map(({ at }) => at).filter((at) => this.obstacles.some((own) => covers(own, at)));
  }

  areSparedBy(line: Line): boolean {
    const isEnd = ([x, y]: Corner): boolean => (line.x1 === x && line.y1 === y) || (line.x2 === x && line.y2 === y);
    return this.within.some(isEnd) || !this.obstacles.some((own) => hits(line, this.radius, own));
  }

  /** Where a track that leaves a pad squarely is clear of it. */
  exitsFrom(at: Corner): Corner[] {
    const [x, y] = at;
    const beyond = (distance: number): number => ROUND * Math.ceil((distance + this.radius) / ROUND + 0.5);
    const pads = this.obstacles.filter((own) => own.terminal?.kind === 'pad' && covers(own, at));
    return pads.flatMap(({ box }): Corner[] => [
      [x - beyond(x - box.x1), y],
      [x + beyond(box.x2 - x), y],
      [x, y - beyond(y - box.y1)],
      [x, y + beyond(box.y2 - y)],
    ]);
  }
}
