import type { GridAssignment, GridTask } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { netsOfPins } from '../../../../../timing/inputs/timer-inputs.ts';
import type { Timer } from '../../../../../timing/timer.ts';
import { routeOf } from '../../../model/route-of.ts';
import type { ItlaOptions } from '../options.ts';
import { assignMovers, BestRound } from '../rounds.ts';
import { type Context, openContext } from '../start.ts';
import { ps, short } from '../steps.ts';
import { type Candidates, netsOnWorstPaths, releaseCandidates } from './candidates.ts';
import { Multipliers } from './multipliers.ts';
import { weighWires } from './weights.ts';

const LINE = { time: 1, update: 2, release: 3, flow: 5, keep: 6 };
const NETS_SHOWN = 30;

interface Slacks {
  pins: Float64Array;
  endpoints: Float64Array;
  worstPs: number;
  /** The total negative slack, as a positive number. */
  latePs: number;
}

function timeLayers({ kernel, setup }: Context, timer: Timer): Slacks {
  timer.time(setup.wiresOf(routeOf(kernel.problem, kernel.layers())));
  const endpoints = timer.endpointSlacks();
  const worstPs = endpoints.reduce((worst, slack) => Math.min(worst, slack), 0);
  return {
    pins: timer.pinSlacks(),
    endpoints,
    worstPs,
    latePs: endpoints.reduce((sum, slack) => sum + Math.max(0, -slack), 0),
  };
}

function recordRelease(
  { kernel, steps }: Context,
  phase: string,
  nets: Set<number>,
  { critical, yielding }: Candidates,
  slacks: Slacks,
): void {
  const { weight, firstNode, driver, worstPs } = kernel.arrays;
  const heaviest = [...nets].filter((net) => firstNode[net + 1] - firstNode[net] > 1 && driver[net] >= 0);
  const lambdaOf = (net: number): number => kernel.arrays.pinWeight[driver[net]];
  const rows = heaviest
    .sort((a, b) => lambdaOf(b) - lambdaOf(a))
    .slice(0, NETS_SHOWN)
    .map((net) => ({
      cells: [
        kernel.problem.nets.names[net],
        short(lambdaOf(net)),
        short(slacks.pins[driver[net]]),
        short(worstPs[net]),
      ],
      about: { nets: [net] },
    }));
  const { cols, rows: tileRows } = kernel.problem.grid;
  const values = new Float32Array(cols * tileRows);
  kernel.arrays.parent.forEach((parent, node) => {
    if (parent >= 0) values[kernel.arrays.tile[node]] += weight[node];
  });
  steps.record(
    {
      phase,
      line: LINE.update,
      caption: `The multipliers λ grow with lateness, double at the worst slack of ${ps(slacks.worstPs)}, and flow back from the endpoints through cells and wires.`,
      table: { title: 'The nets that carry most λ', columns: ['Net', 'λ', 'Slack (ps)', 'Wire delay (ps)'], rows },
      map: { title: 'λ of the wires', unit: '', values },
    },
    [],
  );
  steps.record(
    {
      phase,
      line: LINE.release,
      caption: `The worst paths run over ${counted(nets.size, 'net')}. There ${counted(critical.length, 'wire')} may rise, and ${counted(yielding.length, 'neighbouring wire')} may drop.`,
      highlights: [
        { tone: 'bad', label: 'May rise', wires: steps.wires(critical) },
        { tone: 'good', label: 'May drop', wires: steps.wires(yielding) },
      ],
    },
    [],
  );
}

async function lowerLateness(context: Context, timer: Timer, options: ItlaOptions): Promise<void> {
  const { kernel, run, steps, setup } = context;
  const netOf = netsOfPins(setup.terminals);
  const multipliers = new Multipliers(timer);
  const slewLimitPs = setup.slewLimitPs();
  kernel.exports.weightsFlow.value = 1;
  kernel.exports.pricesFarVias.value = Number(options['far-vias']);
  let slacks = timeLayers(context, timer);
  const best = new BestRound(kernel, slacks.latePs);
  const recordSlacks = (phase: string, lead: string): void =>
    steps.open?.record({
      phase,
      line: LINE.time,
      caption: `${lead} timer finds a total negative slack of ${ps(-slacks.latePs)}.`,
      curve: { 'Lateness (ps)': slacks.latePs },
    });
  recordSlacks('Start', 'The');
  if (slacks.latePs === 0) context.notes.push('No endpoint is late, so this method has nothing to do.');

  for (let round = 1; round <= options.rounds && slacks.latePs > 0 && !run.stopped; round++) {
    const phase = `Round ${round}`;
    multipliers.update(slacks.pins, slacks.endpoints, slacks.worstPs);
    weighWires(kernel, timer, multipliers, netOf);
    // Whoever listens may use the timer too, so only now that it has been read.
    run.progress({ phase, fraction: (round - 1) / options.rounds, best: best.layers });
    const nets = netsOnWorstPaths(timer, netOf, slacks.pins, slacks.endpoints, options.endpoints);
    const candidates = releaseCandidates(kernel, nets, options.threshold, slewLimitPs);
    const before = steps.open && kernel.snapshot();
    if (before) recordRelease(context, phase, nets, candidates, slacks);
    await assignMovers(context, { byRuns: options.runs });
    if (before && !run.stopped) steps.recordFlow(phase, LINE.flow, before);
    slacks = timeLayers(context, timer);
    best.offer(slacks.latePs);
    if (before) recordSlacks(phase, `With ${counted(steps.moved(before).length, 'wire')} moved, the`);
  }
  best.restore();
  steps.open?.record({
    phase: 'Rounds done',
    line: LINE.keep,
    caption: `Keep the best round, with a total negative slack of ${ps(-best.value)}.`,
  });
}

export async function solveItla(task: GridTask, options: ItlaOptions, run: Run): Promise<GridAssignment> {
  const context = await openContext(task, options.start, run);
  await lowerLateness(context, context.setup.timer as Timer, options);
  return { layers: context.kernel.layers(), notes: context.notes };
}
