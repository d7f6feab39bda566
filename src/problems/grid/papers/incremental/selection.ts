import { counted } from '../../../../core/words.ts';
import { short } from '../../../../core/working.ts';
import type { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';
import { netsInPercent } from '../../../../timing/wires/delay-statistics.ts';
import { RANKS_SHOWN } from '../working/words.ts';
import type { Context } from './start.ts';
import { MOST_LIT } from './steps.ts';

/** The nets that may move, the worst first. */
export interface Released {
  critical: number[];
  partners: number[];
}

/** The nets with a positive `badness`, the worst first. */
export function worstNets({ netCount }: IncrementalKernel, badness: ArrayLike<number>): number[] {
  const nets: number[] = [];
  for (let net = 0; net < netCount; net++) if (badness[net] > 0) nets.push(net);
  return nets.sort((a, b) => badness[b] - badness[a]);
}

/** Of the fastest nets, twice as many as are wanted, those that lie above critical wires on the most edges. */
function partnersOf(kernel: IncrementalKernel, critical: number[], delays: Float64Array): number[] {
  const { firstNode, edge, layer, firstWire } = kernel.arrays;
  const lowest = new Uint8Array(firstWire.length).fill(255);
  for (const node of kernel.wiresOf(critical)) lowest[edge[node]] = Math.min(lowest[edge[node]], layer[node]);
  const isCritical = new Set(critical);
  const fast: number[] = [];
  for (let net = 0; net < kernel.netCount; net++)
    if (firstNode[net + 1] - firstNode[net] > 1 && !isCritical.has(net)) fast.push(net);
  return fast
    .sort((a, b) => delays[a] - delays[b])
    .slice(0, 2 * critical.length)
    .map((net) => ({ net, score: kernel.wiresOf([net]).filter((node) => layer[node] > lowest[edge[node]]).length }))
    .sort((a, b) => b.score - a.score)
    .slice(0, critical.length)
    .map(({ net }) => net);
}

export interface Selection {
  percent: number;
  /** Per net: what makes it critical, and what makes it fast. */
  badness: Float64Array;
  delays: Float64Array;
  /** Names the badness. */
  label: string;
  line: number;
}

export function selectNets({ kernel, steps }: Context, { percent, badness, delays, label, line }: Selection): Released {
  const { firstNode } = kernel.arrays;
  const critical = worstNets(kernel, badness)
    .filter((net) => firstNode[net + 1] - firstNode[net] > 1)
    .slice(0, netsInPercent(kernel.netCount, percent));
  const partners = partnersOf(kernel, critical, delays);
  const { names } = kernel.problem.nets;
  steps.open?.record({
    phase: 'Release',
    line,
    caption: `Of ${counted(kernel.netCount, 'net')}, release up to ${percent}% as critical, which is ${counted(critical.length, 'net')}, and ${counted(partners.length, 'non-critical net')} that may make room. All others stay.`,
    highlights: [
      { tone: 'bad', label: 'Critical', nets: critical.slice(0, MOST_LIT) },
      { tone: 'good', label: 'Non-critical', nets: partners.slice(0, MOST_LIT) },
    ],
    table: {
      title: 'The worst nets',
      columns: ['Net', 'Length', `${label} (ps)`],
      rows: critical.slice(0, RANKS_SHOWN).map((net) => ({
        cells: [names[net], firstNode[net + 1] - firstNode[net] - 1, short(badness[net])],
        about: { nets: [net] },
      })),
    },
  });
  return { critical, partners };
}
