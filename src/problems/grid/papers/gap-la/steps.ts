import type { Run } from '../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import type { Highlight, Step } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { rowOf, short } from '../../../../core/working.ts';
import { Job } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { Slacks } from '../../../../timing/inputs/timing-analysis.ts';
import { pinCount, tileOf, tileXY } from '../../model/geometry.ts';
import { TreeSteps } from '../tree-steps.ts';
import { type DelayNotation, delayDp } from '../working/delay-dp.ts';
import { showChoice, showFilling } from '../working/dp-steps.ts';
import { brief, describeTile, RANKS_SHOWN } from '../working/words.ts';
import { type Criticality, type Group, MIDPOINT, pathCounts, STEEPNESS, sinkWeight, wnsOf } from './criticality.ts';

/** Beyond the last of each group, about this many batches get a step. */
const BATCHES_RECORDED = 40;
const MOST_LIT = 300;

function notationOf({ kernel: { arena }, tree }: TreeSteps): DelayNotation {
  return {
    name: 'getSubtreeCandidate',
    layer: 'l',
    entry: (vertex, layer) => `f_{${vertex},${layer}}`,
    meaning:
      'f_{i,l} is the cost in ps of the subtree of v_{i} and its edge to the parent, on layer l. dlc is their capacitance, and ur the estimated resistance upstream.',
    weight: 'w^{d}',
    terms: ({ ownFf }) => [
      [`w^{cap} · C = ${short(arena.loadWeights[tree])} · ${short(ownFf)}`, arena.loadWeights[tree] * ownFf],
    ],
    rest: 'Congestion, vias and via delay',
    remarks({ node, ownFf, downFf }, cost) {
      const [upstream, load] = [arena.nodeUpstreams[node], ownFf + downFf];
      const sum = `${short(cost)} + ${short(upstream)} · ${short(load)} = ${short(cost + upstream * load)}`;
      return [`Its parent ranks it by the look-ahead f′ = f + (w^{d} · ur) · dlc = ${sum}`];
    },
  };
}

/** Equation (4) for each sink of a net. */
function sinkWeights(
  { kernel, net, name }: TreeSteps,
  analysis: Slacks,
): Pick<Step, 'caption' | 'table' | 'highlights'> {
  const { grid, nets } = kernel.problem;
  const wnsPs = wnsOf(analysis);
  const pins = Array.from({ length: pinCount(nets, net) }, (_, i) => nets.firstPin[net] + i);
  const sinks = pins.filter((pin) => kernel.sinks.tapOf[pin] >= 0);
  const timed = sinks.filter((pin) => analysis.pinSlackPs[pin] < Infinity);
  const rows = timed
    .sort((a, b) => analysis.pinSlackPs[a] - analysis.pinSlackPs[b])
    .slice(0, RANKS_SHOWN)
    .map((pin) => {
      const [slack, tile] = [analysis.pinSlackPs[pin], tileOf(grid, nets.pinPoint[pin])];
      const text = short(sinkWeight(slack, wnsPs));
      const share = wnsPs < 0 ? `(${short(slack)}) / (${short(wnsPs)})` : '0';
      const working = [
        'w_{pin} = 1 / (1 + exp(−k · (slack / WNS − b)))',
        `= 1 / (1 + exp(−${STEEPNESS} · (${share} − ${MIDPOINT}))) = ${text}`,
      ];
      return rowOf([describeTile(grid, tile), short(slack), { text, working }], { points: [tileXY(grid, tile)] });
    });
  return {
    caption: `Net ${name} has ${counted(sinks.length, 'sink')}, each with a weight w_{pin} by its slack. An edge takes the largest weight beyond it as its w^{d}.`,
    highlights: [{ tone: 'focus', nets: [net] }],
    table: { title: 'The weights of its timed sinks', columns: ['Sink', 'Slack (ps)', 'w_{pin}'], rows },
  };
}

/** Records what `gap-la` does. The result is the same without it. */
export class GapLaSteps {
  private readonly followed: TreeSteps;
  private readonly stride: number;
  private batches = 0;

  constructor(
    private readonly kernel: GridKernel,
    run: Run,
    analysis: Slacks,
    groups: Group[],
    batchSize: number,
  ) {
    const nets = groups.flatMap((group) => group.nets);
    this.followed = TreeSteps.following(kernel, Int32Array.from(nets), run);
    this.stride = Math.ceil(nets.length / batchSize / BATCHES_RECORDED);
    const of = (criticality: Criticality): number[] =>
      groups.flatMap((group) => (group.criticality === criticality ? group.nets : []));
    const [critical, semiCritical] = [of('critical'), of('semi-critical')];
    const counts = pathCounts(analysis);
    const { names } = kernel.problem.nets;
    const failing = analysis.endpoints.filter(({ slackPs }) => slackPs < 0).length;
    const phase = 'Criticality';
    const worst = failing > 0 ? `: WNS = −${brief(-wnsOf(analysis))} ps` : '';
    run.steps?.add({
      phase,
      line: 0,
      caption: `At r_{avg} and c_{avg}, ${counted(failing, 'endpoint')} would be late${worst}.`,
    });
    run.steps?.add({
      phase,
      line: 1,
      caption: `N_{c}, on more than th = 3 critical paths, has ${counted(critical.length, 'net')}. N_{s}, the others with a slack below 0.7 · WNS, has ${counted(semiCritical.length, 'net')}. The rest are N_{n}.`,
      highlights: [
        { tone: 'bad', label: 'Critical', nets: critical.slice(0, MOST_LIT) },
        { tone: 'focus', label: 'Semi-critical', nets: semiCritical.slice(0, MOST_LIT) },
      ],
      table: {
        title: 'The first nets in order',
        note: 'A net’s criticality counts the critical paths through it: the worst path of each endpoint whose slack is below 0.7 · WNS.',
        columns: ['Net', 'Criticality', 'Slack (ps)'],
        rows: nets.slice(0, RANKS_SHOWN).map((net) => ({
          cells: [
            names[net],
            counts[net],
            Number.isFinite(analysis.netSlackPs[net]) ? short(analysis.netSlackPs[net]) : '–',
          ],
          about: { nets: [net] },
        })),
      },
    });
    run.steps?.add({ phase, line: 2, ...sinkWeights(this.followed, analysis) });
  }

  /** If the followed net is in this batch, shows its table at the frozen demand. */
  beforeBatch(nets: Int32Array): void {
    const { followed, kernel } = this;
    if (!nets.includes(followed.tree)) return;
    kernel.shareOnce(Job.Spans, [followed.tree], 1);
    const phase = `Net ${followed.name}`;
    const dp = delayDp(followed, notationOf(followed));
    showFilling(followed, dp, { phase, line: 4 });
    const lead = 'traceBackSolution, with each straight run on one layer';
    showChoice(followed, dp, { phase, line: 5 }, lead, kernel.layers(kernel.arena.nextLanes));
  }

  afterBatch({ criticality }: Group, nets: Int32Array, endsGroup: boolean): void {
    if (this.batches++ % this.stride !== 0 && !endsGroup) return;
    const batch: Highlight = { tone: 'focus', label: 'This batch', nets: [...nets.subarray(0, MOST_LIT)] };
    const { inputLayers } = this.kernel.problem;
    const layers = this.kernel.layers().map((layer, node) => (layer === NO_LAYER ? inputLayers[node] : layer));
    const kind = criticality === 'other' ? 'non-critical' : criticality;
    this.followed.add(
      {
        phase: `${kind[0].toUpperCase()}${kind.slice(1)} nets`,
        line: 6,
        caption: `Batch ${this.batches} adds ${counted(nets.length, `${kind} net`)} to the demand.`,
        highlights: [batch],
      },
      layers,
    );
  }
}
