import type { GridPins } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { Named, Step, StepGraph } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { rowOf } from '../../../../core/working.ts';
import type { Costs, RouterKernel } from '../../../../engine/router.ts';
import { tileXY } from '../../model/geometry.ts';
import { describeEdge, describeTile, RANKS_SHOWN, rounded } from '../working/words.ts';
import { type Draw, scoreOf, VIOLATION_WEIGHT } from './evolution.ts';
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
    this.addRound('CFOMR', 2, `Monotonic round ${round}, at ${digits(bend)} per bend`);
  }

  avoidedBlockages(nets: number): void {
    this.addRound('Blockages', 3, `After a search of the whole grid for ${counted(nets, 'net')}`);
  }

  /** Equations (7) to (9) on the edges with the most history. */
  priced(round: number, { stage, round: k, penalty, slope }: Costs): void {
    if (!this.run.steps) return;
    const { demand, capacity, history } = this.kernel.arrays;
    const { partsPerTrack } = this.plane;
    const { grid } = this.pins;
    const overflowed: number[] = [];
    for (let edge = 0; edge < demand.length; edge++) if (demand[edge] > capacity[edge]) overflowed.push(edge);
    if (overflowed.length === 0) return;
    const edges = overflowed.sort((a, b) => history[b] - history[a]).slice(0, RANKS_SHOWN);
    const rows = edges.map((edge) => {
      const [asked, given, past] = [demand[edge] / partsPerTrack, capacity[edge] / partsPerTrack, history[edge]];
      const excess = asked + 1 - given - 0.5 / partsPerTrack;
      const present = 1 + penalty / (1 + Math.exp(-slope * excess));
      const text = rounded(present * (1 + (stage === 'second' ? (past / (Math.log(k) + 1)) ** 2 : past / k)));
      const working = [
        `With one more wire, demand − capacity counts as ${rounded(excess)}`,
        `p_{e} = 1 + penalty / (1 + exp(−slope · ${rounded(excess)})) = 1 + ${penalty} / (1 + exp(−${rounded(slope)} · ${rounded(excess)})) = ${rounded(present)}`,
        stage === 'second'
          ? `c_{e} = (1 + (h_{e} / (log k + 1))^{2}) · p_{e} = (1 + (${past} / (log ${k} + 1))^{2}) · ${rounded(present)} = ${text}`
          : `c_{e} = (1 + h_{e} / k) · p_{e} = (1 + ${past} / ${k}) · ${rounded(present)} = ${text}`,
      ];
      const name = `${describeTile(grid, edge >> 1)} ${edge & 1 ? 'north' : 'east'}`;
      return rowOf([name, rounded(asked), rounded(given), past, { text, working }], {
        points: [tileXY(grid, edge >> 1)],
      });
    });
    this.run.steps.add({
      phase: `Rip-up ${round}`,
      line: 5,
      caption: `Iteration k = ${round} adds 1 to the history h_{e} of ${counted(overflowed.length, 'overflowed edge')}, such as ${describeEdge(grid, edges[0])}.`,
      map: this.historyMap(),
      table: { title: 'The cost c_{e} of one more wire', columns: ['Edge', 'Dem.', 'Cap.', 'h_{e}', 'c_{e}'], rows },
    });
  }

  drawn(round: number, { candidates, draws, picked, chances }: Draw): void {
    if (!this.run.steps) return;
    const { arrays } = this.kernel;
    const { violations, halfBends, length, steinerLength, firstPin } = arrays;
    const places = [...candidates.keys()].sort((a, b) => chances[candidates[b]] - chances[candidates[a]]);
    const rows = places.slice(0, RANKS_SHOWN).map((place) => {
      const net = candidates[place];
      const text = rounded(scoreOf(arrays, net, round));
      const quality = `${halfBends[net] / 2} / ${firstPin[net + 1] - firstPin[net]} + ${length[net]} / ${steinerLength[net]}`;
      const working = [
        'Quality_Cost = bends / pins + length / that of the Steiner tree',
        violations[net] > 0
          ? `score = ω / (#vio · log(k + 1)) + Quality_Cost = ${VIOLATION_WEIGHT * round} / (${violations[net]} · log ${round + 1}) + ${quality} = ${text}`
          : `With #vio = 0, score = Quality_Cost = ${quality} = ${text}`,
      ];
      const draw = { text: rounded(draws[place]), tone: chances[net] > draws[place] ? ('good' as const) : null };
      return rowOf([this.nameOf(net), violations[net], { text, working }, rounded(chances[net]), draw]);
    });
    const fate = picked.includes(this.net) ? 'is ripped up' : 'is spared';
    const own =
      chances[this.net] > 0 ? `has a norm_score of ${rounded(chances[this.net])}, and ${fate}` : 'is not near it';
    this.run.steps.add({
      phase: `Rip-up ${round}`,
      line: 6,
      caption: `Simulated evolution: of ${counted(candidates.length, 'net')} near overflow, the draw picks ${digits(picked.length)}. Net ${this.name} ${own}.`,
      map: this.historyMap(),
      graph: this.tree(),
      names: this.names(),
      table: {
        title: 'The nets of highest score',
        note: '#vio counts a net’s overflowed edges. Scores are scaled to lie from 0.1 to 0.9, and a net is ripped up if that beats the random r.',
        columns: ['Net', '#vio', 'score', 'norm', 'r'],
        rows,
      },
    });
  }

  rerouted(round: number, margin: number): void {
    this.addRound(`Rip-up ${round}`, 7, `After maze routing, straying up to ${counted(margin, 'GCell')}`);
  }

  secondStage(): void {
    const caption =
      'Overflow has stalled, and the second stage begins. So far h_{e} could at most double the cost of an edge; from now on it counts squared.';
    this.run.steps?.add({ phase: 'Second stage', line: 8, caption, map: this.historyMap(), graph: this.tree() });
  }

  repaired(nets: number): void {
    this.addRound('Repair', 9, `After rerouting ${counted(nets, 'overflowed net')} without history`);
  }

  refined(pass: number): void {
    this.addRound('Shortening', 10, `Pass ${pass}, without history`);
  }

  private get name(): string {
    return this.nameOf(this.net);
  }

  private nameOf(net: number): string {
    return this.pins.nets.names[this.plane.designNet[net]];
  }

  /** The followed net has no wires in the picture yet, so its label goes to its pins. */
  private names(): Named[] {
    const { firstPin, pinTile } = this.plane;
    const tiles = pinTile.subarray(firstPin[this.net], firstPin[this.net + 1]);
    return [{ text: `net ${this.name}`, points: Array.from(tiles, (tile) => tileXY(this.pins.grid, tile)) }];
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
      names: this.names(),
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
