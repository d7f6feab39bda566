import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { DIRECTION_SHIFT, Job } from '../../../../engine/grid/constants.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import { usefulThreads } from '../../../../engine/threads.ts';
import type { Slacks } from '../../../../timing/inputs/timing-analysis.ts';
import type { TimingSetup } from '../../../../timing/setup.ts';
import type { Timer } from '../../../../timing/timer.ts';
import { RouteWires } from '../../../../timing/wires/route-wires.ts';
import { routeOf } from '../../model/route-of.ts';
import { type Group, groupsOf, sinkWeight, wnsOf } from './criticality.ts';
import type { GapLaOptions } from './options.ts';
import { GapLaSteps } from './steps.ts';

const DEFAULT_BATCHES = 500;
const NETS_PER_TASK = 8;

/** Before any wire has a layer: each direction has the mean of its layers, and vias cost nothing. */
function timeInPlane({ problem, ports }: GridKernel, { rc, terminals }: TimingSetup, timer: Timer): Slacks {
  const { grid, nets, trees } = problem;
  const layers = Uint8Array.from(trees.edge, (edge) => (edge < 0 ? NO_LAYER : ports.open[edge & 1][0]));
  const averaged = (values: Float64Array): Float64Array => {
    const means = ports.meansOf(ports.layers.map((layer) => values[layer]));
    return values.map((_, layer) => means[ports.open[0].includes(layer) ? 0 : 1]);
  };
  const [ohmsPerMicron, femtofaradsPerMicron] = [rc.ohmsPerMicron, rc.femtofaradsPerMicron].map(averaged);
  const meanRc = { ...rc, ohmsPerMicron, femtofaradsPerMicron, viaOhms: rc.viaOhms.map(() => 0) };
  timer.time(new RouteWires(grid, nets, meanRc, terminals).measure(routeOf(problem, layers)));
  return timer.traced();
}

/** Gives the kernel its weights and costs. */
function weigh(kernel: GridKernel, analysis: Slacks, options: GapLaOptions): void {
  const { arena, ports, sinks } = kernel;
  const { nodeWeights, nodeUpstreams, nodeMicrons, shapes, parents, loadWeights, firstNodes } = arena;
  const wnsPs = wnsOf(analysis);
  sinks.weigh(
    analysis.pinSlackPs.map((slack) => sinkWeight(slack, wnsPs)),
    'max',
  );
  for (let net = 0; net < loadWeights.length; net++) {
    if (firstNodes[net] < firstNodes[net + 1])
      loadWeights[net] = options['capacitance-weight'] * nodeWeights[firstNodes[net]];
  }
  const kiloOhms = ports.meansOf(arena.portKiloOhms);
  const fromDriver = new Float32Array(shapes.length);
  let wires = 0;
  parents.forEach((parent, node) => {
    if (parent < 0) return;
    wires++;
    fromDriver[node] = fromDriver[parent] + nodeMicrons[node] * kiloOhms[(shapes[node] >> DIRECTION_SHIFT) & 1];
    if (options['look-ahead']) nodeUpstreams[node] = nodeWeights[node] * fromDriver[parent];
  });
  const meanCost = sumOf(sinks.delaySensitivity()) / wires || 1;
  kernel.set({ weight: options['congestion-weight'] * meanCost, viaCost: options['via-weight'] * meanCost });
}

async function assignInBatches(
  kernel: GridKernel,
  setup: TimingSetup,
  options: GapLaOptions,
  run: Run,
): Promise<GridAssignment> {
  const { firstNodes, order } = kernel.arena;
  const analysis = timeInPlane(kernel, setup, setup.timer as Timer);
  const sizeOf = (net: number): number => firstNodes[net + 1] - firstNodes[net];
  const nets = [...order.keys()].filter((net) => sizeOf(net) > 1).sort((a, b) => sizeOf(a) - sizeOf(b));
  const groups: Group[] = options.ordering ? groupsOf(nets, analysis) : [{ criticality: 'other', nets }];
  order.set(groups.flatMap((group) => group.nets));
  weigh(kernel, analysis, options);
  const size = options['batch-size'] ?? Math.ceil(nets.length / DEFAULT_BATCHES);
  const steps = run.steps && nets.length > 0 ? new GapLaSteps(kernel, run, analysis, groups, size) : null;

  let start = 0;
  for (const group of groups) {
    const end = start + group.nets.length;
    for (let from = start; from < end; from += size) {
      const to = Math.min(end, from + size);
      steps?.beforeBatch(order.subarray(from, to));
      kernel.shareOnce(Job.Spans, order.subarray(from, to), NETS_PER_TASK);
      kernel.shareOnce(Job.Commit, order.subarray(from, to), to - from);
      steps?.afterBatch(group, order.subarray(from, to), to === end);
      run.progress({ phase: 'Batches', fraction: to / nets.length });
      // There is no result until every net has layers, so a Stop changes only the status.
      await run.shouldStop();
    }
    start = end;
  }
  return kernel.assignment();
}

export function solve(task: GridTask, options: GapLaOptions, run: Run): Promise<GridAssignment> {
  const setup = task.timing?.();
  if (!setup?.timer) throw new Error('gap-la needs a timer.');
  return GridKernel.run(task, { threads: usefulThreads(task, run.threads), electrics: setup }, (kernel) => {
    run.prepared();
    return assignInBatches(kernel, setup, options, run);
  });
}
