import { listAt } from '../../../../core/lists.ts';
import { type Plan, planAll } from '../min-fill.ts';
import type { Search } from './search.ts';

interface Bundle {
  pieces: number[];
  plan: Plan | null;
}

/** Planning time grows with the number of pieces. */
const MAX_PIECES_PLANNED = 150_000;

/**
 * Gathers whole nets that cross each other, for as long as elimination can solve them within `entries`. Where pins
 * fix the layers, these bound far better than strips, which part a wire from its pins.
 */
export function bundleNets({ problem, network }: Search, pieces: number[], entries: number): Plan[] {
  const { net, conflicts } = problem.pieces;
  const bundleOf = new Map<number, Bundle>();
  const crossings = new Map<string, { nets: number[]; count: number }>();
  for (const piece of pieces) {
    if (!bundleOf.get(net[piece])?.pieces.push(piece)) bundleOf.set(net[piece], { pieces: [piece], plan: null });
    for (const rival of listAt(conflicts, piece)) {
      const nets = [net[piece], net[rival]];
      if (nets[0] < nets[1]) crossings.set(`${nets}`, { nets, count: (crossings.get(`${nets}`)?.count ?? 0) + 1 });
    }
  }
  for (const bundle of bundleOf.values()) bundle.plan = planAll(network, bundle.pieces, entries);
  let planned = 0;
  const refused = new Map<Bundle, Set<Bundle>>();
  for (const { nets } of [...crossings.values()].sort((a, b) => b.count - a.count)) {
    const [a, b] = nets.map((own) => bundleOf.get(own));
    if (!a?.plan || !b?.plan || a === b || refused.get(a)?.has(b) || refused.get(b)?.has(a)) continue;
    const both = [...a.pieces, ...b.pieces];
    planned += both.length;
    if (planned > MAX_PIECES_PLANNED) break;
    const merged = { pieces: both, plan: planAll(network, both, entries) };
    if (merged.plan) for (const piece of both) bundleOf.set(net[piece], merged);
    else refused.set(a, (refused.get(a) ?? new Set<Bundle>()).add(b));
  }
  return [...new Set(bundleOf.values())].flatMap(({ plan }) => plan ?? []);
}
