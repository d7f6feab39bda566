import { groupBy } from '../../../../../core/groups.ts';
import { VIOLATION_COST } from '../../../../../engine/elimination.ts';
import {
  type Bands,
  FIELDS,
  FROM,
  LABEL,
  MAX_STATES,
  MAX_TRANSITIONS,
  type Move,
  type Stage,
  TO,
  VIAS,
} from '../../../../../engine/strips.ts';
import type { Gate } from './gates.ts';

/**
 * The layers of some pieces are coded as one number, with a digit per piece, the first piece lowest. A digit is the
 * layer's rank among those allowed. A transition's label is the code of its move's pieces.
 */
export interface PieceMove extends Move {
  pieces: number[];
  before: BandStates;
}

/** The pieces that a band holds, and the code of each state that it can reach. */
export interface BandStates {
  held: number[];
  codes: number[];
}

export interface PieceStage extends Stage {
  move: PieceMove;
  taker?: PieceMove;
  gate?: Gate;
}

export interface PieceBands extends Bands {
  stages: PieceStage[];
  /** The table entries that a pass reads, about. */
  work: number;
}

export function codeCount(pieces: number[], choices: Uint8Array): number {
  return pieces.reduce((product, piece) => product * choices[piece], 1);
}

/** Per code of `pieces`: the code of `others`, in which the digits of those not among `pieces` are 0. */
export function recoding(pieces: number[], others: number[], choices: Uint8Array): Int32Array {
  const codes = new Int32Array(codeCount(pieces, choices));
  let filled = 1;
  for (const piece of pieces) {
    const place = others.indexOf(piece);
    const step = place < 0 ? 0 : codeCount(others.slice(0, place), choices);
    for (let code = filled; code < filled * choices[piece]; code++) codes[code] = codes[code - filled] + step;
    filled *= choices[piece];
  }
  return codes;
}

/** A move's transitions, and the codes of the states that they reach. */
interface Shape {
  transitions: Uint16Array;
  codes: number[];
}

class MoveBuilder {
  readonly shapes: Shape[] = [];
  work = 0;
  /** A band has too many states for the kernel, or none. */
  isUnfit = false;
  private readonly states: BandStates[];
  private transitionCount = 0;

  constructor(
    bandCount: number,
    private readonly choices: Uint8Array,
  ) {
    this.states = Array.from({ length: bandCount }, () => ({ held: [], codes: [0] }));
  }

  /** `costs` are per label. */
  move(band: number, pieces: number[], dropped: number[], costs: Float64Array | null): PieceMove {
    const before = this.states[band];
    const held = [
      ...before.held.filter((piece) => !pieces.includes(piece)),
      ...pieces.filter((piece) => !dropped.includes(piece)),
    ];
    const labels = codeCount(pieces, this.choices);
    this.isUnfit ||= Math.max(labels, codeCount(held, this.choices)) > MAX_STATES;
    const shape = this.isUnfit
      ? { transitions: new Uint16Array(), codes: [] }
      : this.shapeOf(before, pieces, held, costs);
    const [first, count] = [this.transitionCount, shape.transitions.length / FIELDS];
    this.isUnfit ||= count === 0 || count > MAX_TRANSITIONS;
    this.states[band] = { held, codes: shape.codes };
    this.shapes.push(shape);
    this.transitionCount += count;
    for (const other of [this.states[band - 1], this.states[band + 1]])
      if (other) this.work += count * (other.codes.length + 32);
    return { band, first, count, statesAfter: shape.codes.length, labels, pieces, before };
  }

  private shapeOf(before: BandStates, pieces: number[], held: number[], costs: Float64Array | null): Shape {
    const { choices } = this;
    const known = pieces.filter((piece) => before.held.includes(piece));
    const [knownOfLabel, knownOfState] = [pieces, before.held].map((some) => recoding(some, known, choices));
    const [newOfLabel, keptOfState] = [pieces, before.held].map((some) => recoding(some, held, choices));
    const keptTwice = recoding(known, held, choices);
    const viasOf = (label: number): number => (costs ? costs[label] : 0);
    const labelsFor = Array.from(keptTwice, (): number[] => []);
    for (let label = 0; label < knownOfLabel.length; label++) {
      // The beam's paths are shortest if the first transition of a state is its cheapest.
      if (viasOf(label) === 0) labelsFor[knownOfLabel[label]].push(label);
    }
    for (let label = 0; label < knownOfLabel.length; label++) {
      if (viasOf(label) > 0 && viasOf(label) < VIOLATION_COST) labelsFor[knownOfLabel[label]].push(label);
    }
    let count = 0;
    for (const code of before.codes) count += labelsFor[knownOfState[code]].length;
    const transitions = new Uint16Array(FIELDS * count);
    const stateOf = new Int32Array(codeCount(held, choices)).fill(-1);
    const codes: number[] = [];
    for (let state = 0, at = 0; state < before.codes.length; state++) {
      const shared = knownOfState[before.codes[state]];
      const kept = keptOfState[before.codes[state]] - keptTwice[shared];
      for (const label of labelsFor[shared]) {
        const code = kept + newOfLabel[label];
        if (stateOf[code] < 0) stateOf[code] = codes.push(code) - 1;
        transitions[at + FROM] = state;
        transitions[at + TO] = stateOf[code];
        transitions[at + LABEL] = label;
        transitions[at + VIAS] = viasOf(label);
        at += FIELDS;
      }
    }
    return { transitions, codes };
  }
}

/** The transitions of each band. Null if a pass would take more than `maxWork`, or the kernel cannot hold a band. */
export function buildBands(
  gates: Gate[],
  bandOf: Int32Array,
  choices: Uint8Array,
  costsOf: (gate: Gate) => Float64Array,
  maxWork: number,
): PieceBands | null {
  const count = bandOf.reduce((most, band) => Math.max(most, band + 1), 2);
  const builder = new MoveBuilder(count, choices);
  const stages: PieceStage[] = [];
  for (const [turn, gate] of gates.entries()) {
    const { pieces, previous, next } = gate;
    const band = bandOf[turn];
    if (codeCount(pieces, choices) > MAX_STATES) return null;
    const foreign = pieces.filter((_, i) => previous[i] >= 0 && bandOf[previous[i]] !== band);
    for (const [holder, given] of groupBy(foreign, (piece) => bandOf[previous[pieces.indexOf(piece)]])) {
      // Pieces pass through each band on their way, where a move that changes nothing lets its strips agree on them.
      for (let giver = holder, step = Math.sign(band - holder); giver !== band; giver += step) {
        if (giver !== holder) stages.push({ move: builder.move(giver, given, [], null) });
        stages.push({
          move: builder.move(giver, given, given, null),
          taker: builder.move(giver + step, given, [], null),
        });
      }
    }
    const done = pieces.filter((_, i) => next[i] < 0);
    stages.push({ move: builder.move(band, pieces, done, costsOf(gate)), gate });
    if (builder.isUnfit || builder.work > maxWork) return null;
  }
  const transitions = new Uint16Array(builder.shapes.reduce((sum, shape) => sum + shape.transitions.length, 0));
  let at = 0;
  for (const shape of builder.shapes) {
    transitions.set(shape.transitions, at);
    at += shape.transitions.length;
  }
  return { count, stages, transitions, work: builder.work };
}
