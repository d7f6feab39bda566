import type { Run } from '../../../../core/algorithm/run.ts';
import type { StepEntry } from '../../../../core/algorithm/step-recorder.ts';
import { layersIn } from '../../../../core/layers.ts';
import type { Highlight } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import type { AnnealingParameters } from '../../../../engine/anneal.ts';
import { countVias, isPieceLegal } from '../../model/legality.ts';
import type { WireProblem } from '../../model/problem.ts';
import { changedPieces } from '../../papers/legalising.ts';
import type { TableWatcher } from '../eliminate.ts';
import type { Plan } from '../min-fill.ts';
import { lineOf } from '../pseudocode.ts';
import { fitsInStep, MAX_DETAILED_STEPS, recordTable, type VariableLabels } from '../steps.ts';
import type { PartBound } from './clique-bound.ts';
import type { Incumbent } from './incumbent.ts';

/** How far the run has come after each stage. */
const FRACTIONS = { parts: 0.05, annealing: 0.65, strips: 0.7 };

const ARGUMENTS = {
  bundle: 'A bundle of whole nets needs at least the vias that it would need alone.',
  strip: 'A strip needs at least the vias that it would need alone.',
  clique: 'Of nets that all cross each other, only one for each layer can do without a via.',
};

/** Records a run on three or more layers as progress and as steps. */
export class PieceTracer {
  private bound = 0;
  private fraction = 0;
  private tableCount = 0;
  private stripCount = 0;

  constructor(
    private readonly problem: WireProblem,
    private readonly best: Incumbent,
    private readonly run: Run,
  ) {}

  parts(parts: number[][]): void {
    this.progress('Elimination', 0);
    if (!this.run.steps) return;
    const pieces = counted(this.best.layers.length, 'piece');
    const changed = changedPieces(this.problem.pieces.inputLayer, this.best.layers).length;
    const filled =
      changed > 0
        ? ` Starting on the lowest layer allowed, where the input gives none that is, changes ${counted(changed, 'piece')}.`
        : '';
    this.record({
      phase: 'Parts',
      line: lineOf('parts'),
      caption: `The wires make ${pieces} in ${counted(parts.length, 'independent part')}.${filled}`,
      defines: Array.from(this.best.layers, (_, piece) => ({ text: `piece ${piece + 1}`, wires: [piece] })),
      highlights: parts.map((wires, group) => ({ wires, tone: { group } })),
    });
  }

  tableWatcher(): TableWatcher | undefined {
    if (!this.run.steps || this.tableCount >= MAX_DETAILED_STEPS) return undefined;
    const { pieces, layout } = this.problem;
    const describe = (piece: number): VariableLabels => ({
      name: `piece ${piece + 1} of net ${layout.netNames[pieces.net[piece]]}`,
      states: layersIn(pieces.allowed[piece]).map((layer) => `layer ${layer + 1}`),
      wires: [piece],
    });
    return (piece, table) => {
      // The end of a lone wire has a table of zeros, which teaches nothing.
      const isFlat = table.scope.length > 0 && table.costs.every((cost) => Math.abs(cost - table.costs[0]) < 0.5);
      if (isFlat || !fitsInStep(table) || this.tableCount++ >= MAX_DETAILED_STEPS) return;
      recordTable(this.run, lineOf('parts'), describe(piece), Array.from(table.scope, describe), table.costs);
    };
  }

  partsSolved(solved: number[], vias: number): void {
    this.bound = vias;
    this.progress('Annealing', FRACTIONS.parts);
    if (solved.length === 0) return;
    this.record({
      phase: 'Elimination',
      line: lineOf('parts'),
      caption: `Reading the tables back gives the best layers for ${counted(solved.length, 'piece')}, at a cost of ${counted(vias, 'via')}.`,
      highlights: [{ wires: solved, tone: 'good', label: 'Solved exactly' }],
    });
  }

  annealingStage({ temperature, clashCost }: AnnealingParameters, layersNow: () => Uint8Array): void {
    if (!this.run.steps) return;
    const layers = layersNow();
    const clashing = [...layers.keys()].filter((piece) => !isPieceLegal(this.problem, layers, piece));
    const vias = countVias(this.problem, layers);
    this.run.steps.add({
      phase: 'Annealing',
      line: lineOf('anneal'),
      caption: `At temperature ${temperature.toFixed(2)}, with a conflict costing ${counted(Number(clashCost.toFixed(2)), 'via')}: ${counted(vias, 'via')}, and ${counted(clashing.length, 'piece')} in conflict.`,
      layers,
      highlights: [{ wires: clashing, tone: 'bad', label: 'Conflict' }],
      curve: { Annealing: vias },
    });
  }

  fused(index: number, runs: number, regions: number[][]): void {
    this.progress('Annealing', FRACTIONS.annealing * ((index + 1) / Math.max(runs, index + 1)));
    this.record({
      phase: 'Annealing',
      line: lineOf('fuse'),
      caption: `Run ${index + 1} beats the best answer in ${counted(regions.length, 'region')}.`,
      highlights: regions.map((wires, group) => ({ wires, tone: { group } })),
    });
  }

  stripSolved({ order, width }: Plan): void {
    if (!this.run.steps || this.stripCount++ >= MAX_DETAILED_STEPS) return;
    this.record({
      phase: 'Windows',
      line: lineOf('windows'),
      caption: `A window of ${counted(order.length, 'piece')}, at most ${width} abreast, gets its fewest vias and then its fewest changes.`,
      highlights: [{ wires: [...order], tone: 'focus', label: 'Window' }],
    });
  }

  shifted(bound: number, rounds: number, bands: () => number[][]): void {
    this.bound = bound;
    this.progress('Lower bound', this.fraction);
    if (!this.run.steps) return;
    const highlights = bands().map((wires, group): Highlight => ({ wires, tone: { group } }));
    this.record({
      phase: 'Lower bound',
      line: lineOf('shift'),
      caption: `Each two neighbours among ${counted(highlights.length, 'band')} are a strip. After ${counted(rounds, 'round')} of shifting costs between the strips, the bound is ${digits(bound)}.`,
      highlights,
    });
  }

  searched(bound: number, width: number, regions: number[][]): void {
    this.bound = bound;
    this.progress('Sweep', this.fraction);
    this.record({
      phase: 'Sweep',
      line: lineOf('search'),
      caption: `A sweep that keeps ${counted(width, 'state')} beats the best answer in ${counted(regions.length, 'region')}.`,
      highlights: regions.map((wires, group) => ({ wires, tone: { group } })),
    });
  }

  polished(): void {
    this.progress('Lower bound', FRACTIONS.strips);
    this.record({ phase: 'Windows', line: lineOf('windows'), caption: 'The last round of windows is done.' });
  }

  boundRaised(bound: number, kind: keyof typeof ARGUMENTS, needs: PartBound[]): void {
    this.bound = bound;
    this.progress('Lower bound', this.fraction);
    if (!this.run.steps) return;
    const lit = needs.map(({ pieces }, group): Highlight => ({ wires: Array.from(pieces), tone: { group } }));
    const rows = needs.map(({ pieces, vias }, group) => ({
      cells: [group + 1, pieces.length, vias],
      tone: lit[group].tone,
      about: { wires: lit[group].wires },
    }));
    this.record({
      phase: 'Lower bound',
      line: lineOf('bound'),
      caption: `${ARGUMENTS[kind]} Adding up ${counted(needs.length, kind)} raises the bound to ${digits(bound)}.`,
      highlights: lit,
      table: { title: `Vias that each ${kind} needs on its own`, columns: ['Number', 'Pieces', 'Vias'], rows },
    });
  }

  private progress(phase: string, fraction: number): void {
    this.fraction = Math.max(this.fraction, fraction);
    const best = this.best.survey().violators.length === 0 ? (): Uint8Array => this.best.layers.slice() : undefined;
    this.run.progress({ phase, fraction: this.fraction, lowerBound: this.bound, best });
  }

  /** Adds a step that shows the best answer, with its via count. */
  private record(step: StepEntry): void {
    if (!this.run.steps) return;
    const { violators, vias } = this.best.survey();
    const isLegal = violators.length === 0;
    const state = isLegal ? counted(vias, 'via') : `not legal at ${counted(violators.length, 'piece')}`;
    this.run.steps.add({
      ...step,
      caption: `${step.caption} Best so far: ${state}.`,
      layers: this.best.layers,
      curve: { ...(isLegal && { Vias: vias }), 'Lower bound': this.bound },
    });
  }
}
