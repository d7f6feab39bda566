import { WarmStart } from '../src/core/algorithm/warm-start.ts';
import { assign } from '../src/run/assign.ts';
import { median, percent, table, withPreparing } from './table.ts';

const REPEATS = 3;
const LONG_NET = 60;

const withChecking = (report) => withPreparing(report) + report.seconds.check;

/** The rules after `count` edits of each kind. */
export function editsOf({ grid, nets, problem }, count = 1) {
  const { firstNode } = problem.trees;
  const long = nets.names.filter((_, net) => firstNode[net + 1] - firstNode[net] > LONG_NET).slice(0, count);
  const [x, y] = [grid.cols >> 1, grid.rows >> 1];
  return {
    'Lock a long net': { locks: long.map((name) => `${name}@5`).join(' ') },
    'Block 10 × 10 GCells of layer 3': {
      blockages: long.map((_, i) => `${x + 10 * i}-${x + 10 * i + 9},${y}-${y + 9}@3`).join(' '),
    },
    'Derate layer 3 by a tenth': { 'derate-3': count / 10 },
  };
}

/** Each edit is made to the design as it came, from a full run. */
export async function liveEdits(design) {
  const rows = [];
  for (const [name, settings] of Object.entries(editsOf(design))) {
    const warm = new WarmStart();
    const turns = [];
    const full = (await assign(design, { settings })).report;
    const first = (await assign(design, { warm })).report;
    for (let turn = 0; turn < REPEATS; turn++) {
      if (turn > 0) await assign(design, { warm });
      turns.push((await assign(design, { settings, warm })).report);
      if (!warm.updated) throw new Error(`"${name}" was solved in full.`);
    }
    const seconds = median(turns.map(withChecking));
    const share = seconds / Math.min(withChecking(full), withChecking(first));
    rows.push({
      name,
      seconds,
      share,
      check: median(turns.map((turn) => turn.seconds.check)),
      gaps: [turns[0].gap, full.gap],
    });
  }
  return table(
    ['Edit', 'Update (s)', 'Share of a full run', 'Gap', 'Gap of a full solve', 'Of that, checking (s)'],
    rows.map(({ name, seconds, share, gaps, check }) => [
      name,
      seconds.toFixed(3),
      percent(share, 0),
      ...gaps.map((gap) => percent(gap)),
      check.toFixed(2),
    ]),
  );
}
