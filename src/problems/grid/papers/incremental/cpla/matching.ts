import type { Run } from '../../../../../core/algorithm/run.ts';
import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import { loadHighs } from '../../../../../engine/linear-program.ts';
import type { Undecided } from './leaf-methods.ts';

const COMBINATIONS_KEPT = 20;
const MOST_UNDECIDED = 6;
const VIAS_PER_OVERFLOW = 10;
/** Leaves are matched in batches, so that Stop is heard; the quadtree's order keeps neighbours together. */
const LEAVES_PER_PROGRAM = 200;
const MOST_BRANCHES = 1000;

interface Change {
  cost: number;
  overflow: number;
  fits: boolean;
}

/** What it would do to put these segments on their second layers. */
function changeOf({ exports, arrays, problem }: IncrementalKernel, switched: Undecided[]): Change {
  const moves = switched.flatMap(({ segment, second }) =>
    segment.map((node) => ({ node, from: arrays.layer[node], to: second })),
  );
  const vias = exports.vias.value;
  const overflow = moves.reduce((sum, { node, to }) => sum + exports.moveAndCompare(node, to), 0);
  const cost = exports.vias.value - vias + VIAS_PER_OVERFLOW * overflow;
  const fits = moves
    .map(({ node, to }) => arrays.edge[node] * problem.grid.layers + to)
    .every((slot) => arrays.usage[slot] <= arrays.limit[slot]);
  for (const { node, from } of moves) exports.moveWire(node, from);
  return { cost, overflow, fits };
}

/** The legal ways to switch some of a leaf's segments that have the least via overflow. */
function combinationsOf(kernel: IncrementalKernel, leaf: Undecided[]): (Change & { switched: Undecided[] })[] {
  return Array.from({ length: 2 ** Math.min(leaf.length, MOST_UNDECIDED) - 1 }, (_, i) =>
    leaf.filter((_, bit) => (i + 1) & (1 << bit)),
  )
    .map((switched) => ({ switched, ...changeOf(kernel, switched) }))
    .filter(({ fits }) => fits)
    .sort((a, b) => a.overflow - b.overflow)
    .slice(0, COMBINATIONS_KEPT);
}

const term = (factor: number, name: string): string => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;

/** In the LP format: z picks at most one combination per leaf, s says that a segment switches, and y that two do. */
function programOf(kernel: IncrementalKernel, leaves: Undecided[][]): string | null {
  const { arrays, exports, problem } = kernel;
  const [costs, rows, binaries]: string[][] = [[], [], []];
  const switches = ({ segment }: Undecided): string => `s${segment[0]}`;
  const endingAt = new Map(leaves.flat().map((each) => [each.segment[each.segment.length - 1], each]));
  const slots = new Map<number, string[]>();
  leaves.forEach((leaf, i) => {
    const combinations = combinationsOf(kernel, leaf).map((each, j) => ({ ...each, name: `z${i}_${j}` }));
    costs.push(...combinations.map(({ cost, name }) => term(cost, name)));
    binaries.push(...combinations.map(({ name }) => name));
    if (combinations.length > 0) rows.push(`${combinations.map(({ name }) => name).join(' + ')} <= 1`);
    for (const each of leaf) {
      const own = switches(each);
      rows.push(
        `${[own, ...combinations.filter(({ switched }) => switched.includes(each)).map(({ name }) => name)].join(' - ')} = 0`,
      );
      for (const node of each.segment.filter((node) => arrays.layer[node] !== each.second)) {
        for (const [on, sign] of [
          [each.second, 1],
          [arrays.layer[node], -1],
        ]) {
          const slot = arrays.edge[node] * problem.grid.layers + on;
          slots.set(slot, [...(slots.get(slot) ?? []), term(sign * exports.usageOf(node, on), own)]);
        }
      }
      const above = endingAt.get(arrays.parent[each.segment[0]]);
      if (!above || leaf.includes(above)) continue;
      const [both, other] = [`y${each.segment[0]}`, switches(above)];
      costs.push(
        term(
          changeOf(kernel, [each, above]).cost - changeOf(kernel, [each]).cost - changeOf(kernel, [above]).cost,
          both,
        ),
      );
      rows.push(`${both} - ${own} <= 0`, `${both} - ${other} <= 0`, `${own} + ${other} - ${both} <= 1`);
    }
  });
  if (binaries.length === 0) return null;
  for (const [slot, terms] of slots) rows.push(`${terms.join(' ')} <= ${arrays.limit[slot] - arrays.usage[slot]}`);
  return ['Minimize', ...costs, 'Subject To', ...rows, 'Binary', ...binaries, 'End'].join('\n');
}

/** Picks for each leaf the combination that gives the least vias + 10 · via overflow. Returns the segments switched. */
export async function matchLeaves(kernel: IncrementalKernel, leaves: Undecided[][], run: Run): Promise<number> {
  let count = 0;
  for (let first = 0; first < leaves.length && !(await run.shouldStop()); first += LEAVES_PER_PROGRAM) {
    const batch = leaves.slice(first, first + LEAVES_PER_PROGRAM);
    const program = programOf(kernel, batch);
    if (!program) continue;
    const { Columns } = (await loadHighs()).solve(program, { mip_max_nodes: MOST_BRANCHES });
    const switched = batch.flat().filter(({ segment }) => {
      const column = Columns[`s${segment[0]}`];
      return 'Primal' in column && column.Primal > 0.5;
    });
    // The program knows only what neighbours on a net do to each other, not what leaves in one tile do.
    const { cost, fits } = changeOf(kernel, switched);
    if (!fits || cost >= 0) continue;
    for (const { segment, second } of switched) for (const node of segment) kernel.exports.moveWire(node, second);
    count += switched.length;
  }
  kernel.time();
  return count;
}
