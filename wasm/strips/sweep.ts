import { exchange, Move, Step } from './step';
import { Table } from './table';

/** The tables inside a stretch are computed anew from those at its ends. So many bytes of them fit in a cache. */
const STRETCH_BYTES = 1 << 19;
const MIN_STRETCH_STAGES = 24;

/** A band's move, or a hand-over of pieces from the band of `move` to that of `taker`, with each strip's steps for it. */
export class Stage {
  steps: Step[] = [];
  /** Set if two strips share a move. */
  below: Step | null = null;
  above: Step | null = null;

  constructor(
    public move: Move,
    public taker: Move | null,
  ) {}
}

/** The stages of all bands in order, and the tables of the strips between them. */
export class Sweep {
  stages: Stage[] = [];
  /** Per stretch: its first stage; and then the end of the last. */
  starts: i32[] = [0];
  /** Per strip. */
  firstTables: Table[] = [];
  lastTables: Table[] = [];
  private tables: Table[] = [];
  private bytesInStretch: i32 = 0;

  constructor(public strips: i32) {
    for (let strip = 0; strip < strips; strip++) {
      const table = new Table(strip, 1, 1);
      this.firstTables.push(table);
      this.lastTables.push(table);
      this.tables.push(table);
    }
  }

  add(move: Move, taker: Move | null): void {
    const stage = new Stage(move, taker);
    const shared = taker && abs(taker.band - move.band) == 1 ? min(taker.band, move.band) : -1;
    if (taker && shared >= 0) {
      this.turn(stage, shared, move.band, -1);
      const step = this.extend(stage, shared, new Table(taker.band, taker.statesAfter, move.statesAfter));
      step.move = move;
      step.taker = taker;
    }
    // Both tables are turned first, since the exchange reads them before either move.
    this.turn(stage, move.band, move.band, shared);
    const below = this.follow(stage, move.band - 1, move, shared);
    const above = this.follow(stage, move.band, move, shared);
    if (taker) {
      this.follow(stage, taker.band - 1, taker, shared);
      this.follow(stage, taker.band, taker, shared);
    } else if (below && above) {
      stage.below = below;
      stage.above = above;
    }
    const length = this.stages.push(stage) - this.starts[this.starts.length - 1];
    if (this.bytesInStretch >= STRETCH_BYTES && length >= MIN_STRETCH_STAGES) this.endStretch();
  }

  /** Gives each table its memory. */
  finish(): void {
    this.endStretch();
    const used = new StaticArray<usize>(this.starts.length);
    let most: usize = 0;
    for (let i = 0; i < this.tables.length; i++) {
      const table = this.tables[i];
      if (table.stretch < 0) {
        table.data = heap.alloc(table.rows * table.stride);
      } else {
        table.data = used[table.stretch];
        used[table.stretch] += table.rows * table.stride;
        most = max(most, used[table.stretch]);
      }
    }
    const scratch = (heap.alloc(most + 64) + 63) & ~63;
    for (let i = 0; i < this.tables.length; i++) if (this.tables[i].stretch >= 0) this.tables[i].data += scratch;
  }

  /** Fills the tables inside a stretch from those at one end of it. */
  fill(stretch: i32, isForward: bool): void {
    this.walk(stretch, isForward, 0, false);
  }

  /** Carries the tables across a stretch, shifting costs at each shared move. Those ahead are from the last pass. */
  cross(stretch: i32, isForward: bool, rate: i32): void {
    if (rate > 0) this.fill(stretch, !isForward);
    this.walk(stretch, isForward, rate, true);
  }

  private walk(stretch: i32, isForward: bool, rate: i32, reachesEnd: bool): void {
    const first = this.starts[stretch];
    const last = this.starts[stretch + 1] - 1;
    for (let i = 0; i <= last - first; i++) {
      const stage = this.stages[isForward ? first + i : last - i];
      const count = stage.steps.length;
      for (let k = 0; k < count; k++) {
        const step = stage.steps[isForward ? k : count - 1 - k];
        if (rate > 0 && stage.below && step == (isForward ? stage.below : stage.above))
          exchange(stage.move, changetype<Step>(stage.below), changetype<Step>(stage.above), rate);
        if (reachesEnd || (isForward ? step.after : step.before).stretch >= 0) step.run(isForward);
      }
    }
  }

  private endStretch(): void {
    for (let strip = 0; strip < this.strips; strip++) this.lastTables[strip].stretch = -1;
    this.starts.push(this.stages.length);
    this.bytesInStretch = 0;
  }

  private follow(stage: Stage, strip: i32, move: Move, skipped: i32): Step | null {
    if (!this.turn(stage, strip, move.band, skipped)) return null;
    const step = this.extend(stage, strip, new Table(move.band, move.statesAfter, this.lastTables[strip].columns));
    step.move = move;
    return step;
  }

  /** Makes the rows of a strip's table the states of `band`. False if there is no such strip, or it is `skipped`. */
  private turn(stage: Stage, strip: i32, band: i32, skipped: i32): bool {
    if (strip < 0 || strip >= this.strips || strip == skipped) return false;
    const last = this.lastTables[strip];
    if (last.rowBand != band) this.extend(stage, strip, new Table(band, last.columns, last.rows));
    return true;
  }

  private extend(stage: Stage, strip: i32, after: Table): Step {
    const step = new Step(strip, this.lastTables[strip], after);
    stage.steps.push(step);
    after.stretch = this.starts.length - 1;
    this.bytesInStretch += after.rows * after.stride;
    this.tables.push(after);
    this.lastTables[strip] = after;
    return step;
  }
}
