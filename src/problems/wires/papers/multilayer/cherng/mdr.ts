import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { clearingStep } from '../../clear-layers.ts';
import { repair } from '../chang/saturation.ts';
import { CHERNG } from '../citations.ts';
import { type Attempt, defineMultilayer, STOPPED } from '../define-multilayer.ts';
import type { SegmentView } from '../segments.ts';
import { aboutSegments, litCandidates, litSegments, stateOf } from '../steps.ts';
import { type LayerOrder, orderColours } from './layer-order.ts';
import { type Columns, heightsOf, lowerByMove, onesByRow, tallest, tallestCliques } from './matrix.ts';
import { columnName, matrixTable } from './matrix-table.ts';
import { colourRows, crossingsOf, type Rows, rowsOf, viasBreaking } from './rows.ts';

const MAX_RETRIES = 3;
/**
 * Each round builds the matrix anew, and may add a single via. Beyond the size of the paper's largest input, a round
 * adds one more for so many further segments, which bounds the number of rounds.
 */
const ROUNDS = { paperSize: 1000, segmentsPerVia: 100 };

export const MDR_OPTIONS = {
  merge: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.5,
    label: 'Merge share',
    help: 'In a large matrix, a row merges into one that has at least this share of its conflicts. At 1 it may never fit the layers.',
  },
} as const;

export const MDR_PSEUDOCODE = [
  'the v.d.c. matrix: a row V_{i} per net, a column C_{j} per clique; merge both, and fill the gaps',
  'move columns across the tallest while that lowers it',
  'if it is taller than the layers: add vias that break the tallest cliques, and repeat',
  'colour the rows as intervals, and find an order of the colours that breaks no rule',
  'if there is none: add vias at the misfits and repeat; at last place them by eviction',
];

/** Maximum-difference reduction: from a layer per net down to the layers there are, by as few vias as it can. */
export class Reduction {
  private readonly vias = new Set<number>();
  private readonly crossings: [number, number][];

  /** `firstLine` is where MDR_PSEUDOCODE starts in the method's own. */
  constructor(
    private readonly view: SegmentView,
    private readonly mergeShare: number,
    private readonly firstLine: number,
    private readonly run: Run,
  ) {
    this.crossings = crossingsOf(view);
  }

  async solve(): Promise<Attempt> {
    this.run.steps?.add({ phase: 'Reduce', line: this.firstLine, ...clearingStep(this.view.problem) });
    let best = await this.reduceAndStack();
    if (!best) return STOPPED;
    const { height } = best;
    const fits = height <= this.view.layerCount;
    for (let retry = 0; fits && retry < MAX_RETRIES && this.addViasAt(best.misfits); retry++) {
      const next = await this.reduceAndStack();
      if (!next || next.misfits.length >= best.misfits.length) {
        this.recordOrder(best, 'More vias did not help, so the earlier colouring returns.');
        break;
      }
      best = next;
    }
    const attempt = await repair(best.colouring, this.firstLine + 4, this.run);
    if (fits || 'failure' in attempt) return attempt;
    return { ...attempt, notes: [`No vias brought the matrix below ${height} layers.`, ...(attempt.notes ?? [])] };
  }

  /** Stacks the first matrix that fits the layers, or else the lowest. Null if stopped. */
  private async reduceAndStack(): Promise<(LayerOrder & { height: number }) | null> {
    const { view, vias, run } = this;
    let lowest: { rows: Rows; columns: Columns; height: number } | undefined;
    for (let goOn = true; goOn || !lowest; ) {
      if (await run.shouldStop()) return null;
      run.progress({ phase: 'Reduce', fraction: vias.size / Math.max(1, view.candidates.length) });
      const rows = rowsOf(view, this.crossings, vias, this.mergeShare);
      const columns = this.lowerColumns(rows);
      const height = tallest(columns);
      if (!lowest || height < lowest.height) lowest = { rows, columns, height };
      goOn = height > view.layerCount && this.breakCliques(rows, columns);
    }
    const stacked = orderColours(view, colourRows(view, lowest.rows, lowest.columns));
    this.recordOrder(
      stacked,
      `The lowest matrix has height ${lowest.height}; ${counted(stacked.tried, 'order')} of the colours tried.`,
    );
    return { ...stacked, height: lowest.height };
  }

  private lowerColumns(rows: Rows): Columns {
    const { view, run } = this;
    let { columns } = rows;
    run.steps?.add({
      phase: 'Reduce',
      line: this.firstLine,
      caption:
        `Cutting the nets at ${counted(this.vias.size, 'planned via')} gives ${counted(rows.groups.length, 'subnet')}. Merging leaves ` +
        `${counted(onesByRow(columns).size, 'row')} and ${counted(columns.length, 'clique')}, and the filled matrix needs ${counted(Math.max(1, tallest(columns)), 'layer')}.`,
      highlights: [litCandidates(view, [...this.vias], 'muted', 'Planned via')],
      table: matrixTable(view, rows, columns),
    });
    for (let move = lowerByMove(columns); move; move = lowerByMove(columns)) {
      columns = move.columns;
      const clique = columns[move.to];
      const segments = clique.flatMap((row) => rows.groups[row]);
      run.steps?.add({
        phase: 'Reduce',
        line: this.firstLine + 1,
        caption: `Column ${columnName(rows, clique)} moves from place ${move.from + 1} to ${move.to + 1}, and the tallest drops to ${tallest(columns)}.`,
        names: [{ text: columnName(rows, clique), ...aboutSegments(view, segments) }],
        highlights: [litSegments(view, segments, 'focus', 'Rows of the column')],
        table: matrixTable(view, rows, columns),
      });
    }
    return columns;
  }

  private breakCliques(rows: Rows, columns: Columns): boolean {
    const { view, vias } = this;
    const least = 1 + Math.ceil(Math.max(0, view.segments.length - ROUNDS.paperSize) / ROUNDS.segmentsPerVia);
    const heights = heightsOf(columns).sort((a, b) => b - a);
    const lowest = Math.max(view.layerCount + 1, heights[least - 1] ?? 0);
    const cliques = tallestCliques(columns, lowest).sort((a, b) => b.length - a.length);
    const added = viasBreaking(view, rows, cliques, vias, least);
    for (const candidate of added) vias.add(candidate);
    const segments = cliques[0].flatMap((row) => rows.groups[row]);
    this.run.steps?.add({
      phase: 'Reduce',
      line: this.firstLine + 2,
      caption: `A height of ${cliques[0].length} is too much for ${view.layerCount} layers: ${counted(added.length, 'new via')} against ${counted(cliques.length, least > 1 ? 'tall clique' : 'tallest clique')}.`,
      highlights: [
        litSegments(view, segments, 'bad', 'A tallest clique'),
        litCandidates(view, added, 'focus', 'New via'),
      ],
      table: matrixTable(view, rows, columns),
      curve: { 'layers needed': cliques[0].length },
    });
    return added.length > 0;
  }

  private addViasAt(misfits: number[]): boolean {
    const { view, vias } = this;
    const added = [...new Set(misfits.flatMap((segment) => view.segments[segment].candidates))].filter(
      (candidate) => !vias.has(candidate),
    );
    if (added.length === 0) return false;
    for (const candidate of added) vias.add(candidate);
    this.run.steps?.add({
      phase: 'Stack',
      line: this.firstLine + 4,
      caption: `To free ${counted(misfits.length, 'misfit')}, try again with ${counted(added.length, 'more via')}.`,
      highlights: [litSegments(view, misfits, 'bad', 'Misfit'), litCandidates(view, added, 'focus', 'New via')],
    });
    return true;
  }

  private recordOrder({ order, colouring, misfits }: LayerOrder, opening: string): void {
    this.run.steps?.add({
      phase: 'Stack',
      line: this.firstLine + 3,
      caption: `${opening} The colours take layers ${order.map((layer) => layer + 1).join(', ')}, with ${counted(colouring.vias, 'via')} and ${counted(misfits.length, 'misfit')}.`,
      highlights: [litSegments(this.view, misfits, 'bad', 'Would break a rule')],
      ...stateOf(colouring),
    });
  }
}

export const cherngMdr = defineMultilayer({
  id: 'cherng-mdr',
  name: 'Cherng et al.: maximum-difference reduction',
  summary:
    'Starts with a layer per net, and adds vias until an interval graph that covers the crossings fits the layers.',
  citation: CHERNG,
  guarantee: 'None; filling the matrix can overstate the layers needed, and so cost vias.',
  options: MDR_OPTIONS,
  pseudocode: MDR_PSEUDOCODE,
  solve: (view, { merge }, run) => new Reduction(view, merge, 0, run).solve(),
});
