import { NO_LAYER } from '../../../../core/layers.ts';
import type { Highlight, Step, StepGraph, StepTable } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import type { Turn } from '../../../../engine/coala.ts';
import { EAST, NORTH } from '../../model/grid.ts';
import { TileSteps } from './tile-steps.ts';

const LINE = { cut: 0, predict: 1, vias: 3, whole: 4, fragments: 5, carry: 6, strip: 7, join: 8 };
const MOST_CONNECTIONS_DRAWN = 30;
const MOST_WIRES_LIT = 400;

export class CoalaSteps extends TileSteps {
  cut(segments: number): void {
    const { obstacles } = this.kernel.arrays;
    const { layers } = this.kernel.problem.grid;
    const scored = obstacles.reduce((count, score) => count + Number(score > 0), 0);
    const highest = (base: number): number => Math.max(...obstacles.subarray(base, base + layers));
    this.add({
      phase: 'Segments',
      line: LINE.cut,
      caption: `Forget the layers: pins, branches and bends cut the trees into ${counted(segments, 'straight segment')}.${scored > 0 ? ` Obstacles lie in ${counted(scored, 'GCell')} of all the layers.` : ''}`,
      map: scored > 0 ? this.map('Highest obstacle score', 'of 7', highest) : undefined,
    });
  }

  opened(layer: number, vias: number): void {
    const phase = `Layer ${layer + 1}`;
    const isClosed = this.kernel.arrays.directions[layer] === 0;
    const rising =
      layer === 0
        ? 'The pins on layer 1 are the first live ends'
        : `${counted(vias, 'via rises', 'vias rise')} from live ends to layer ${layer + 1}, before any wire is placed there`;
    const caption = `${rising}.${isClosed ? ' This layer takes no wires.' : ''}`;
    this.add({ phase, line: LINE.vias, caption, map: isClosed ? undefined : this.roomMap(layer) });
    if (isClosed) return;
    const { map, needy } = this.need(layer);
    const need = `Even with the layers above them full, ${counted(needy, 'GCell')} would have wire left over for layer ${layer + 1}.`;
    if (needy > 0) this.add({ phase, line: LINE.predict, caption: need, map });
  }

  placedWhole(layer: number, round: number, placed: number): void {
    const turns = this.kernel.turns();
    if (turns.length === 0 || (placed === 0 && round > 1)) return;
    const who = round === 1 ? 'Of the segments with a live end' : 'Their far ends are live now. Of the new candidates';
    this.add({
      phase: `Layer ${layer + 1}`,
      line: LINE.whole,
      caption: `${who}, ${digits(placed)} ${placed === 1 ? 'fits' : 'fit'} whole on layer ${layer + 1}.`,
      table: this.queue('The first in the queue', 'Net placed', turns, (merit) => `${merit}%`),
      highlights: this.lit(turns, 'Placed'),
    });
  }

  placedFragments(layer: number, placed: number): void {
    const phase = `Layer ${layer + 1}`;
    const turns = this.kernel.turns();
    if (placed > 0) {
      this.add({
        phase,
        line: LINE.fragments,
        caption: `${counted(placed, 'fragment')} of segments that do not fit whole ${placed === 1 ? 'runs' : 'run'} from a live end up to a full GCell.`,
        table: this.queue('The first fragments', 'Gain', turns, digits),
        highlights: this.lit(turns, 'Fragment'),
        map: this.roomMap(layer),
      });
    }
    const { map, needy } = this.need(layer);
    const caption = `Layer ${layer + 1} has taken less than it had to in ${counted(needy, 'GCell')}, so not all their wire will find a layer.`;
    if (needy > 0) this.add({ phase, line: LINE.carry, caption, map });
  }

  stripped(unplaced: number, segments: number): void {
    const connections = this.kernel.connections();
    const graph: StepGraph = { title: 'The first loose ends to join', place: 'over', nodes: [], edges: [] };
    for (let at = 0; at < Math.min(connections.length, 3 * MOST_CONNECTIONS_DRAWN); at += 3) {
      const [net, from, to] = connections.subarray(at);
      this.join(graph, from, to, { tone: 'bad', dashed: true, about: { nets: [net] } });
    }
    const caption =
      unplaced === 0
        ? 'Every segment has found a layer, so no wire moves.'
        : `${digits(unplaced)} of ${counted(segments, 'segment')} found no layer. Without their fragments and vias, the nets lack ${counted(connections.length / 3, 'connection')}.`;
    this.add({ phase: 'Rerouting', line: LINE.strip, caption, graph: unplaced > 0 ? graph : undefined });
  }

  /** `nets` has the net of each connection that was made. */
  joined(nets: number[], margin: number, tolerance: number | null): void {
    if (nets.length === 0) return;
    const box = margin === 0 ? 'Within their boxes' : `Up to ${counted(margin, 'GCell')} outside their boxes`;
    const allowed = tolerance === null ? 'any overflow' : `${counted(tolerance, 'unit')} of overflow`;
    const left = this.kernel.connections().length / 3;
    this.add({
      phase: 'Rerouting',
      line: LINE.join,
      caption: `${box}, and tolerating ${allowed}, A* makes ${counted(nets.length, 'connection')}; ${digits(left)} to go.`,
      graph: this.routes([...new Set(nets)]),
    });
  }

  finished(): void {
    const { total, map } = this.overflow();
    const caption = `Every net is whole, with a GCell overflow of ${digits(total)}.`;
    this.add({ phase: 'Result', line: LINE.join, caption, map: total > 0 ? map : undefined });
  }

  private roomMap(layer: number): Step['map'] {
    const { room } = this.kernel.arrays;
    return this.map(`Room left on layer ${layer + 1}`, 'half tracks', (base) => Math.max(0, room[base + layer]));
  }

  private need(layer: number): { map: Step['map']; needy: number } {
    const { prediction } = this.kernel.arrays;
    const needOf = (point: number): number =>
      Math.max(0, prediction[2 * point + EAST]) + Math.max(0, prediction[2 * point + NORTH]);
    const map = this.map(`Layer ${layer + 1} must still take`, 'half tracks', (base) => needOf(base + layer));
    return { map, needy: map.values.reduce((count, value) => count + Number(value > 0), 0) };
  }

  private lit(turns: Turn[], label: string): Highlight[] | undefined {
    if (this.followed !== null) return undefined;
    const { layers } = this.kernel.arrays;
    const wires = turns.flatMap(({ nodes }) => nodes).slice(0, MOST_WIRES_LIT);
    const highlights: Highlight[] = [
      { tone: 'good', label, wires: wires.filter((node) => layers[node] !== NO_LAYER) },
      { tone: 'bad', label: 'Must wait', wires: wires.filter((node) => layers[node] === NO_LAYER) },
    ];
    return highlights.filter(({ wires }) => wires?.length);
  }

  private queue(title: string, meritName: string, turns: Turn[], meritText: (merit: number) => string): StepTable {
    const rows = turns.map(({ net, nodes, isResidual, merit, outcome }) => ({
      cells: [this.kernel.problem.nets.names[net], isResidual ? 'yes' : 'no', meritText(merit), nodes.length, outcome],
      cellTones: [null, null, null, null, outcome === 'placed' ? ('good' as const) : ('bad' as const)],
      about: { wires: nodes },
    }));
    return { title, columns: ['Net', 'Remainder', meritName, 'Length', 'Outcome'], rows };
  }
}
