import FlatQueue from 'flatqueue';
import type { Random } from '../../../../../core/random.ts';
import type { SettingSpec } from '../../../../../core/settings.ts';
import type { Switches } from './switches.ts';

export const PLATEAU_OPTION = {
  type: 'integer',
  min: 0,
  max: 1_000_000,
  default: 100,
  label: 'Plateau moves',
  help: 'How many switches of zero gain a climb may make in a row.',
} as const satisfies SettingSpec;

/**
 * Switches the cluster of highest gain while that is not negative. Zero gains alone could go on for ever,
 * so between two real gains a cluster makes one such switch at most, and their number is limited.
 */
export class Climber {
  /** Every free cluster without a negative gain, and stale entries. A random fraction of the key breaks ties. */
  private readonly queue = new FlatQueue<number>();
  private readonly tabu = new Set<number>();

  constructor(
    readonly state: Switches,
    private readonly plateau: number,
    private readonly random: Random,
  ) {
    for (const cluster of state.bits.keys()) this.offer(cluster);
  }

  switch(cluster: number): void {
    const { state } = this;
    state.switch(cluster);
    for (const candidate of state.candidatesOf[cluster]) {
      for (const arm of state.problem.candidates[candidate]) this.offer(arm >> 1);
    }
  }

  climb(onSwitch?: (cluster: number, gain: number) => void): void {
    const { queue, state, tabu } = this;
    while (queue.length > 0) {
      const gain = -Math.floor(queue.peekValue() as number);
      if (gain === 0 && tabu.size >= this.plateau) break;
      const cluster = queue.pop() as number;
      if (gain !== state.gain[cluster] || (gain === 0 && tabu.has(cluster))) continue;
      this.switch(cluster);
      if (gain === 0) tabu.add(cluster);
      else this.liftTabu();
      onSwitch?.(cluster, gain);
    }
    this.liftTabu();
  }

  private liftTabu(): void {
    for (const cluster of this.tabu) this.offer(cluster);
    this.tabu.clear();
  }

  private offer(cluster: number): void {
    const { gain, problem, candidatesOf } = this.state;
    if (gain[cluster] < 0 || problem.isFixed[cluster] || candidatesOf[cluster].length === 0) return;
    this.queue.push(cluster, this.random.next() - gain[cluster]);
  }
}
