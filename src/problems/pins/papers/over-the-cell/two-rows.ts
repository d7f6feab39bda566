import { type Interval, IntervalDp, type Placed } from '../interval-dp.ts';

type Row = 0 | 1;
type Pair<T> = readonly [T, T];

/** A best set, as a list from right to left. A piece is taken with the best that fits under it. */
interface Best<T> {
  value: number;
  taken: { row: Row; piece: T; height: number }[];
  rest: Best<T> | null;
}

/**
 * The heaviest pieces from two rows that share `tracks` tracks: where pieces of both rows share a column, their
 * heights add up to no more. In each row a column closes one piece at most, and may open the next of the same net.
 */
export class TwoRows<T extends Interval> {
  private readonly dps: Pair<IntervalDp<T>>;
  private readonly known = new Map<string, Best<T>>();

  constructor(
    rows: Pair<T[]>,
    private readonly tracks: number,
  ) {
    this.dps = [new IntervalDp(rows[0], tracks), new IntervalDp(rows[1], tracks)];
  }

  /** Per column, the best weight up to it. Going from the left keeps the recursion shallow. */
  sweep(columns: number): number[] {
    return Array.from({ length: columns }, (_, column) => this.bestUpTo(column).value);
  }

  bestUpTo(column: number): Best<T> {
    return this.level(column, [this.tracks, this.tracks]);
  }

  /** A piece's weight, with the best that fits under it. */
  valueOf({ row, piece, height }: Best<T>['taken'][number]): number {
    return this.dps[row].valueOf(piece, height);
  }

  choose(columns: number): Placed<T>[] {
    this.sweep(columns);
    const nests: Placed<T>[][] = [];
    for (let best: Best<T> | null = this.bestUpTo(columns - 1); best; best = best.rest) {
      for (const { row, piece, height } of best.taken) nests.push(this.dps[row].nest(piece, height));
    }
    return nests.reverse().flat();
  }

  /** Both rows end at `column`; a piece that closes there is at most as high as its row's cap. */
  private level(column: number, caps: Pair<number>): Best<T> {
    if (column <= 0) return { value: 0, taken: [], rest: null };
    const { tracks } = this;
    return this.remember(
      `${column} ${caps}`,
      () => this.level(column - 1, [tracks, tracks]),
      (offer) => {
        const [upper, lower] = ([0, 1] as const).map((row) => this.waysToClose(row, column, caps[row]));
        for (const way of [...upper, ...lower]) {
          offer([way], this.ahead(otherRow(way.row), way.piece.left, column - 1, tracks - way.height));
        }
        for (const a of upper) {
          for (const b of lower.filter(({ height }) => a.height + height <= tracks)) {
            const [first, second] = a.piece.left < b.piece.left ? [a, b] : [b, a];
            const rest =
              a.piece.left === b.piece.left
                ? this.level(a.piece.left, [tracks - b.height, tracks - a.height])
                : this.ahead(second.row, first.piece.left, second.piece.left, tracks - first.height);
            offer([a, b], rest);
          }
        }
      },
    );
  }

  /** An L shape: the other row ends at `corner`, and `row` at `end`, with its pieces from `corner` on at most `cap` high. */
  private ahead(row: Row, corner: number, end: number, cap: number): Best<T> {
    const { tracks } = this;
    const capsWith = (other: number): Pair<number> => (row === 0 ? [cap, other] : [other, cap]);
    if (end === corner) return this.level(corner, capsWith(tracks));
    return this.remember(
      `${row} ${corner} ${end} ${cap}`,
      () => this.ahead(row, corner, end - 1, cap),
      (offer) => {
        for (const way of this.waysToClose(row, end, cap)) {
          const { left } = way.piece;
          if (left > corner) offer([way], this.ahead(row, corner, left, cap));
          else if (left === corner) offer([way], this.level(corner, capsWith(tracks - way.height)));
          else offer([way], this.ahead(otherRow(row), left, corner, tracks - way.height));
        }
      },
    );
  }

  /** A greater height is worth trying only where more fits under it. */
  private waysToClose(row: Row, column: number, cap: number): Best<T>['taken'] {
    const dp = this.dps[row];
    return dp
      .closingAt(column)
      .flatMap((piece) =>
        Array.from({ length: cap }, (_, level) => ({ row, piece, height: level + 1 })).filter(
          ({ height }) => height === 1 || dp.valueOf(piece, height) > dp.valueOf(piece, height - 1),
        ),
      );
  }

  private remember(
    key: string,
    skipping: () => Best<T>,
    offerAll: (offer: (taken: Best<T>['taken'], rest: Best<T>) => void) => void,
  ): Best<T> {
    const known = this.known.get(key);
    if (known) return known;
    let best = skipping();
    offerAll((taken, rest) => {
      const value = taken.reduce((sum, way) => sum + this.valueOf(way), rest.value);
      if (value > best.value) best = { value, taken, rest };
    });
    this.known.set(key, best);
    return best;
  }
}

function otherRow(row: Row): Row {
  return row === 0 ? 1 : 0;
}
