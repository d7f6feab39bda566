import type { GridPins } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { Step, StepGraph } from '../../../../core/steps.ts';
import { counted, digits, percent } from '../../../../core/words.ts';
import type { RouterKernel } from '../../../../engine/router.ts';
import { tileXY } from '../../model/geometry.ts';
import type { Draw } from './evolution.ts';
import { forEachRun, type Plane } from './plane.ts';

const TEACHING_PINS = 4;
/** As a share of the grid's half perimeter: long enough to be seen from afar. */
const TEACHING_LENGTH = 0.3;

/** Tells what each round of the router did, to the whole grid and to one net. It only reads the kernel. */
export class RouterSteps {
  private net = -1;

  constructor(
    private readonly pins: GridPins,
    private readonly plane: Plane,
    private readonly kernel: RouterKernel,
    private readonly run: Run,
  ) {}

  planted(): void {
    this.net = this.netToFollow();
    const trees = `Steiner trees join the pins of ${counted(this.kernel.netCount, 'net')} in more than one GCell`;
    this.addRound('Steiner trees', 0, trees);
  }

  monotonicRound(round: number, bend: number): void {
    this.addRound('Monotonic paths', 2, `Round ${round}, at ${digits(bend)} per bend`);
  }

  avoidedBlockages(nets: number): void {
    this.addRound('Blockages', 3, `After a search of the whole grid for ${counted(nets, 'net')}`);
  }

  drawn(round: number, { candidates, picked, chances }: Draw): void {
    const fate = picked.includes(this.net) ? 'is picked' : 'is spared';
    const own = chances[this.net] > 0 ? `has a chance of ${percent(chances[this.net])}, and ${fate}` : 'is not near it';
    this.run.steps?.add({
      phase: 'Rip-up',
      line: 6,
      caption: `Round ${round}: of ${counted(candidates, 'net')} near overflow, the draw picks ${digits(picked.length)}. Net ${this.name} ${own}.`,
      map: this.historyMap(),
      graph: this.tree(),
    });
  }

  rerouted(round: number, margin: number): void {
    this.addRound('Rip-up', 7, `Round ${round}, with A* straying up to ${counted(margin, 'GCell')}`);
  }

  secondStage(): void {
    const caption =
      'Overflow has stalled. So far history could at most double an edge’s cost; from now on it counts squared.';
    this.run.steps?.add({ phase: 'Rip-up', line: 8, caption, map: this.historyMap(), graph: this.tree() });
  }

  repaired(nets: number): void {
    this.addRound('Rip-up', 9, `After rerouting ${counted(nets, 'overflowed net')} without history`);
  }

  refined(pass: number): void {
    this.addRound('Shortening', 10, `Pass ${pass}, without history`);
  }

  private get name(): string {
    return this.pins.nets.names[this.plane.designNet[this.net]];
  }

  /** The net that the user asked for, if it spans tiles; else a long one of a few pins. */
  private netToFollow(): number {
    const { designNet, firstPin, cols, rows } = this.plane;
    const asked = designNet.indexOf(this.run.steps?.followedNet ?? -1);
    if (asked >= 0) return asked;
    const { length } = this.kernel.arrays;
    const unfitness = (net: number): number =>
      Math.abs(firstPin[net + 1] - firstPin[net] - TEACHING_PINS) / TEACHING_PINS +
      Math.abs(length[net] / (TEACHING_LENGTH * (cols + rows)) - 1);
    return designNet.reduce((best, _, net) => (unfitness(net) < unfitness(best) ? net : best), 0);
  }

  private addRound(phase: string, line: number, lead: string): void {
    if (!this.run.steps) return;
    const { overflow, length } = this.kernel.tally();
    const { demand, capacity, length: lengths } = this.kernel.arrays;
    const fill = (edge: number): number => (100 * demand[edge]) / Math.max(this.plane.partsPerTrack, capacity[edge]);
    this.run.steps.add({
      phase,
      line,
      caption: `${lead}: ${counted(length, 'GCell edge')} of wire, and ${counted(overflow, 'track')} of overflow. Net ${this.name} is ${digits(lengths[this.net])} long.`,
      map: this.mapOf('Demand', '% of capacity', fill),
      graph: this.tree(),
      curve: { Overflow: overflow },
    });
  }

  private historyMap(): Step['map'] {
    const { history } = this.kernel.arrays;
    return this.mapOf('History', 'rounds overflowed', (edge) => history[edge]);
  }

  /** Each tile shows the higher of its two edges. */
  private mapOf(title: string, unit: string, valueAt: (edge: number) => number): Step['map'] {
    const tiles = this.plane.cols * this.plane.rows;
    const values = new Float32Array(tiles).map((_, tile) => Math.max(valueAt(2 * tile), valueAt(2 * tile + 1)));
    return { title, unit, values };
  }

  /** The followed net, with its pins marked and its overflowed runs in the bad tone. */
  private tree(): StepGraph {
    const { grid } = this.pins;
    const { firstPin, pinTile, cols } = this.plane;
    const graph: StepGraph = { title: `Net ${this.name}`, place: 'over', nodes: [], edges: [] };
    const nodeOfTile = new Map<number, number>();
    const nodeAt = (tile: number): number => {
      const [x, y] = tileXY(grid, tile);
      if (!nodeOfTile.has(tile)) nodeOfTile.set(tile, graph.nodes.push({ x, y }) - 1);
      return nodeOfTile.get(tile) as number;
    };
    for (const tile of pinTile.subarray(firstPin[this.net], firstPin[this.net + 1])) {
      graph.nodes[nodeAt(tile)].tone = 'focus';
    }
    const { demand, capacity } = this.kernel.arrays;
    forEachRun(grid, this.kernel.edgesOf(this.net), (from, to, direction) => {
      let overflows = false;
      for (let tile = from; tile < to; tile += direction ? cols : 1) {
        overflows ||= demand[2 * tile + direction] > capacity[2 * tile + direction];
      }
      graph.edges.push({ from: nodeAt(from), to: nodeAt(to), tone: overflows ? 'bad' : 'focus' });
    });
    return graph;
  }
}
