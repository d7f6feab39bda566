import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import { resolveSettings } from '../../../core/settings.ts';
import { type Attempt, isSwitchbox, type RoutingProblem } from '../papers/attempt.ts';
import { channelDensity, NO_NET } from '../papers/channel.ts';
import { greedyOptions, routeGreedily } from '../papers/greedy/greedy-channel.ts';
import { routeLeftEdge } from '../papers/left-edge/left-edge.ts';
import { otcAtm, routeAnywhere } from '../papers/over-the-cell/stack/atm.ts';
import { otcTbc, routeTargets } from '../papers/over-the-cell/stack/tbc.ts';
import { routeSwitchbox, switchboxOptions } from '../papers/tang/switchbox.ts';
import { compareWirings } from '../papers/wiring.ts';
import { layoutOf } from '../papers/wiring-layout.ts';
import { negotiate } from './negotiation.ts';

export interface NamedAttempt extends Attempt {
  router: string;
}

const NEGOTIATION = 'negotiated rip-up';
/** Columns times tracks, at a work factor of 1. In a larger channel negotiation would seldom finish. */
const MAX_NEGOTIATED_AREA = 1200;
/** Negotiation tries the density and this many heights above it. */
const EXTRA_HEIGHTS = 2;
/** How much longer negotiation goes on where no other router has joined every net. */
const WORK_FACTOR_IF_INCOMPLETE = 4;

function isComplete({ wiring }: Attempt): boolean {
  return wiring.openNets.length === 0;
}

async function routeChannel(channel: RoutingProblem, workFactor: number, run: Run): Promise<NamedAttempt[]> {
  const greedy = await routeGreedily(channel, resolveSettings(greedyOptions, {}), new PartRun(run, [0, 0.3], true));
  const attempts: NamedAttempt[] = [{ ...greedy, router: 'greedy-channel' }];
  for (const doglegs of [false, true]) {
    const attempt = routeLeftEdge(channel, doglegs, run);
    if (attempt) attempts.push({ ...attempt, router: doglegs ? 'left-edge' : 'left-edge without doglegs' });
  }
  const density = channelDensity(channel);
  if (density === 0 || channel.top.length * density > MAX_NEGOTIATED_AREA * workFactor) return attempts;
  const highest = Math.min(density + EXTRA_HEIGHTS, ...attempts.map(({ wiring }) => wiring.tracks));
  for (let tracks = density; tracks <= highest && !(await run.shouldStop()); tracks++) {
    const side = new Int32Array(tracks).fill(NO_NET);
    const attempt = await negotiate(
      { ...channel, left: side, right: side },
      2,
      workFactor,
      new PartRun(run, [0.3, 1], true),
    );
    if (isComplete(attempt)) return [...attempts, { ...attempt, router: NEGOTIATION }];
  }
  return attempts;
}

async function routeBox(box: RoutingProblem, workFactor: number, run: Run): Promise<NamedAttempt[]> {
  const hybrid = await routeSwitchbox(box, resolveSettings(switchboxOptions, {}), new PartRun(run, [0, 0.3], true));
  const attempts: NamedAttempt[] = [{ ...hybrid, router: 'tang-switchbox' }];
  if (await run.shouldStop()) return attempts;
  const granted = isComplete(hybrid) ? workFactor : WORK_FACTOR_IF_INCOMPLETE * workFactor;
  const negotiated = await negotiate(box, box.rules.layerCount, granted, new PartRun(run, [0.3, 1], true));
  return [...attempts, { ...negotiated, router: NEGOTIATION }];
}

/** Those that keep the pins on the tracks that the stack gives them. */
const STACK_ROUTERS = [
  { router: otcTbc, route: routeTargets },
  { router: otcAtm, route: routeAnywhere },
];

export function refuseAuto(problem: RoutingProblem): string | null {
  const reasons = problem.stack ? STACK_ROUTERS.map(({ router }) => router.refusal?.(problem, {})) : [null];
  return reasons.every(Boolean)
    ? `No router of stacks applies. ${STACK_ROUTERS.map(({ router }, i) => `${router.id}: ${reasons[i]}`).join(' ')}`
    : null;
}

async function routeStack(stack: RoutingProblem, _: number, run: Run): Promise<NamedAttempt[]> {
  const attempts: NamedAttempt[] = [];
  for (const { router, route } of STACK_ROUTERS.filter((own) => !own.router.refusal?.(stack, {}))) {
    const { wiring, trace } = await route(stack, run);
    attempts.push({ wiring: { ...wiring, vias: layoutOf(stack, wiring).vias.net.length }, trace, router: router.id });
  }
  return attempts;
}

/** The attempts of every router that applies, the best first. */
export async function rankRoutings(problem: RoutingProblem, workFactor: number, run: Run): Promise<NamedAttempt[]> {
  const attempts = await (problem.stack ? routeStack : isSwitchbox(problem) ? routeBox : routeChannel)(
    problem,
    workFactor,
    run,
  );
  return attempts.sort((a, b) => compareWirings(a.wiring, b.wiring, problem.top.length));
}
