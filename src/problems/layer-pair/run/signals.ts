import type { WiringSource } from '../../../formats/lefdef/pair/chip-wiring.ts';
import { NetEdit } from '../../../formats/lefdef/pair/net-edit.ts';
import { NetGraphs } from '../../../formats/lefdef/pair/net-graphs.ts';
import { type GuardedSlacks, guardedSlacks, newSlewSlacks } from '../../../timing/guarded-slacks.ts';
import { Timer } from '../../../timing/timer.ts';
import { noWires, type WireDelays } from '../../../timing/wires/wire-delays.ts';
import type { LayerPairDesign } from '../../design.ts';
import type { NetChange } from '../model/net-changes.ts';

/** Below this, two times or ratios differ by rounding alone. */
const NOISE = 1e-6;

interface Baseline {
  timer: Timer;
  wires: WireDelays;
  slacks: GuardedSlacks;
  slewSlacks: Float64Array;
}

/** The pins with less slack than `limit` have suffered, from slower nets (1) or from faster ones (-1). */
interface Loss {
  pinSlacks: Float64Array;
  limit: number;
  way: number;
}

/** The first thing in which the wires last timed are worse than the input's. */
function lossOf({ timer, slacks: before, slewSlacks }: Baseline): Loss | null {
  const now = guardedSlacks(timer);
  const falls = (key: keyof GuardedSlacks): boolean => now[key] < before[key] - NOISE;
  if (falls('total')) return { pinSlacks: timer.pinSlacks(), limit: Math.max(0, before.worst), way: 1 };
  if (falls('worst')) return { pinSlacks: timer.pinSlacks(), limit: before.worst, way: 1 };
  if (falls('worstHold')) return { pinSlacks: timer.pinSlacks('hold'), limit: before.worstHold, way: -1 };
  return falls('slewsMet') ? { pinSlacks: newSlewSlacks(timer, slewSlacks), limit: 0, way: 1 } : null;
}

/** What a result does to the nets as wholes, on all their layers. */
export class Signals {
  private readonly source: WiringSource;
  private readonly graphs: NetGraphs;
  private baseline?: Baseline;

  constructor(private readonly design: LayerPairDesign) {
    this.source = design.pair.wiring.source as WiringSource;
    this.graphs = new NetGraphs(this.source);
  }

  /** Those with a gate that is over its limit, and further than in the input. */
  netsWithWorseAntennas(changes: NetChange[]): number[] {
    const { def, library } = this.source;
    if (!library.stages.some(({ rules }) => rules.some(Boolean))) return [];
    const isWorse = (change: NetChange): boolean => {
      const after = this.graphs.antennaShares(change.net, new NetEdit(this.design.pair, change).wiring());
      if (after.every((share) => share <= 1)) return false;
      const before = this.graphs.antennaShares(change.net, def.wiring.of(def.nets[change.net]));
      return after.some((share, pin) => share > Math.max(1, before[pin] + NOISE));
    };
    return changes.filter(isWorse).map(({ net }) => net);
  }

  /** None, unless one of the guarded slacks is worse than the input's. Then at least one. */
  netsThatCostSlack(changes: NetChange[]): number[] {
    if (changes.length === 0 || !this.source.timerInputs?.constraints.clocks.length) return [];
    this.baseline ??= this.timeInput();
    const { timer } = this.baseline;
    const wires = structuredClone(this.baseline.wires);
    for (const change of changes)
      this.graphs.measure(change.net, new NetEdit(this.design.pair, change).wiring(), timer.terminals, wires);
    timer.time(wires);
    const loss = lossOf(this.baseline);
    if (!loss) return [];

    const { pinSlacks, limit, way } = loss;
    const { firstPin } = timer.terminals;
    const { wires: given } = this.baseline;
    const pinsOf = (net: number): number[] =>
      Array.from({ length: firstPin[net + 1] - firstPin[net] }, (_, i) => firstPin[net] + i);
    const harms = (net: number): boolean =>
      way * (wires.wireFf[net] - given.wireFf[net]) > NOISE ||
      pinsOf(net).some((pin) => way * (wires.sinkPs[pin] - given.sinkPs[pin]) > NOISE);
    const nets = changes.map(({ net }) => net);
    const critical = nets.filter((net) => pinsOf(net).some((pin) => pinSlacks[pin] < limit));
    // A net beside a critical path can still harm it, through the slew at a gate that they share.
    return [critical.filter(harms), critical, nets.filter(harms), nets].find(({ length }) => length > 0) ?? [];
  }

  private timeInput(): Baseline {
    const { def, netlist, timerInputs } = this.source;
    const timer = new Timer(netlist, timerInputs as NonNullable<WiringSource['timerInputs']>);
    const wires = noWires(timer.terminals);
    for (const [index, net] of def.nets.entries())
      this.graphs.measure(index, def.wiring.of(net), timer.terminals, wires);
    timer.time(wires);
    return { timer, wires, slacks: guardedSlacks(timer), slewSlacks: timer.slewSlacks() };
  }
}
