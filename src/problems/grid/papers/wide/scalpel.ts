import { counted } from '../../../../core/words.ts';
import type { Stage } from '../working/dp-steps.ts';
import { picoseconds } from './steps.ts';
import type { Sweeps } from './sweeps.ts';
import type { Weights } from './wide-kernel.ts';

/** Less than this share of a delay is rounding, not gain. */
const LEAST_GAIN = 1e-5;

/** Lowers the largest net delay by letting the slowest net take tracks from others. Starts and ends legal. */
export class Scalpel {
  /** What takes back the round so far, the latest first. */
  private undos: (() => void)[] = [];
  private touched: number[] = [];

  constructor(
    private readonly sweeps: Sweeps,
    private readonly weights: Weights,
    private readonly stages: Record<'seize' | 'evict' | 'undo', Stage>,
  ) {}

  /** Returns whether the slowest net gained. If not, all is as it was. */
  round(): boolean {
    const { kernel, steps } = this.sweeps;
    const { delaysPs } = kernel.base.arena;
    const slowest = kernel.queue.reduce((worst, net) => (delaysPs[net] > delaysPs[worst] ? net : worst));
    const worstPs = delaysPs[slowest];
    const limitPs = worstPs * (1 - LEAST_GAIN);
    const offendingBefore = this.offendingWires(slowest).length;
    [this.undos, this.touched] = [[], []];

    this.reassign(slowest, false);
    const displaced = this.displacedBy(slowest);
    steps?.move(
      {
        ...this.stages.seize,
        caption: `Net ${steps.name(slowest)} is n_{md}, with maxDelay = ${picoseconds(worstPs)}. Reassigned without regard to capacity, as n_{md2}, it takes ${picoseconds(delaysPs[slowest])}. That makes illegal nets of ${counted(displaced.length, 'other')}.`,
        highlights: [
          { tone: 'focus', label: 'Slowest net', nets: [slowest] },
          { tone: 'bad', label: 'Overflow', wires: steps.shown(this.offendingWires(slowest)) },
        ],
      },
      [slowest],
    );
    if (delaysPs[slowest] < limitPs) this.evict(displaced, slowest, limitPs);
    if (delaysPs[slowest] < limitPs && this.offendingWires(slowest).length <= offendingBefore) return true;

    for (const undo of this.undos) undo();
    const caption = `No legal gain is left, so the round is undone. maxDelay stays at ${picoseconds(worstPs)}.`;
    steps?.move({ ...this.stages.undo, caption, highlights: [{ tone: 'muted', nets: [slowest] }] }, this.touched);
    return false;
  }

  private reassign(net: number, isStrict: boolean): void {
    const { kernel } = this.sweeps;
    this.undos.unshift(kernel.remember(net));
    this.touched.push(net);
    this.sweeps.weigh({ ...this.weights, isStrict });
    kernel.base.exports.reassignTree(net, false);
  }

  private offendingWires(net: number): number[] {
    const { kernel } = this.sweeps;
    return kernel.wiresOf(net).filter((wire) => kernel.offends(wire));
  }

  /** The other nets in avoidable overflow on its edges, the quickest first. */
  private displacedBy(net: number): number[] {
    const { kernel } = this.sweeps;
    const { netOf } = kernel;
    const { nodeSlots, delaysPs } = kernel.base.arena;
    const others = this.offendingWires(net)
      .flatMap((wire) => [...kernel.ranked(nodeSlots[wire] / kernel.base.ports.plainLanes)])
      .filter((wire) => netOf[wire] !== net && kernel.offends(wire));
    return [...new Set(others.map((wire) => netOf[wire]))].sort((a, b) => delaysPs[a] - delaysPs[b] || a - b);
  }

  private evict(displaced: number[], slowest: number, limitPs: number): void {
    const { kernel, steps } = this.sweeps;
    const { delaysPs } = kernel.base.arena;
    let refuser = -1;
    for (const net of displaced) {
      if (this.offendingWires(net).length === 0) continue;
      this.reassign(net, true);
      if (delaysPs[net] < limitPs) continue;
      this.undos.shift()?.();
      refuser = net;
      this.reassign(slowest, true);
      break;
    }
    const moved = this.touched.filter((net) => net !== slowest && net !== refuser);
    if (!steps || displaced.length === 0) return;
    const refusal =
      refuser < 0
        ? ''
        : ` Net ${steps.name(refuser)} would become the slowest, so it stays, and net ${steps.name(slowest)} chooses again within capacity, as n_{md3}: ${picoseconds(delaysPs[slowest])}.`;
    steps.move(
      {
        ...this.stages.evict,
        caption: `${counted(moved.length, 'illegal net')} chose again within capacity.${refusal}`,
        highlights: [
          { tone: 'focus', label: 'Slowest net', nets: [slowest] },
          { tone: 'good', label: 'Gave way', nets: moved },
        ],
      },
      this.touched,
    );
  }
}
