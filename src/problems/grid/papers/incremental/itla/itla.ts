import type { GridAssignment, GridTask } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { netsOfPins } from '../../../../../timing/inputs/timer-inputs.ts';
import type { Timer } from '../../../../../timing/timer.ts';
import { routeOf } from '../../../model/route-of.ts';
import { FlowSteps } from '../flow-steps.ts';
import type { ItlaOptions } from '../options.ts';
import { assignMovers, BestRound } from '../rounds.ts';
import { type Context, openContext } from '../start.ts';
import { ps } from '../steps.ts';
import { netsOnWorstPaths, releaseCandidates } from './candidates.ts';
import { itlaPricing, recordDistribution, recordSelection, recordUpdate } from './itla-steps.ts';
import { Multipliers } from './multipliers.ts';
import { weighWires } from './weights.ts';

const LINE = { time: 1, update: 2, release: 3, price: 4, flow: 5, keep: 6 };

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
      caption: `${lead} timer finds TNS = ${ps(-slacks.latePs)} and WNS = ${ps(slacks.worstPs)}.`,
      curve: { 'Lateness (ps)': slacks.latePs },
    });
  const flow = steps.open && new FlowSteps(context, itlaPricing(kernel), options.runs);
  recordSlacks('Start', 'The');
  if (slacks.latePs === 0) context.notes.push('No endpoint is late, so this method has nothing to do.');

  for (let round = 1; round <= options.rounds && slacks.latePs > 0 && !run.stopped; round++) {
    const phase = `Round ${round}`;
    const last = steps.open && multipliers.ofEndpoint.slice();
    multipliers.update(slacks.pins, slacks.endpoints, slacks.worstPs);
    if (last) {
      const endpoints = Array.from(last, (before, endpoint) => ({
        net: netOf[timer.endpointPins[endpoint]],
        slackPs: slacks.endpoints[endpoint],
        before,
        after: multipliers.ofEndpoint[endpoint],
      }));
      recordUpdate(context, { phase, line: LINE.update }, endpoints, slacks.worstPs);
    }
    weighWires(kernel, timer, multipliers, netOf);
    // Whoever listens may use the timer too, so only now that it has been read.
    run.progress({ phase, fraction: (round - 1) / options.rounds, best: best.layers });
    const nets = netsOnWorstPaths(timer, netOf, slacks.pins, slacks.endpoints, options.endpoints);
    const candidates = releaseCandidates(kernel, nets, options.threshold, slewLimitPs);
    const before = steps.open && kernel.snapshot();
    if (before) {
      recordDistribution(context, { phase, line: LINE.update }, nets, slacks.pins);
      recordSelection(context, { phase, line: LINE.release }, nets.size, candidates, options.threshold);
    }
    await assignMovers(context, { byRuns: options.runs, onPriced: () => flow?.priced({ phase, line: LINE.price }) });
    if (!run.stopped) flow?.solved({ phase, line: LINE.flow });
    slacks = timeLayers(context, timer);
    best.offer(slacks.latePs);
    if (before) recordSlacks(phase, `With ${counted(steps.moved(before).length, 'segment')} moved, the`);
  }
  best.restore();
  steps.open?.record({
    phase: 'Rounds done',
    line: LINE.keep,
    caption: `Keep the best round, with TNS = ${ps(-best.value)}.`,
  });
}

export async function solveItla(task: GridTask, options: ItlaOptions, run: Run): Promise<GridAssignment> {
  const context = await openContext(task, options.start, run);
  await lowerLateness(context, context.setup.timer as Timer, options);
  return { layers: context.kernel.layers(), notes: context.notes };
}
