import { isPropagatedFrom } from './inputs/constraints.ts';
import { FALL, RISE } from './inputs/library.ts';
import type { ClockSummary } from './inputs/timing-analysis.ts';
import type { Arrivals } from './paths/arrivals.ts';
import type { Model } from './paths/model.ts';

/** Each clock with the range of its latencies, over the edges at which registers launch. */
export function clockSummaries({ linked, paths, constraints }: Model, late: Arrivals): ClockSummary[] {
  const ranges: ClockSummary['latencyPs'][] = constraints.clocks.map(() => null);
  const launching = linked.plans.map((plan) => plan?.cell.arcs.filter(({ launches }) => launches) ?? []);
  for (const instance of linked.registers) {
    for (const { from, sense } of launching[linked.netlist.circuit.cellOf[instance]]) {
      const pin = linked.pinOf(instance, from);
      for (const state of pin < 0 ? [] : paths.clocks.at(2 * pin + (sense === 'falling' ? FALL : RISE))) {
        const { clock } = paths.tags.all[paths.tag[state]];
        const ps = late.ps[paths.clocks.seen(state)];
        ranges[clock] ??= [ps, ps];
        const range = ranges[clock];
        range[0] = Math.min(range[0], ps);
        range[1] = Math.max(range[1], ps);
      }
    }
  }
  return constraints.clocks.flatMap(({ name, period, sources, isReplaced }, clock) => {
    const latencyPs = ranges[clock];
    const propagated = isPropagatedFrom(constraints, clock, sources[0]);
    const skewPs = latencyPs && latencyPs[1] - latencyPs[0];
    return isReplaced ? [] : [{ name, periodPs: period, propagated, latencyPs, skewPs }];
  });
}
