import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import { clamp, sumOf } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
import type { Bus } from '../model/buses.ts';
import { mergedStyles, pairCost } from '../model/regularity.ts';
import { clusterBits } from '../papers/clustering.ts';
import { BACKBONES, MATCHING } from '../papers/methods.ts';
import { primalDual } from '../papers/primal-dual.ts';
import { startStep } from '../papers/selection-steps.ts';
import { LINE, pseudocodeOf, redrawn } from '../papers/step-parts.ts';
import { finish, prepare, unrecorded } from '../papers/streak.ts';
import type { Ribbon } from '../papers/tracks.ts';
import { ripUp } from './rip-up.ts';

const ROUNDS = { fast: 4, normal: 20, high: 100 };
/** With fewer, rounds are short, and there are up to ten times as many. */
const MANY_GROUPS = 30;

/** The routed bits, and their own and pair costs. Ribbons of one object and style count as one. */
function scoreOf(buses: Bus[], ribbons: Ribbon[]): { bits: number; cost: number } {
  const byFirstBit = new Map(ribbons.map((ribbon) => [ribbon.plan.bits[0], ribbon]));
  const pairCosts = buses.map(({ objects }) => {
    const styles = objects.flatMap((bits) => mergedStyles(bits.flatMap((bit) => byFirstBit.get(bit) ?? [])));
    return sumOf(styles.flatMap((a, i) => styles.slice(0, i).map((b) => pairCost(a, b))));
  });
  return {
    bits: sumOf(ribbons.map(({ size }) => size)),
    cost: sumOf([...ribbons.map(({ cost }) => cost), ...pairCosts]),
  };
}

export const busesAuto = defineAlgorithm({
  id: 'auto',
  kind: 'buses',
  name: 'Auto',
  summary: 'Lays whole objects of like bits, improves them by rip-up, and routes the remaining bits singly.',
  citation: null,
  guarantee:
    'The bits cause no overflow. It routes more bits than streak-post without matching, or as many at no more cost.',
  movesWires: true,
  usesSeed: true,
  options: {
    effort: { ...effortOptions.effort, help: 'More rounds of rip-up give a lower cost.' },
    matching: { ...MATCHING, default: false },
    ...BACKBONES,
  },
  pseudocode: pseudocodeOf(
    [
      'start from streak-pd',
      'in each round, give each object another candidate, and lift what is in its way',
      '  lay the lifted again; undo it all unless more bits are routed, or as many at less cost',
    ],
    true,
  ).with(6, 'for each group with unrouted bits:'),
  async solve(task, { effort, matching, backbones }, run) {
    const selection = await prepare(task, backbones, run);
    const { tracks } = selection;
    await primalDual(selection, unrecorded(run, 0, 0.2));
    run.steps?.add(startStep(selection, 'The primal-dual method'));
    // Making room for whole objects can cost more regularity than splitting them does.
    const split = await clusterBits(selection, true, unrecorded(run, 0.2, 0.3));
    const plain = [...selection.ribbons, ...split];
    for (const ribbon of split) tracks.lay(ribbon, -1);
    const rounds = ROUNDS[effort] * clamp(Math.round(MANY_GROUPS / task.buses.length), 1, 10);
    await ripUp(selection, rounds, new PartRun(run, [0.3, 0.8], true));
    const improved = [...selection.ribbons, ...(await clusterBits(selection, false, new PartRun(run, [0.8, 1], true)))];
    const [own, other] = [improved, plain].map((ribbons) => scoreOf(task.buses, ribbons));
    if ((other.bits - own.bits || own.cost - other.cost) <= 0) return finish(task, tracks, improved, matching, run);
    for (const ribbon of improved) tracks.lay(ribbon, -1);
    for (const ribbon of plain) tracks.lay(ribbon);
    run.steps?.add({
      phase: 'Result',
      line: LINE.cluster,
      caption: `That routes ${counted(own.bits, 'bit')} at a cost of ${digits(own.cost)}. Clustering without any rip-up routes ${digits(other.bits)} at ${digits(other.cost)}, and so is the result.`,
      ...redrawn(improved, plain),
    });
    return finish(task, tracks, plain, matching, run);
  },
});
