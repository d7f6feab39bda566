import {
  type Algorithm,
  type Described,
  defineAlgorithm,
  type NoAssignment,
  type WireAssignment,
} from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import { counted, digits } from '../../../../core/words.ts';
import type { WireProblem } from '../../model/problem.ts';
import { Colouring } from './colouring.ts';
import { type CandidateKind, pieceLayers, type SegmentView, segmentView } from './segments.ts';
import { stateOf } from './steps.ts';

/** Like an assignment, but with a layer per segment. A bound is on the view, and passed on only where it is complete. */
export type Attempt = Pick<WireAssignment, 'layers' | 'lowerBound' | 'notes'> | (NoAssignment & { proven?: boolean });

export const STOPPED: Attempt = { failure: 'The run was stopped before every segment had a layer.' };

export const NO_LEGAL_INPUT = 'It starts from the input’s layers, which are missing or break a rule.';

export function inputRefusal(view: SegmentView): string | null {
  return Colouring.ofInput(view) ? null : NO_LEGAL_INPUT;
}

interface MultilayerMethod<Specs extends SettingSpecs> extends Omit<Described<'wires', Specs>, 'kind' | 'movesWires'> {
  /** Junctions, unless the paper says otherwise. */
  candidates?: CandidateKind;
  /** For a method whose time grows faster than the layout. */
  maxSegments?: number;
  /** The paper speaks of three layers, and its rules are applied to any number. */
  generalised?: boolean;
  refusal?(view: SegmentView): string | null;
  /** Returns the problem to solve in place of the given one. */
  moveWires?(problem: WireProblem, run: Run): Promise<{ problem: WireProblem; note: string }>;
  solve(view: SegmentView, options: ValuesOf<Specs>, run: Run): Promise<Attempt>;
}

const FALLBACK_LINE = 'if no legal assignment came out: keep the input’s layers';

function refuse<Specs extends SettingSpecs>(method: MultilayerMethod<Specs>, problem: WireProblem): string | null {
  const { layerCount } = problem.rules;
  // A board or a chip names its layers, and has no others.
  const advice = problem.layout.layerNames ? '' : '; set layers=3';
  if (layerCount < 3) return `It needs three layers or more, and this problem has ${layerCount}${advice}.`;
  if (!method.maxSegments && !method.refusal) return null;
  const view = segmentView(problem, method.candidates);
  if (method.maxSegments && view.segments.length > method.maxSegments)
    return `It takes up to ${digits(method.maxSegments)} segments, and this layout has ${digits(view.segments.length)}.`;
  return method.refusal?.(view) ?? null;
}

function keepInput(input: Colouring, failure: string, line: number, run: Run): Attempt {
  const note = `${failure} The input’s layers are kept.`;
  run.steps?.add({
    phase: 'Result',
    line,
    caption: `${note} They need ${counted(input.vias, 'via')}.`,
    ...stateOf(input),
  });
  return { layers: input.layers, notes: [note] };
}

async function assign<Specs extends SettingSpecs>(
  method: MultilayerMethod<Specs>,
  view: SegmentView,
  options: ValuesOf<Specs>,
  run: Run,
): Promise<WireAssignment | NoAssignment> {
  let attempt: Attempt = view.segments.some(({ allowed }) => allowed === 0)
    ? { failure: 'Fixed pins or obstacles leave a segment no layer.', proven: true }
    : await method.solve(view, options, run);
  if ('failure' in attempt) {
    const input = Colouring.ofInput(view);
    if (input) attempt = keepInput(input, attempt.failure, method.pseudocode.length, run);
  }
  if (!('failure' in attempt)) {
    const { layers, lowerBound, notes } = attempt;
    return { layers: pieceLayers(view, layers), notes, lowerBound: view.complete ? lowerBound : undefined };
  }

  const { failure, proven } = attempt;
  if (view.complete && proven) return { failure, obstruction: { kind: 'exhausted', pieces: [], message: failure } };
  if (view.complete || run.stopped) return { failure };
  const everySite = segmentView(view.problem, 'sites');
  if (everySite.segments.length > (method.maxSegments ?? Infinity)) return { failure };
  const answer = await assign(method, everySite, options, run);
  return withNotes(answer, ['Vias at junctions alone gave no assignment, so every via site became a candidate.']);
}

function withNotes(answer: WireAssignment | NoAssignment, notes: string[]): WireAssignment | NoAssignment {
  return 'failure' in answer ? answer : { ...answer, notes: [...notes, ...(answer.notes ?? [])] };
}

/** A catalogue entry for a method that works on segments. When the method fails, a legal input is the answer. */
export function defineMultilayer<const Specs extends SettingSpecs>(
  method: MultilayerMethod<Specs>,
): Algorithm<'wires'> {
  const { candidates, maxSegments: _, generalised, moveWires, needs = [], pseudocode, ...info } = method;
  return defineAlgorithm<'wires', Specs>({
    ...info,
    kind: 'wires',
    needs: ['three layers or more', ...needs],
    movesWires: moveWires !== undefined,
    pseudocode: [...pseudocode, FALLBACK_LINE],
    refusal: (problem) => refuse(method, problem),
    async solve(given, values, run) {
      if (given.obstruction) return { failure: given.obstruction.message, obstruction: given.obstruction };
      const move = await moveWires?.(given, run);
      const problem = move?.problem ?? given;
      const { layerCount } = problem.rules;
      const notes = move ? [move.note] : [];
      if (generalised && layerCount > 3)
        notes.push(`The paper has three layers; its rules are applied here to ${layerCount}.`);
      const answer = withNotes(await assign(method, segmentView(problem, candidates), values, run), notes);
      return 'failure' in answer || problem === given ? answer : { ...answer, moved: problem };
    },
  });
}
