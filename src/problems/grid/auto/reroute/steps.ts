import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../core/numbers.ts';
import type { Highlight, Step } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { ANY_TREE } from '../../../../engine/reroute/constants.ts';
import type { RerouteKernel } from '../../../../engine/reroute/kernel.ts';
import { type LoggedPath, type Move, takeMoves } from '../../../../engine/reroute/moves.ts';
import { tileXY } from '../../model/geometry.ts';
import { keptVias, viasPerNet } from '../../model/route-of.ts';
import type { Solution } from '../incumbent.ts';
import { LINE } from '../steps.ts';
import type { Round } from './rounds.ts';

/** The moves that are shown in a run, and in one round unless a net is followed. */
const MOST_MOVES = 12;
const MOVES_PER_ROUND = 3;
const TEACHING_LENGTH = 10;

const savingOf = ({ from, to }: Move): number => from.vias - to.vias;
const inWords = ({ length, vias }: LoggedPath): string => `${counted(length, 'edge')} and ${counted(vias, 'via')}`;

/** Records the rerouting. The picture keeps the given routes until the last step, and the moves are drawn over it. */
export class RerouteSteps {
  private readonly keptVias: number;
  private readonly followedNet: number | null;
  /** The nets that the picture no longer shows as they are. */
  private readonly movedNets = new Set<number>();
  private movesLeft = MOST_MOVES;

  constructor(
    private readonly task: GridTask,
    private readonly run: Run,
  ) {
    this.keptVias = keptVias(task);
    this.followedNet = run.steps?.followedNet ?? null;
  }

  fixed({ layers }: GridAssignment, solution: Solution): void {
    const caption = `On the given routes, the best layers found have ${this.totals(solution)}. Their prices carry over, and the picture keeps these routes until the last step.`;
    const curve = { Vias: solution.vias + this.keptVias };
    this.run.steps?.add({ phase: 'Fixed routes', line: LINE.result, caption, layers, curve });
  }

  watch(kernel: RerouteKernel): void {
    kernel.set({ logged: this.followedNet === null ? ANY_TREE : kernel.nets.indexOf(this.followedNet) });
  }

  round(kernel: RerouteKernel, { phase, number, penalty, onLayers: overflow }: Round): void {
    if (!this.run.steps) return;
    for (const move of this.movesToShow(takeMoves(kernel))) this.showMove(move);
    const { trees, layers } = kernel.read();
    const vias = sumOf(viasPerNet(trees, layers));
    const lead = {
      Negotiation: `Round ${number + 1}, at a penalty of ${penalty?.toFixed(2)}`,
      Draining: `Round ${number + 1} for the nets on overflow`,
      Legalising: `Sweep ${number + 1}, in which no net may add overflow`,
    }[phase];
    const growth = trees.edge.length - this.task.trees.edge.length;
    const wire = `${counted(Math.abs(growth), 'GCell edge')} ${growth < 0 ? 'less' : 'more'} wire`;
    this.run.steps?.add({
      phase: 'Rerouting',
      line: phase === 'Negotiation' ? LINE.reroute : LINE.drain,
      caption: `${lead}: the new routes have ${this.totals({ vias, overflow })}, for ${wire}.`,
      curve: { Vias: vias + this.keptVias },
    });
  }

  result(solution: Solution, isBetter: boolean): void {
    const outcome = isBetter ? 'A bound holds for these routes only' : 'That is no better, so the given routes stay';
    this.run.steps?.add({
      phase: 'Result',
      line: LINE.solveAgain,
      caption: `On the new routes, the best layers found have ${this.totals(solution)}. ${outcome}.`,
      curve: { Vias: solution.vias + this.keptVias },
    });
  }

  private totals({ vias, overflow }: Pick<Solution, 'vias' | 'overflow'>): string {
    return `${counted(vias + this.keptVias, 'via')} and ${counted(overflow, 'track')} of overflow`;
  }

  /** All those of a followed net; else some that save vias, and are the first of their nets. */
  private movesToShow(moves: Move[]): Move[] {
    const isFirst = ({ net }: Move): boolean => !this.movedNets.has(net) && Boolean(this.movedNets.add(net));
    const fitness = (move: Move): number => savingOf(move) - Math.abs(move.to.length / TEACHING_LENGTH - 1);
    const chosen =
      this.followedNet !== null
        ? moves
        : moves
            .filter((move) => isFirst(move) && savingOf(move) > 0)
            .sort((a, b) => fitness(b) - fitness(a))
            .slice(0, MOVES_PER_ROUND);
    const shown = chosen.slice(0, this.movesLeft);
    this.movesLeft -= shown.length;
    return shown;
  }

  private showMove({ net, from, to, reached }: Move): void {
    const name = this.task.nets.names[net];
    const whole: Highlight = { tone: 'focus', label: `Net ${name}`, nets: [net] };
    const cut: Highlight = { tone: 'bad', label: 'Cut branch', lines: from.lines };
    const points = reached.map((tile) => tileXY(this.task.grid, tile));
    const add = (caption: string, ...highlights: Highlight[]): void =>
      this.run.steps?.add({ phase: 'Rerouting', line: LINE.search, caption, highlights } satisfies Step);
    add(`Net ${name} is cut at a branch of ${inWords(from)}.`, whole, cut);
    add(
      `A search for a cheaper way between the two parts reaches ${digits(points.length)} of the GCells around.`,
      cut,
      {
        tone: 'muted',
        label: 'Reached',
        points,
      },
    );
    add(
      `At the present prices, a branch of ${inWords(to)} is cheaper, and takes its place.`,
      cut,
      { tone: 'good', lines: to.lines, ghost: true },
      {
        tone: 'good',
        label: 'New branch',
        lines: to.lines,
      },
    );
  }
}
