import type { GridKernel } from '../../../engine/grid/kernel.ts';
import type { Step } from '../../../model/steps.ts';
import { counted, digits } from '../../../model/words.ts';
import type { Run } from '../../run.ts';
import { netToFollow, showsEveryNet, TreeSteps } from '../tree-steps.ts';
import type { Faults, Marketplace } from './market.ts';
import type { Standing } from './standing.ts';

export const PSEUDOCODE = [
  'set the price of every track to 0',
  'repeat, with a falling step:',
  '  every net takes its cheapest layers, in vias plus prices, as if alone',
  '  their total cost, less the worth of all tracks, is a lower bound',
  '  raise the prices where demand exceeds the limit, and lower the others',
  'with an antenna limit or via demand, go on so: nets keep the limit, and pay for tiles too',
  'repeat, with a rising penalty:',
  '  net after net moves, paying prices and a penalty for each track too many',
  'now and then, sweep once under the hard overflow rules, and keep the best',
  'return the best, with the highest bound',
];

/** A map of more tiles than this goes with every few passes only. */
const TILES_PER_MAP = 20_000;

/** Tells what the passes of `auto` did. It only reads the kernel, so the result is the same without it. */
export class AutoSteps {
  private readonly followed: TreeSteps;
  private readonly everyNet: boolean;
  private passesTold = 0;

  constructor(
    private readonly market: Marketplace,
    kernel: GridKernel,
    private readonly standing: Standing,
    private readonly run: Run,
  ) {
    this.followed = new TreeSteps(kernel, netToFollow(kernel, run.steps?.followedNet ?? null), run);
    this.everyNet = showsEveryNet(kernel);
    if (!this.everyNet) run.steps?.abridge();
    const caption = `All tracks are free of charge, so each of the ${counted(kernel.order.length, 'net')} will look at its own vias alone.`;
    run.steps?.add({ phase: 'Prices', line: 0, caption });
  }

  pricePass(pass: number, lagrangian: number, step: number): void {
    const { beyondRules } = this.market.excess();
    const proof = `That proves ${counted(Math.round(lagrangian * 100) / 100, 'via')} or more`;
    this.add({
      phase: 'Prices',
      line: pass === 0 ? 3 : 4,
      caption: `Pass ${pass + 1}: the nets ask for ${counted(beyondRules, 'track')} too many. ${proof}; prices move by ${step.toFixed(3)} per track.`,
      map: this.priceMap(),
    });
  }

  processPass(pass: number, faults: Faults): void {
    const { beyondRules } = this.market.excess();
    this.add({
      phase: 'Prices under the process rules',
      line: 5,
      caption: `Pass ${pass + 1}: the nets ask for ${counted(beyondRules, 'track')} too many${this.inWords(faults)}.`,
      map: this.priceMap(),
    });
  }

  /** How the followed net chooses at the prices found. */
  oneNet(): void {
    this.market.lendPrices?.(this.followed.kernel);
    this.followed.showTable({ by: 'prices' }, `Net ${this.followed.name}`, 2);
  }

  round(round: number, penalty: number, vias: number): void {
    const { beyondRules } = this.market.excess();
    this.add({
      phase: 'Negotiation',
      line: 7,
      caption: `Round ${round + 1}, at a penalty of ${penalty.toFixed(2)}: ${counted(vias, 'via')}, and ${counted(beyondRules, 'track')} too many.`,
      map: this.priceMap(),
    });
  }

  legalised(phase: string, improved: boolean): void {
    const vias = counted(this.standing.vias, 'via') + this.inWords(this.standing.faults);
    const outcome = improved ? `gives the best legal result so far: ${vias}` : `does not beat ${vias}`;
    this.add({ phase, line: 8, caption: `A sweep under the hard rules ${outcome}.` });
  }

  result(): void {
    const { vias, lowerBound, isProven } = this.standing;
    const verdict = isProven
      ? 'which meets the bound: it is optimal'
      : `and none ${this.market.problem.rules?.antennaLimit == null ? '' : 'as safe '}can have fewer than ${counted(lowerBound, 'via')}`;
    this.add(
      {
        phase: 'Result',
        line: 9,
        caption: `The best result has ${counted(vias, 'via')}${this.inWords(this.standing.faults)}, ${verdict}.`,
      },
      this.standing.layers,
    );
  }

  private inWords({ violations, tileOverflow }: Faults): string {
    const { rules } = this.market.problem;
    if (!rules || !Number.isFinite(violations)) return '';
    const antennas = rules.antennaLimit === null ? '' : `, with ${counted(violations, 'antenna violation')}`;
    return antennas + (rules.viaDemand ? `, at a tile overflow of ${digits(tileOverflow)}` : '');
  }

  private add(step: Step, layers: Uint8Array = this.market.snapshot().layers()): void {
    const { vias, lowerBound } = this.standing;
    this.run.steps?.add({
      ...step,
      layers,
      only: this.everyNet ? undefined : this.followed.nodes,
      highlights: this.everyNet
        ? undefined
        : [{ tone: 'focus', label: `Net ${this.followed.name}`, nets: [this.followed.net] }],
      curve: Number.isFinite(vias) ? { Vias: vias, 'Lower bound': lowerBound } : { 'Lower bound': lowerBound },
    });
  }

  private priceMap(): Step['map'] {
    const { cols, rows, layers } = this.market.problem.grid;
    if (this.passesTold++ % Math.ceil((cols * rows) / TILES_PER_MAP) !== 0) return undefined;
    const prices = this.market.prices();
    const values = new Float32Array(cols * rows);
    for (let slot = 0; slot < prices.length; slot++) {
      const tile = Math.floor(slot / (2 * layers));
      values[tile] = Math.max(values[tile], prices[slot]);
    }
    return { title: 'Highest track price', unit: 'vias per track', values };
  }
}
