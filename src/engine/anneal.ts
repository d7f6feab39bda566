import type { Lists, WireProblem } from '../problems/wires/model/problem.ts';
import type { Exports } from './generated/anneal.ts';
import { instantiate, lazyModule } from './kernel.ts';
import { copyIn, copyTo } from './kernel-memory.ts';

/** All in vias. */
export interface AnnealingParameters {
  temperature: number;
  /** Of each pair of things too close on one layer. */
  clashCost: number;
}

const compiled = lazyModule(() => import('./generated/anneal.ts'));

/** Redraws the layers of whole subtrees of nets at random, at a given temperature. */
export class AnnealKernel {
  private readonly layersAt: number;
  private readonly startAt: number;
  private readonly movableAt: number;
  private readonly pieceCount: number;

  private constructor(
    private readonly exports: Exports,
    { pieces, joints, rules }: WireProblem,
    passed: Lists,
    seed: number,
  ) {
    const put = (data: ArrayBufferView): number => copyIn(exports, data);
    const putLists = ({ first, items }: Lists): [number, number] => [put(first), put(items)];
    const viaLayers = joints.viaLayers.map((mask, joint) => (joints.isSite[joint] ? mask : 0));
    this.pieceCount = pieces.net.length;
    exports.setPieces(this.pieceCount, put(pieces.from), put(pieces.to), put(pieces.allowed));
    exports.setRivals(...putLists(pieces.conflicts), ...putLists(passed));
    exports.setJoints(...putLists(joints.arms), ...putLists(joints.passing), put(viaLayers));
    this.layersAt = exports.start(viaLayers.length, rules.layerCount, rules.adjacentViasOnly, seed);
    this.startAt = exports.allocate(this.pieceCount);
    this.movableAt = exports.allocate(4 * this.pieceCount);
  }

  /** `passed` lists, per piece, the joints that it passes. */
  static async create(problem: WireProblem, passed: Lists, seed: number): Promise<AnnealKernel> {
    return new AnnealKernel(await instantiate<Exports>(await compiled()), problem, passed, seed);
  }

  get layers(): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, this.layersAt, this.pieceCount).slice();
  }

  /** Only the `movable` pieces will change. */
  restart(layers: Uint8Array, movable: Int32Array): void {
    copyTo(this.exports, this.startAt, layers);
    copyTo(this.exports, this.movableAt, movable);
    this.exports.restart(this.startAt, this.movableAt, movable.length);
  }

  /** Redraws about `work` pieces. */
  heat(work: number, { temperature, clashCost }: AnnealingParameters): void {
    this.exports.heat(work, temperature, clashCost);
  }
}
