import type { GridTask, TimingAim } from '../../../core/algorithm/algorithm.ts';
import { sumOf } from '../../../core/numbers.ts';
import { Job } from '../../../engine/grid/constants.ts';
import { meanDelayWeights } from '../../../engine/grid/sinks.ts';
import { latenessGradient, latenessOf } from '../../../timing/gradient.ts';
import type { TimingSetup } from '../../../timing/setup.ts';
import type { Timer } from '../../../timing/timer.ts';
import type { WireDelays } from '../../../timing/wires/wire-delays.ts';
import type { Route } from '../model/grid.ts';
import { type EarlierRoute, routeOf } from '../model/route-of.ts';
import { MAX_TILE_PRICE, type Objective } from './objective.ts';
import type { LagrangianRelaxation } from './relaxation.ts';

/** The price of a via, in shares of the delay sensitivity per pin: at a weight of one half, and of 1. */
const HALFWAY_PRICE = { delay: 0.6, slack: 0.2 };
const LEAST_PRICE = { delay: 1e-4, slack: 0.02 };
/** Another layer changes a wire's part of the objective by about this share. No net counts as sensitive for less than the second. */
const LAYER_SHARE = 0.3;
const LEAST_JOG_PRICE = 0.01;
/** Where routes may change, free vias and wire would let the nets that have time to spare wander. */
const LEAST_REROUTING_PRICE = 0.1;
/** An edge's prices move on the scale of these shares of a typical sensitivity on it, and of a via. */
const SENSITIVITY_SHARE = 0.3;
const VIA_SHARE = 0.5;
/** Tile overflow ranks first, so a unit of a tile may cost this many pins' sensitivities. */
const TILE_PRICE = 6;
/** The share of that price on whose scale the prices of tiles and edges move. */
const TILE_SHARE = 0.3;
/** In tracks. */
const CLIP = 4;
/** Slacks this near count as alike: first and last, as a share of what wires add to a path. */
const FIRST_SOFTNESS = 0.025;
const LAST_SOFTNESS = 0.002;
/** The least weight of a new gradient in the running mean. */
const FRESH_SHARE = 0.2;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** An objective that is a weight on each sink's delay and each net's load, plus vias at a price. */
abstract class WeightedDelay implements Objective {
  readonly aim: TimingAim;
  protected setup!: TimingSetup;
  protected sinkWeights: Float32Array | Float64Array = new Float64Array(0);
  /** In ps: the delay sensitivity per pin under the first weights, and the price of a via. */
  private unit = 0;
  private viaCost = 0;

  constructor(
    protected readonly relaxation: LagrangianRelaxation,
    objective: TimingAim['objective'],
    private readonly weight: number,
  ) {
    this.aim = { objective, psPerVia: 0, isSensitive: new Uint8Array(relaxation.kernel.problem.nets.names.length) };
  }

  begin(task: GridTask): void {
    const { kernel } = this.relaxation;
    this.setup = task.timing?.() as TimingSetup;
    if (this.unit > 0) return;
    this.weighFirst();
    const sensitivity = kernel.sinks.delaySensitivity();
    this.unit = sumOf(sensitivity) / Math.max(1, task.nets.pinPoint.length) || 1;
    this.aim.psPerVia =
      this.unit * HALFWAY_PRICE[this.aim.objective] * Math.min(1e4, ((1 - this.weight) / this.weight) ** 2);
    this.viaCost = this.aim.psPerVia + this.unit * LEAST_PRICE[this.aim.objective];
    this.relaxation.maxTilePrice = TILE_PRICE * this.unit + MAX_TILE_PRICE * this.viaCost;
    kernel.set({ viaCost: this.viaCost, proportion: 1, clip: CLIP });
    this.scalePrices(sensitivity);
  }

  weights(): ReturnType<Required<Objective>['weights']> {
    const { arena, trees, problem } = this.relaxation.kernel;
    const perNet = new Float32Array(problem.nets.names.length);
    for (let tree = 0; tree < trees.nets.length; tree++) perNet[trees.nets[tree]] = arena.loadWeights[tree];
    return { perPin: this.sinkWeights, perNet, viaCost: Math.max(this.viaCost, LEAST_REROUTING_PRICE * this.unit) };
  }

  abstract measure(): number;

  protected abstract weighFirst(): void;

  /** Runs `work` with vias free of charge. */
  protected withoutVias(work: () => number): number {
    this.relaxation.kernel.set({ viaCost: 0 });
    const value = work();
    this.relaxation.kernel.set({ viaCost: this.viaCost });
    return value;
  }

  /** Sets the scale of each row's prices from the delay sensitivities on it. */
  protected scalePrices(sensitivity: Float32Array): void {
    const { arena, trees, resources, problem } = this.relaxation.kernel;
    const { firstNodes, nodeSlots, scales } = arena;
    const wires = new Int32Array(resources.firstTileSlot >> 2);
    scales.fill(0).fill(TILE_SHARE * this.relaxation.maxTilePrice, wires.length);
    const worthTwoVias = (2 * Math.max(this.viaCost, LEAST_JOG_PRICE * this.unit)) / LAYER_SHARE;
    for (let tree = 0, node = 0; tree < trees.nets.length; tree++) {
      let most = 0;
      for (; node < firstNodes[tree + 1]; node++) {
        most = Math.max(most, sensitivity[node]);
        // The wire that must give way is seldom the most sensitive, so large values count for less.
        scales[nodeSlots[node] >> 2] += Math.sqrt(sensitivity[node]);
        wires[nodeSlots[node] >> 2]++;
      }
      this.aim.isSensitive[trees.nets[tree]] = Number(most > worthTwoVias);
    }
    const least = VIA_SHARE * this.viaCost + (problem.rules?.viaDemand ? TILE_SHARE * this.relaxation.maxTilePrice : 0);
    for (let row = 0; row < wires.length; row++)
      scales[row] = SENSITIVITY_SHARE * (scales[row] / (wires[row] || 1)) ** 2 + least;
  }
}

/** A net's delay is the mean of its sinks'. */
export class TotalDelay extends WeightedDelay {
  measure(): number {
    const { kernel, whole } = this.relaxation;
    return this.withoutVias(() => kernel.share(Job.Time, whole.trees));
  }

  bound(share: number): number {
    const { kernel, whole } = this.relaxation;
    kernel.ports.writeStacks(kernel.arena, this.setup.rc, 'any');
    const bound = this.withoutVias(() => this.relaxation.dualValue(whole, share));
    kernel.ports.writeStacks(kernel.arena, this.setup.rc, 'own');
    return bound;
  }

  protected weighFirst(): void {
    const { kernel } = this.relaxation;
    this.sinkWeights = meanDelayWeights(kernel.problem.nets, this.setup.terminals);
    kernel.sinks.weigh(this.sinkWeights);
  }
}

/** The weights are a running mean of the gradient of lateness, which keeps paths from taking turns at being worst. */
export class Lateness extends WeightedDelay {
  private wires!: WireDelays;
  /** What wires add to a failing path, on average. */
  private wirePs = 0;
  private lessons = 0;
  /** Per tree, as in the gradient. */
  private readonly shielding = new Float32Array(this.relaxation.kernel.trees.nets.length);
  private earlier?: EarlierRoute;

  private get timer(): Timer {
    return this.setup.timer as Timer;
  }

  private get route(): Route {
    const { kernel } = this.relaxation;
    const { layers, widening } = kernel.assignment();
    const { trees } = kernel.problem;
    const route = routeOf(kernel.problem, layers, widening, this.earlier);
    if (!widening) this.earlier = { trees, layers: layers.slice(), route };
    return route;
  }

  measure(route = this.route): number {
    this.wires = this.setup.wiresOf(route);
    this.timer.time(this.wires);
    return latenessOf(this.timer.endpointSlacks());
  }

  learn(progress: number): void {
    this.followGradient(progress);
    this.scalePrices(this.relaxation.kernel.sinks.delaySensitivity());
  }

  private followGradient(progress: number): void {
    const { sinkWeights } = this;
    const { arena, sinks, trees } = this.relaxation.kernel;
    const softnessPs = this.wirePs * FIRST_SOFTNESS * (LAST_SOFTNESS / FIRST_SOFTNESS) ** progress;
    const { perSinkPs, perNetFf, shielding } = latenessGradient(this.timer, this.wires, softnessPs);
    const fresh = Math.max(FRESH_SHARE, 1 / ++this.lessons);
    for (let pin = 0; pin < sinkWeights.length; pin++)
      sinkWeights[pin] += fresh * (Math.max(0, perSinkPs[pin]) - sinkWeights[pin]);
    for (let tree = 0; tree < trees.nets.length; tree++) {
      arena.loadWeights[tree] += fresh * (Math.max(0, perNetFf[trees.nets[tree]]) - arena.loadWeights[tree]);
      this.shielding[tree] += fresh * (shielding[trees.nets[tree]] - this.shielding[tree]);
    }
    sinks.weigh(sinkWeights);
    sinks.shield(this.shielding);
  }

  /** The first weights come from layers on which every net has the fewest vias that it could have alone. */
  protected weighFirst(): void {
    this.sinkWeights = new Float64Array(this.setup.terminals.pinFf.length);
    this.relaxation.negotiate(0);
    this.measure();
    const { perSinkPs, perNetFf } = latenessGradient(this.timer, this.wires, 1);
    const failing = this.timer.endpointSlacks().filter((slack) => slack < 0).length;
    const total = dot(perSinkPs, this.wires.sinkPs) + dot(perNetFf, this.wires.wireFf);
    this.wirePs = Math.max(1e-3, total / Math.max(1, failing));
    this.followGradient(0);
  }
}
