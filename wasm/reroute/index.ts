// The subproblem of `auto` in which a net chooses its route too. Its threads share jobs as those of wasm/grid do.

import { Cell, FAR, Job } from '../../src/engine/reroute/constants';
import { keyOfBox } from '../grid/regions';
import { awaitJob, awaitTasks, claimTask, finishTask, NO_TASK, posted } from '../grid/threads';
import { updatePrices } from './resources';
import { resetCosts } from './stacks';
import { boxes, cellShift, cols, firstCell, keys, lineBytes, resourceCount, rowBytes, rows, tally } from './state';
import { lay, takeTurn } from './turn';

export { sortByDigit } from '../grid/regions';
export { post } from '../grid/threads';
export * from './state';

/** A line has one cell beyond the grid, and a line lies before and after the grid's. Nothing can enter these. */
function clearLine(y: i32): void {
  for (let x = 0, cell = firstCell + <usize>y * lineBytes; x <= cols; x++, cell += (<usize>1) << cellShift) {
    store<u16>(cell, x, Cell.X);
    store<u16>(cell, y, Cell.Y);
    for (let part: usize = 0; part < rowBytes * (1 + resourceCount); part += 16)
      v128.store(cell + part, i16x8.splat(<i16>FAR), Cell.Rows);
  }
}

function updateLine(y: i32): void {
  let overflow: i64 = 0;
  for (let x = 0; x < cols; x++) overflow += updatePrices(firstCell + <usize>y * lineBytes + ((<usize>x) << cellShift));
  atomic.add<i64>(changetype<usize>(tally), overflow);
}

/** Exported so that it is compiled on its own: a function that never returns stays with the baseline compiler. */
export function runTask(job: Job, list: StaticArray<i32>, from: i32, to: i32): void {
  resetCosts();
  for (; from < to; from++) {
    if (job == Job.Reroute) takeTurn(list[from]);
    else if (job == Job.UpdatePrices) updateLine(list[from]);
    else if (job == Job.Lay) lay(list[from]);
    else clearLine(list[from]);
  }
}

function takeTasks(): void {
  for (let task = claimTask(); task != NO_TASK; task = claimTask()) {
    runTask(posted().job, posted().list, posted().bounds[task], posted().bounds[task + 1]);
    finishTask();
  }
}

export function join(): void {
  takeTasks();
  awaitTasks();
}

export function serve(): void {
  while (true) {
    takeTasks();
    awaitJob();
  }
}

/** Lists all trees, and gives each the key of its box with `reach` tiles round it. */
export function listTrees(list: usize, count: i32, reach: i32): void {
  for (let tree = 0, at = 0; tree < count; tree++, at += 4) {
    const left = max(0, <i32>boxes[at] - reach);
    const bottom = max(0, <i32>boxes[at + 1] - reach);
    const right = min(cols - 1, <i32>boxes[at + 2] + reach);
    store<i32>(list + 4 * tree, tree);
    keys[tree] = keyOfBox(cols, rows, left, bottom, right, min(rows - 1, <i32>boxes[at + 3] + reach));
  }
}
