import { eliminate } from '../eliminate.ts';
import { entryBudget, MAX_TABLE, type Plan, planAll } from '../min-fill.ts';
import { connectedGroups } from '../network.ts';
import type { Search } from './search.ts';
import { MAX_TILE } from './strips.ts';

/** Planning a larger part would itself take seconds. */
const MAX_PART = 60_000;
/** Small parts are solved together, up to so many table entries, since each call copies all layers. */
const BATCH_ENTRIES = 2 ** 22;

/** The min-fill order suits sparse wiring, and a straight sweep suits a channel. */
function planPart({ network, cutter, effort }: Search, part: number[]): Plan | null {
  if (part.length > MAX_PART) return null;
  const budget = entryBudget(effort, part.length);
  const plan = planAll(network, part, budget);
  if (plan || part.length > MAX_TILE) return plan;
  const sweeps = (['x', 'y'] as const).map((axis) =>
    cutter.cut(part, cutter.straight(axis, 1), cutter.widthFor(MAX_TABLE)),
  );
  return sweeps.find(({ order, entries }) => order.length === part.length && entries <= budget) ?? null;
}

/** Solves each independent part that is narrow enough. Returns the order in which it solved each, and the other parts. */
export async function solveNarrowParts(search: Search): Promise<{ solved: Int32Array[]; wide: number[][] }> {
  const { network, best, tracer, run } = search;
  const parts = connectedGroups(network, new Uint8Array(best.layers.length).fill(1));
  tracer.parts(parts);
  const isSolved = new Uint8Array(best.layers.length);
  const solved: Int32Array[] = [];
  let [batch, entries]: [Plan[], number] = [[], 0];
  for (const part of parts) {
    if (await run.shouldStop()) break;
    const plan = planPart(search, part);
    if (plan) batch.push(plan);
    entries += plan?.entries ?? 0;
    if (entries < BATCH_ENTRIES && part !== parts.at(-1)) continue;
    const order = Int32Array.from(batch.flatMap((each) => [...each.order]));
    if ((await eliminate(search, order, best.layers, tracer.tableWatcher())) === null) break;
    for (const piece of order) isSolved[piece] = 1;
    for (const each of batch) solved.push(each.order);
    [batch, entries] = [[], 0];
  }
  return { solved, wide: parts.filter(([piece]) => !isSolved[piece]) };
}
