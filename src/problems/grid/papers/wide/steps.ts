import { sumOf } from '../../../../core/numbers.ts';
import type { Highlight, Step, Tone } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { delayDp } from '../working/delay-dp.ts';
import { type Stage, showChoice, showFilling } from '../working/dp-steps.ts';
import { brief } from '../working/words.ts';
import type { NotationOf } from './notation.ts';
import { LEAST_DELAY_WEIGHT, type WideKernel } from './wide-kernel.ts';

const MAX_LIT = 2000;

export const picoseconds = (delay: number): string => `${brief(delay)} ps`;

/** Records what the kernel holds. */
export class WideSteps {
  constructor(
    private readonly kernel: WideKernel,
    readonly followed: TreeSteps,
    private readonly notationOf: NotationOf,
  ) {}

  name(net: number): string {
    return this.kernel.base.problem.nets.names[net];
  }

  /** The problem's numbers for wires of the kernel. */
  shown(wires: number[]): number[] {
    const { wire } = this.kernel.base.trees.hung;
    return wire ? wires.map((node) => wire[node]) : wires;
  }

  /** A step that brings `nets` to their present layers. */
  move(step: Step, nets: number[]): void {
    const only = nets.flatMap((net) => this.kernel.wiresOf(net));
    this.followed.run.steps?.add({ ...step, layers: this.kernel.base.layers(), only });
  }

  /** The state after a pass: its delays, its avoidable overflow and its widened wires. */
  summarise(stage: Stage, lead: string, withHistory = false): void {
    const { kernel } = this;
    const { delaysPs, history } = kernel.base.arena;
    const total = sumOf(delaysPs);
    const most = delaysPs.reduce((worst, delay) => Math.max(worst, delay), 0);
    const illegal = kernel.raiseHistory();
    const overflow = illegal > 0 ? ` Avoidable overflow remains in ${counted(illegal, 'place')}.` : '';
    this.followed.add({
      ...stage,
      caption: `${lead} Total delay is ${picoseconds(total)}, and the slowest net takes ${picoseconds(most)}.${overflow}`,
      highlights: [
        ...this.lit('bad', 'In avoidable overflow', (wire) => illegal > 0 && kernel.offends(wire)),
        ...this.lit('good', 'Parallel or wide', (wire) => this.isWidened(wire)),
      ],
      curve: { 'Total delay (ps)': total, 'Max delay (ps)': most },
      map: withHistory ? this.followed.mapOf(history, 0, 'History', 'cost per track of overflow') : undefined,
    });
  }

  /** Nothing if no wire is such. */
  lit(tone: Tone, label: string, isSuch: (wire: number) => boolean): Highlight[] {
    const { parents } = this.kernel.base.arena;
    const wires: number[] = [];
    for (let wire = 0; wire < parents.length && wires.length < MAX_LIT; wire++)
      if (parents[wire] >= 0 && isSuch(wire)) wires.push(wire);
    return wires.length > 0 ? [{ tone, label, wires: this.shown(wires) }] : [];
  }

  /** The followed net's DP table before `take` gives it layers, and with them marked. */
  turn(stage: Stage, take: () => void): void {
    const { followed } = this;
    const { base } = this.kernel;
    base.exports.liftTree(followed.tree);
    base.exports.tabulateLifted(followed.tree);
    const scale = Math.max(this.kernel.weights.delay, LEAST_DELAY_WEIGHT);
    const dp = delayDp(followed, this.notationOf(this.kernel, followed), scale);
    showFilling(followed, dp, stage);
    base.exports.layTree(followed.tree);
    take();
    const widened = this.kernel.wiresOf(followed.tree).filter((wire) => this.isWidened(wire)).length;
    const sizes = widened > 0 ? `, with ${counted(widened, 'widened wire')}` : '';
    showChoice(followed, dp, stage, `For a delay of ${picoseconds(base.arena.delaysPs[followed.tree])}${sizes}`);
  }

  private isWidened(wire: number): boolean {
    return this.kernel.base.arena.nodeLanes[wire] >= this.kernel.base.ports.plainLanes;
  }
}
