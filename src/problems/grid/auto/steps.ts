import type { GridTask } from '../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Step } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import { summed } from '../../../core/working.ts';
import { Cost, Job } from '../../../engine/grid/constants.ts';
import { keptVias, viasPerNet } from '../model/route-of.ts';
import { TreeSteps } from '../papers/tree-steps.ts';
import { showFilling } from '../papers/working/dp-steps.ts';
import { brief, rounded } from '../papers/working/words.ts';
import type { Solution } from './incumbent.ts';
import type { Optimiser } from './optimiser.ts';
import { subproblemOf, WatchedEdge } from './price-steps.ts';

/** Of the pseudocode in auto.ts. */
export const LINE = {
  start: 0,
  bound: 3,
  prices: 4,
  antennas: 5,
  round: 7,
  timer: 8,
  legalise: 9,
  finish: 10,
  result: 11,
  reroute: 12,
  search: 13,
  drain: 14,
  solveAgain: 15,
};

const latenessInWords = (ps: number): string =>
  ps > 0 ? `a total negative slack of −${brief(ps)} ps` : `a worst slack of +${brief(Math.abs(ps))} ps`;

interface SearchState {
  readonly optimiser: Optimiser;
  readonly best: Solution | null;
  readonly lowerBound: number;
  readonly isProven: boolean;
}

/** Records what `auto` does. It only reads the kernel, so the result is the same without it. */
export class AutoSteps {
  private readonly followed: TreeSteps;
  /** The vias of locked nets are in the picture, though not in the problem. */
  private readonly fixedVias: number;
  private watched: WatchedEdge | undefined;

  constructor(
    private readonly search: SearchState,
    run: Run,
  ) {
    const { kernel, relaxation, objective } = search.optimiser;
    const task: GridTask = kernel.problem;
    this.followed = TreeSteps.following(kernel, relaxation.whole.trees.list, run);
    this.fixedVias = keptVias(task);
    const vias = this.fixedVias + sumOf(viasPerNet(task.trees, task.inputLayers));
    const input = task.isFreshlyRouted
      ? 'The trees of the nets are given, and their layers are sought'
      : `The input’s trees have ${counted(vias, 'via')}`;
    const weights = {
      vias: 'each net will look at its own vias alone',
      delay: 'the sinks of a net share a weight of 1',
      slack: 'a sink weighs as much as the failing endpoints that its delay holds up',
    }[objective.aim?.objective ?? 'vias'];
    const shown = this.followed.showsEveryNet
      ? ''
      : ` The counts are of all nets, but only net ${this.followed.name} moves in the picture.`;
    run.steps?.add({
      phase: 'Start',
      line: LINE.start,
      caption: `${input}. All prices start at 0, and ${weights}.${shown}`,
    });
  }

  pricePass(pass: number, dualValue: number): void {
    const proof = `No legal result has fewer than ${counted(Math.round(100 * Math.max(0, dualValue)) / 100 + this.fixedVias, 'via')}`;
    const caption = `Pass ${pass + 1}: ${this.present()}. ${proof}.`;
    const vias = this.vias();
    const bound = dualValue + this.fixedVias;
    const working = [`L(λ) = vias + Σ λ · (demand − limit) = ${summed([vias, bound - vias], rounded)}`];
    // On a large design the view stays on the whole map.
    if (this.followed.showsEveryNet) this.watched ??= new WatchedEdge(this.followed.kernel);
    this.add({
      phase: 'Prices',
      line: pass === 0 ? LINE.bound : LINE.prices,
      caption,
      working,
      map: this.priceMap(pass),
      ...this.watched?.update(),
    });
  }

  antennaPass(pass: number): void {
    const { antennas } = this.search.optimiser.relaxation.violations();
    const caption = `Pass ${pass + 1}: ${this.present()}, with ${counted(antennas, 'antenna violation')}.`;
    this.add({ phase: 'Prices under the antenna limit', line: LINE.antennas, caption, map: this.priceMap(pass) });
  }

  round(round: number, penalty: number): void {
    const caption = `Round ${round + 1}, at a penalty of ${penalty.toFixed(2)}: ${this.present()}.`;
    const { objective } = this.search.optimiser;
    const curve = objective.aim?.objective === 'delay' ? this.curveOf(objective.measure()) : undefined;
    this.add({ phase: 'Negotiation', line: LINE.round, caption, map: this.priceMap(round), curve });
  }

  timed(lateness: number): void {
    const caption = `The timer finds ${latenessInWords(lateness)}. Weight moves to the paths that are now worst.`;
    this.add({ phase: 'Negotiation', line: LINE.timer, caption, curve: this.curveOf(lateness) });
  }

  /** How the followed net chooses at the prices found. */
  oneNet(): void {
    const { followed } = this;
    followed.kernel.set({ cost: Cost.Penalties, weight: 0 });
    showFilling(followed, subproblemOf(followed), { phase: `Net ${followed.name}`, line: LINE.round });
  }

  legalised(phase: string, solution: Solution, isBest: boolean): void {
    const outcome = isBest ? 'That is the best so far' : 'An earlier result is better';
    const caption = `A sweep under the hard rules gives ${this.inWords(solution)}. ${outcome}.`;
    this.add({ phase, line: LINE.legalise, caption, curve: this.curveOf(solution.measured) });
  }

  finished(cases: number): void {
    const bound = counted(this.search.lowerBound + this.fixedVias, 'via');
    const split = cases > 1 ? `, in each of ${digits(cases)} cases of where some wires lie` : '';
    const caption = `A linear program finds the best prices. They prove ${bound}${split}.`;
    this.add({ phase: 'Branching', line: LINE.finish, caption });
  }

  result(best: Solution, delayBound: number | undefined): void {
    const { optimiser, isProven } = this.search;
    const rivals = `None${optimiser.kernel.problem.rules?.antennaLimit == null ? '' : ' as safe'}`;
    let verdict = delayBound === undefined ? '' : ` None has a total delay under ${brief(delayBound)} ps.`;
    if (isProven) verdict = ' That meets the bound: it is optimal.';
    else if (!optimiser.objective.aim)
      verdict = ` ${rivals} can have fewer than ${counted(this.search.lowerBound + this.fixedVias, 'via')}.`;
    this.add({ phase: 'Result', line: LINE.result, caption: `The best result has ${this.inWords(best)}.${verdict}` });
  }

  private vias(): number {
    const { kernel, relaxation } = this.search.optimiser;
    return this.fixedVias + kernel.share(Job.CountVias, relaxation.whole.trees);
  }

  private present(): string {
    return `${counted(this.vias(), 'via')}, and ${counted(this.search.optimiser.relaxation.excess(), 'track')} too many`;
  }

  private inWords({ vias, measured, antennas, tileOverflow }: Solution): string {
    const { kernel, objective } = this.search.optimiser;
    const { rules } = kernel.problem;
    const parts = [
      counted(vias + this.fixedVias, 'via'),
      objective.aim &&
        (objective.aim.objective === 'slack'
          ? latenessInWords(measured)
          : `${brief(measured)} ps of delay in the nets that may move`),
      rules?.antennaLimit != null && antennas < Infinity && counted(antennas, 'antenna violation'),
      rules?.viaDemand && tileOverflow < Infinity && `a GCell overflow of ${digits(tileOverflow)}`,
    ];
    return new Intl.ListFormat('en-GB').format(parts.filter((part) => typeof part === 'string'));
  }

  private curveOf(measured: number): Step['curve'] {
    const { aim } = this.search.optimiser.objective;
    return aim && { [aim.objective === 'delay' ? 'Total delay (ps)' : 'Lateness (ps)']: measured };
  }

  private add(step: Step): void {
    const { optimiser, best } = this.search;
    const bound = { 'Lower bound': this.search.lowerBound + this.fixedVias };
    const curve = best ? { Vias: best.vias + this.fixedVias, ...bound } : bound;
    this.followed.add(optimiser.objective.aim ? step : { ...step, curve });
  }

  private priceMap(turn: number): Step['map'] {
    const { kernel, objective } = this.search.optimiser;
    return this.followed.mapOf(
      kernel.arena.prices,
      turn,
      'Highest track price',
      `${objective.aim ? 'ps' : 'vias'} per track`,
    );
  }
}
