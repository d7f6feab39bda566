import { sumOf } from '../../../../core/numbers.ts';
import { counted } from '../../../../core/words.ts';
import { LEAST_GAIN } from './rounds.ts';
import { worstNets } from './selection.ts';
import type { Context } from './start.ts';
import { ps } from './steps.ts';

const MOST_PASSES = 20;
const NETS_TOLD = 6;

export interface Repair {
  by: 'slew' | 'delay';
  limitPs: number;
  line: number;
  share: [from: number, to: number];
}

/** Per net, its sinks above the limit. */
export function violationsByNet({ kernel }: Context, by: Repair['by'], limitPs: number): Int32Array {
  const { firstPin, sinkPs, sinkSlewPs } = kernel.arrays;
  const values = by === 'slew' ? sinkSlewPs : sinkPs;
  const counts = new Int32Array(kernel.netCount);
  for (let net = 0; net < counts.length; net++)
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) if (values[pin] > limitPs) counts[net]++;
  return counts;
}

/** Walks the worst path of each violating net, as wasm/incremental/repair.ts does it, pass after pass. */
export async function repairViolations(context: Context, { by, limitPs, line, share }: Repair): Promise<void> {
  const { kernel, run, steps } = context;
  const { exports, arrays } = kernel;
  const worst = by === 'slew' ? arrays.worstSlewPs : arrays.worstPs;
  const label = by === 'slew' ? 'Slew violations' : 'Delay violations';
  const [value, limit] =
    by === 'slew' ? ['Slw_{sink}(P_{critical})', 'Slw_{c}'] : ['the delay t(p_{c}) of its worst path', 'T_{0}'];
  let counts = violationsByNet(context, by, limitPs);
  let told = 0;
  arrays.viaPrice.fill(0);
  for (let pass = 1; pass <= MOST_PASSES && sumOf(counts) > 0 && !run.stopped; pass++) {
    const phase = `Post optimization ${pass}`;
    const [lifts, swaps] = [exports.lifts.value, exports.swaps.value];
    for (const net of worstNets(kernel, by === 'slew' ? counts : worst.map((value) => value - limitPs))) {
      if (await run.shouldStop()) break;
      const before = worst[net];
      const nodes = steps.open ? kernel.wiresOf([net]) : [];
      const layers = nodes.map((node) => arrays.layer[node]);
      exports.repairNet(net, by === 'slew', limitPs);
      if (!steps.open || worst[net] === before || (told++ >= NETS_TOLD && net !== run.steps?.followedNet)) continue;
      const moved = nodes.filter((node, i) => arrays.layer[node] !== layers[i]);
      const caption = `In net ${kernel.problem.nets.names[net]}, lifting or swapping ${counted(moved.length, 'segment')} takes ${value} from ${ps(before)} to ${ps(worst[net])}, against ${limit} = ${ps(limitPs)}.`;
      steps.record({
        phase,
        line,
        caption,
        highlights: [{ tone: 'focus', label: 'Moved', wires: steps.wires(moved) }],
      });
    }
    const before = sumOf(counts);
    counts = violationsByNet(context, by, limitPs);
    const left = sumOf(counts);
    steps.open?.record({
      phase,
      line,
      caption: `Moving ${counted(exports.lifts.value - lifts, 'wire')} to free tracks and making ${counted(exports.swaps.value - swaps, 'swap')} leaves ${counted(left, 'sink')} above the limit.`,
      curve: { [label]: left },
    });
    run.progress({ phase, fraction: share[1] - (share[1] - share[0]) / 2 ** pass, best: () => kernel.layers() });
    if (before - left < LEAST_GAIN * before) break;
  }
}
