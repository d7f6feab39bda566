import { candidatesByCluster, layerOfArm, type SwitchingProblem } from '../shared/switching.ts';

/** A state of the clusters that keeps its via count, and the gain W of each cluster: the vias that switching it saves. */
export class Switches {
  readonly bits: Uint8Array;
  readonly gain: Int32Array;
  readonly candidatesOf: number[][];
  vias: number;

  constructor(
    readonly problem: SwitchingProblem,
    bits: Uint8Array,
  ) {
    this.bits = bits.slice();
    this.gain = new Int32Array(bits.length);
    this.candidatesOf = candidatesByCluster(problem);
    this.vias = problem.forcedVias;
    for (const arms of problem.candidates) this.count(arms, 1);
  }

  switch(cluster: number): void {
    const { candidates } = this.problem;
    for (const candidate of this.candidatesOf[cluster]) this.count(candidates[candidate], -1);
    this.bits[cluster] ^= 1;
    for (const candidate of this.candidatesOf[cluster]) this.count(candidates[candidate], 1);
  }

  /** Adds or withdraws a candidate's part: switching an arm makes a via if all agree, and saves one if it alone differs. */
  private count(arms: number[], sign: number): void {
    let onSecond = 0;
    for (const arm of arms) onSecond += layerOfArm(arm, this.bits);
    if (onSecond > 0 && onSecond < arms.length) this.vias += sign;
    for (const arm of arms) {
      const alike = layerOfArm(arm, this.bits) ? onSecond : arms.length - onSecond;
      if (alike === arms.length) this.gain[arm >> 1] -= sign;
      else if (alike === 1) this.gain[arm >> 1] += sign;
    }
  }
}
