import { StepRecorder } from '../../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { type Highlight, layersAfter, type Step, type Stroke, type Trace } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { lineOf } from '../../catalogue.ts';
import type { Board, BoardEdits, TrackPart } from '../../model/board.ts';
import { describeEdits } from '../../model/changes.ts';
import { liesOn } from '../../model/detours.ts';
import { followedBy, joinEdits } from '../../model/edits.ts';
import type { BoardProblem } from '../../model/problem.ts';
import { lineBetween } from '../../model/shapes.ts';
import type { Standing } from './admit.ts';

/**
 * Continues the steps of the first solve, on its pieces. A piece that a detour replaces loses its layer, and all track
 * that is no whole piece is drawn as strokes.
 */
export class DetourSteps {
  private readonly recorder: StepRecorder;
  private readonly board: Board;
  /** The ids of the strokes on show, by their geometry. */
  private shown = new Map<string, number>();
  private strokeCount = 0;

  constructor(
    private readonly model: BoardProblem,
    private readonly first: Trace,
  ) {
    this.board = model.index.board;
    this.recorder = new StepRecorder(layersAfter(first, first.steps.length));
  }

  /** Edits to the standing board, one step each. */
  detours({ board, edits }: Standing, further: BoardEdits[]): void {
    further.forEach((own, i) => {
      const before = own.tracks.map(({ track }) => board.tracks[track]);
      const after = own.tracks.flatMap(({ parts }) => parts);
      this.add(followedBy(this.board, edits, joinEdits(further.slice(0, i + 1))), {
        phase: 'Detours',
        line: lineOf('detour'),
        caption: describeEdits(board, own).text,
        highlights: [{ ...this.lit(before, 'bad', 'Old route'), ghost: true }, this.lit(after, 'good', 'New route')],
      });
    });
  }

  layers(before: BoardEdits, after: BoardEdits): void {
    const saved = this.viasWith(before) - this.viasWith(after);
    const caption = `The layers are solved again on the new routes, which saves ${saved > 0 ? counted(saved, 'via') : 'nothing'}.`;
    this.add(after, { phase: 'Layers', line: lineOf('layers'), caption });
  }

  finish(edits: BoardEdits, bound: number | null): Trace {
    const proof = bound === null ? '' : ` On these routes, no assignment has fewer than ${digits(bound)}.`;
    const caption = `No more detours are taken, and the board has ${counted(this.viasWith(edits), 'via')}.${proof}`;
    this.add(edits, { phase: 'Result', line: lineOf('end'), caption }, bound);
    return { ...this.first, steps: [...this.first.steps, ...this.recorder.finish(null).steps] };
  }

  private viasWith({ removedVias, addedVias }: BoardEdits): number {
    return this.board.vias.length - removedVias.length + addedVias.length;
  }

  private lit(parts: TrackPart[], tone: 'good' | 'bad', label: string): Highlight {
    const lines = parts.map(({ start, end, layer }) => {
      const shown = this.model.boardLayers.indexOf(layer);
      return { ...lineBetween(start, end), low: shown, high: shown };
    });
    return { lines, tone, label };
  }

  /** Until the routes are final, no via is known to be needed. */
  private add(edits: BoardEdits, step: Step, bound: number | null = null): void {
    const { pieces, boardLayers, problem } = this.model;
    const editOf = new Map(edits.tracks.map((edit) => [edit.track, edit]));
    const layers = problem.pieces.inputLayer.map((input, piece) => {
      const { feature, start, end } = pieces[piece];
      const edit = editOf.get(feature.index);
      if (!edit || edit.isDetour) return edit ? NO_LAYER : input;
      const part = edit.parts.find((own) => liesOn(own, { layer: 0, start, end })) ?? edit.parts[0];
      return part ? boardLayers.indexOf(part.layer) : input;
    });
    const draw: Stroke[] = [];
    const shown = new Map<string, number>();
    for (const { track, parts } of edits.tracks.filter(({ isDetour }) => isDetour)) {
      for (const { layer, start: from, end: to } of parts) {
        const key = `${layer} ${from} ${to}`;
        const id = this.shown.get(key) ?? this.strokeCount++;
        if (!this.shown.has(key))
          draw.push({ id, net: this.board.tracks[track].net, layer: boardLayers.indexOf(layer), from, to });
        shown.set(key, id);
      }
    }
    const erase = [...this.shown].flatMap(([key, id]) => (shown.has(key) ? [] : id));
    this.shown = shown;
    // Like the steps before, these count only the vias that may go.
    const fixed = this.model.kept.filter(Boolean).length;
    const curve = { Vias: this.viasWith(edits) - fixed, 'Lower bound': (bound ?? fixed) - fixed };
    this.recorder.add({ ...step, layers, draw, erase, curve });
  }
}
