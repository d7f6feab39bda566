import { NO_LAYER } from '../../../../core/layers.ts';
import type { Highlight, Step, StepGraph } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import type { Turn } from '../../../../engine/coala.ts';
import { EAST, NORTH } from '../../model/grid.ts';
import { describeTile } from '../working/words.ts';
import * as tables from './coala-tables.ts';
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
      map: scored > 0 ? this.map('Highest obstacle score S', 'of 7', highest) : undefined,
    });
    this.poured();
  }

  /** The tile whose upper layers leave most to the lowest of a direction. */
  private poured(): void {
    const { prediction, directions } = this.kernel.arrays;
    const { grid } = this.kernel.problem;
    let best = { tile: 0, direction: 0, layer: 0, units: -1 };
    for (const direction of [EAST, NORTH]) {
      const layer = directions.findIndex((ways) => (ways & (1 << direction)) !== 0);
      for (let tile = 0; tile < grid.cols * grid.rows; tile++) {
        const units = prediction[2 * (tile * grid.layers + layer) + direction];
        if (units > best.units) best = { tile, direction, layer, units };
      }
    }
    const { tile, direction, layer, units } = best;
    this.add({
      phase: 'Prediction map',
      line: LINE.predict,
      caption: `The demand prediction map pours each tile’s 2D demand into the layers of its direction, from the top. At ${describeTile(grid, tile)}, that leaves ${counted(units, 'unit')} for layer ${layer + 1}.`,
      table: tables.pouring(this.kernel, tile, direction),
      map: this.need(layer).map,
    });
  }

  opened(layer: number, vias: number): void {
    const phase = `Layer ${layer + 1}`;
    const isClosed = this.kernel.arrays.directions[layer] === 0;
    const rising =
      layer === 0
        ? 'The pins on layer 1 are the first endpoints in S_{ep}, and their segments the first candidates in S_{seg}'
        : `Via assignment: ${counted(vias, 'via rises', 'vias rise')} from the endpoints in S_{ep} to layer ${layer + 1}, before any wire is placed there`;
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
    const who =
      round === 1
        ? 'Complete segment assignment: of the candidates in S_{seg}'
        : 'Their far ends have joined S_{ep}. Of the new candidates';
    this.add({
      phase: `Layer ${layer + 1}`,
      line: LINE.whole,
      caption: `${who}, ${digits(placed)} ${placed === 1 ? 'fits' : 'fit'} whole on layer ${layer + 1}.`,
      table: tables.wholeSegments(this.kernel, turns),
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
        caption: `Fragmented segment assignment: ${counted(placed, 'fragment')} of the remaining candidates ${placed === 1 ? 'runs' : 'run'} from an endpoint in S_{ep} up to a full tile.`,
        table: tables.fragments(this.kernel, turns),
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
    this.add({
      phase: 'Rerouting',
      line: LINE.strip,
      caption,
      ...(unplaced > 0 && { graph, table: tables.connections(this.kernel) }),
    });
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
    const map = this.map(`Predicted demand on layer ${layer + 1}`, 'half tracks', (base) => needOf(base + layer));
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
}
