import type { Lists } from '../problems/wires/model/problem.ts';
import type { Exports } from './generated/elimination.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { copyIn, copyTo } from './kernel-memory.ts';

/** What a broken rule costs: more than all the vias of a window. */
export const VIOLATION_COST = 2 ** 22;

/**
 * Variables that each take a layer, and factors that price them. An arm is 2 * variable + flip, and lies on layer
 * `value ^ flip`. A factor of several arms costs its weight when they differ, and a violation too if that via leaves
 * `viaLayers` or spans the rival's layer. A factor of one arm is violated when it shares the rival's layer.
 */
export interface CostNetwork {
  /** Per variable: the mask of its layers, and what it costs to leave `home`. */
  allowed: Uint16Array;
  home: Uint8Array;
  changeCost: Float64Array;
  factorsOf: Lists;
  /** Per factor. A rival is a variable, or -1. */
  arms: Lists;
  rival: Int32Array;
  weight: Float64Array;
  viaLayers: Uint16Array;
  adjacentOnly: boolean;
}

/** The best cost of an eliminated variable for each joint value of `scope`, whose first variable runs fastest. */
export interface EliminationTable {
  scope: Int32Array;
  costs: Float64Array;
}

const compiled = lazyModule(() => import('./generated/elimination.ts'));

/** Solves windows of one network at a time, exactly. */
export class EliminationKernel {
  private variableCount = 0;
  private factorCount = 0;
  private addresses = { values: 0, allowed: 0, home: 0, scratch: 0 };

  private constructor(private readonly exports: Exports) {}

  static async create(): Promise<EliminationKernel> {
    return new EliminationKernel(await instantiate<Exports>(await compiled()));
  }

  load(network: CostNetwork): void {
    const { exports } = this;
    const put = (data: ArrayBufferView): number => copyIn(exports, data);
    exports.reset();
    this.variableCount = network.allowed.length;
    this.factorCount = network.weight.length;
    const [values, allowed, home] = [exports.allocate(this.variableCount), put(network.allowed), put(network.home)];
    this.addresses = {
      values,
      allowed,
      home,
      scratch: exports.allocate(8 * this.factorCount + 4 * this.variableCount),
    };
    exports.setVariables(this.variableCount, allowed, home, put(network.changeCost), values);
    const { arms, rival, viaLayers, factorsOf } = network;
    exports.setFactors(put(arms.first), put(arms.items), put(rival), put(network.weight), put(viaLayers));
    exports.setIncidence(put(factorsOf.first), put(factorsOf.items));
    exports.setRules(VIOLATION_COST, network.adjacentOnly);
  }

  /** Replaces the layers that variables may take, and those that they prefer. */
  setChoices({ allowed, home }: Pick<CostNetwork, 'allowed' | 'home'>): void {
    copyTo(this.exports, this.addresses.allowed, allowed);
    copyTo(this.exports, this.addresses.home, home);
  }

  /**
   * Starts on the variables of `order`. The others are held at `values`; with null they are ignored, as are the
   * costs of change, which makes the window's cost a lower bound.
   */
  open(order: Int32Array, values: Uint8Array | null): void {
    copyTo(this.exports, this.exports.closeWindow(), order);
    if (values) copyTo(this.exports, this.addresses.values, values);
    this.exports.openWindow(order.length, values === null);
  }

  /** Fills about so many table entries, and at least one table. Returns how many variables have gone. */
  advance(entries: number): number {
    return this.exports.advance(entries);
  }

  /** A view that lasts until the next call. */
  latestTable(): EliminationTable {
    const { exports } = this;
    return {
      scope: new Int32Array(exports.memory.buffer, exports.latestScope(), exports.latestWidth()),
      costs: new Float64Array(exports.memory.buffer, exports.latestCosts(), exports.latestSize()),
    };
  }

  /** Returns the window's least cost, and writes the values that reach it. */
  finish(values: Uint8Array | null): number {
    const cost = this.exports.finish();
    values?.set(new Uint8Array(this.exports.memory.buffer, this.addresses.values, this.variableCount));
    return cost;
  }

  /** What some factors cost for each joint value of all their variables. A view that lasts until the next call. */
  tabulate(variables: number[], factors: number[]): Float64Array {
    copyTo(this.exports, this.addresses.scratch, Int32Array.from([...variables, ...factors]));
    this.exports.tabulate(this.addresses.scratch, variables.length, factors.length);
    return this.latestTable().costs;
  }

  factorCosts(values: Uint8Array): Float64Array {
    copyTo(this.exports, this.addresses.values, values);
    this.exports.priceFactors(this.factorCount, this.addresses.scratch);
    return new Float64Array(this.exports.memory.buffer, this.addresses.scratch, this.factorCount).slice();
  }
}
