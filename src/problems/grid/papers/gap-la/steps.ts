import type { Run } from '../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import type { Highlight } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { Job } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { Slacks } from '../../../../timing/inputs/timing-analysis.ts';
import { brief, TreeSteps } from '../tree-steps.ts';
import { type Criticality, type Group, pathCounts, wnsOf } from './criticality.ts';

/** Beyond the last of each group, about this many batches get a step. */
const BATCHES_RECORDED = 40;
const MOST_LIT = 300;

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
    const worst = failing > 0 ? `, the worst by ${brief(-wnsOf(analysis))} ps` : '';
    run.steps?.add({
      phase,
      line: 0,
      caption: `On average layers, ${counted(failing, 'endpoint')} would be late${worst}.`,
    });
    run.steps?.add({
      phase,
      line: 1,
      caption: `Critical, on more than 3 of the worst paths: ${counted(critical.length, 'net')}. Semi-critical, with a slack near the worst: ${counted(semiCritical.length, 'net')}.`,
      highlights: [
        { tone: 'bad', label: 'Critical', nets: critical.slice(0, MOST_LIT) },
        { tone: 'focus', label: 'Semi-critical', nets: semiCritical.slice(0, MOST_LIT) },
      ],
      table: {
        title: 'The first nets in order',
        columns: ['Net', 'Worst paths', 'Slack (ps)'],
        rows: nets.slice(0, 20).map((net) => ({
          cells: [
            names[net],
            counts[net],
            Number.isFinite(analysis.netSlackPs[net]) ? brief(analysis.netSlackPs[net]) : '–',
          ],
          about: { nets: [net] },
        })),
      },
    });
  }

  /** If the followed net is in this batch, shows its table at the frozen demand. */
  beforeBatch(nets: Int32Array): void {
    const { followed, kernel } = this;
    if (!nets.includes(followed.tree)) return;
    kernel.shareOnce(Job.Spans, [followed.tree], 1);
    const phase = `Net ${followed.name}`;
    followed.showCosts(kernel.readTable(followed.tree), 'delay, load, vias and congestion (ps)', phase, 4);
    followed.showChoice(phase, 5, 'With each straight run on one layer', kernel.layers(kernel.arena.nextLanes));
  }

  afterBatch({ criticality }: Group, nets: Int32Array, endsGroup: boolean): void {
    if (this.batches++ % this.stride !== 0 && !endsGroup) return;
    const batch: Highlight = { tone: 'focus', label: 'This batch', nets: [...nets.subarray(0, MOST_LIT)] };
    const { inputLayers } = this.kernel.problem;
    const layers = this.kernel.layers().map((layer, node) => (layer === NO_LAYER ? inputLayers[node] : layer));
    this.followed.add(
      {
        phase: `${criticality[0].toUpperCase()}${criticality.slice(1)} nets`,
        line: 6,
        caption: `Batch ${this.batches} adds ${counted(nets.length, `${criticality === 'other' ? 'ordinary' : criticality} net`)} to the demand.`,
        highlights: [batch],
      },
      layers,
    );
  }
}
