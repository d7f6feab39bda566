import type { Run } from '../../../../core/algorithm/run.ts';
import { counted, digits } from '../../../../core/words.ts';
import { type CoalaKernel, WORK_PER_CALL } from '../../../../engine/coala.ts';
import { copyIn } from '../../../../engine/kernel-memory.ts';
import { type GridProblem, trackPitch } from '../../model/grid.ts';
import { orderOptions } from '../cola/net-order.ts';
import { cutIntoSubnets, rankSubnets, type Subnets, scoreSubnets } from '../crla/subnets.ts';
import { TileSteps } from './tile-steps.ts';

const LINE = { cut: 0, assign: 1, ripUp: 3 };

export interface BaselineOptions {
  subnetSize: number;
  rounds: number;
  widening: number;
}

const SUBNETS_PER_CALL = 8192;
const ASSIGN_STEPS = 24;
const ASSIGN_SHARE = 0.3;

function rankedSubnets({ grid, trees }: GridProblem, size: number): Subnets & { ranking: Int32Array } {
  const { parent, edge: nodeEdges } = trees;
  const nextSiblings = new Int32Array(parent.length);
  const latestChild = new Int32Array(parent.length);
  const flatDemand = new Int32Array(2 * grid.cols * grid.rows);
  const flatCapacity = new Int32Array(flatDemand.length);
  for (let node = parent.length - 1; node > 0; node--) {
    if (parent[node] < 0) continue;
    nextSiblings[node] = latestChild[parent[node]];
    latestChild[parent[node]] = node;
    flatDemand[nodeEdges[node]]++;
  }
  for (let slot = 0; slot < grid.capacity.length; slot++)
    flatCapacity[Math.floor(slot / grid.layers)] += grid.capacity[slot] / trackPitch(grid, slot % grid.layers);
  const subnets = cutIntoSubnets(trees, { nextSiblings, marks: new Uint8Array(parent.length) }, size);
  const { alpha, beta, gamma } = orderOptions;
  const weights = { alpha: alpha.default, beta: beta.default, gamma: gamma.default };
  return { ...subnets, ranking: rankSubnets(scoreSubnets(subnets, { nodeEdges, flatDemand, flatCapacity }, weights)) };
}

/** No part of this pass is a solution, so Stop lets it finish. */
function assignSubnets(kernel: CoalaKernel, size: number, run: Run, steps: TileSteps | null): void {
  const { exports, problem } = kernel;
  const { first, nodes, net, ranking } = rankedSubnets(problem, size);
  const [firstAt, nodesAt, netAt, rankingAt] = [first, nodes, net, ranking].map((array) => copyIn(exports, array));
  const count = ranking.length;
  exports.startSubnets();
  const caption = `Forget the layers: the trees fall into ${counted(count, 'subnet')}. Short ones with many pins choose first.`;
  steps?.add({ phase: 'Subnets', line: LINE.cut, caption });
  const batch = steps ? Math.ceil(count / ASSIGN_STEPS) : SUBNETS_PER_CALL;
  for (let from = 0; from < count; from += batch) {
    const to = Math.min(count, from + batch);
    exports.assignSubnets(firstAt, nodesAt, netAt, rankingAt, from, to);
    run.progress({ phase: 'Assigning subnets', fraction: (ASSIGN_SHARE * to) / count });
    if (!steps) continue;
    const { total, map } = steps.overflow();
    const who =
      batch === 1
        ? `Subnet ${to} of ${count}, in net ${problem.nets.names[net[ranking[from]]]}, takes the layers of least overflow, and then of fewest vias`
        : `Subnets ${digits(from + 1)} to ${digits(to)} of ${digits(count)} take their layers`;
    steps.add({
      phase: 'Assign',
      line: LINE.assign,
      caption: `${who}; the GCell overflow is ${digits(total)}.`,
      highlights:
        batch === 1
          ? [{ tone: 'focus', wires: [...nodes.subarray(first[ranking[from]], first[ranking[from] + 1])] }]
          : undefined,
      map: total > 0 ? map : undefined,
      curve: { 'GCell overflow': total },
    });
  }
}

async function ripUp(kernel: CoalaKernel, options: BaselineOptions, run: Run, steps: TileSteps | null): Promise<void> {
  const { exports } = kernel;
  const nets = kernel.problem.nets.names.length;
  exports.startRipUp();
  for (let round = 1, moved = 1; round <= options.rounds && moved > 0; round++) {
    const margin = options.widening * round;
    const before = exports.wiresRerouted();
    for (let net = 0; net < nets && !(await run.shouldStop()); ) {
      net = exports.ripUpNets(net, margin, WORK_PER_CALL);
      const done = (round - 1 + net / nets) / options.rounds;
      run.progress({ phase: 'Ripping up', fraction: ASSIGN_SHARE + (1 - ASSIGN_SHARE) * done });
    }
    moved = exports.wiresRerouted() - before;
    if (!steps) continue;
    const { total, map } = steps.overflow();
    const { hasMoved } = kernel.arrays;
    steps.add({
      phase: 'Rip-up',
      line: LINE.ripUp,
      caption: `Round ${round}, straying up to ${counted(margin, 'GCell')}, moves ${counted(moved, 'wire')}; the GCell overflow is ${digits(total)}.`,
      map: total > 0 ? map : undefined,
      graph: moved > 0 ? steps.routes([...hasMoved.keys()].filter((net) => hasMoved[net])) : undefined,
      curve: { 'GCell overflow': total },
    });
  }
}

export async function assignSequentially(kernel: CoalaKernel, options: BaselineOptions, run: Run): Promise<void> {
  const steps = run.steps && new TileSteps(kernel, run);
  assignSubnets(kernel, options.subnetSize, run, steps);
  await ripUp(kernel, options, run, steps);
}
