import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Gate } from './gates.ts';

/** Strips that lose sight of a wire bound less, so one changes band only if that lets so many gates into a band. */
const GATES_PER_CHANGE = 3;
/** Strips bound little across more, and a run that fits no band would ask for ever more. */
const MAX_BANDS = 48;

/** The gates of each straight wire along the sweep, the shallowest wires first. */
function runsOf(gates: Gate[]): number[][] {
  const runs = new ParityUnionFind(gates.length);
  gates.forEach(({ next, depth }, turn) => {
    for (const other of next) if (other >= 0 && gates[other].depth === depth) runs.union(turn, other);
  });
  return runs.sets().sort((a, b) => gates[a[0]].depth - gates[b[0]].depth);
}

/** A band that is being filled. It holds a piece from one of its gates until the piece's next gate. */
class Band {
  /** Per turn: its states. */
  private readonly load: Float64Array;
  /** Per column: whether a wire that did not fit lies there, which keeps out all behind it. */
  private readonly isShaded: Uint8Array;

  constructor(
    private readonly gates: Gate[],
    private readonly choices: Uint8Array,
    private readonly states: number,
  ) {
    this.load = new Float64Array(gates.length).fill(1);
    this.isShaded = new Uint8Array(gates[gates.length - 1].column + 1);
  }

  /** Takes the run, or long parts of it, and returns the parts that are left. */
  take(run: number[]): number[][] {
    const left: number[][] = [];
    let leftFrom = 0;
    for (let from = 0, to = 0; from < run.length; from = ++to) {
      while (to < run.length && this.admit(run[to], run[to + 1] ?? run[to])) to++;
      const changes = Number(from > 0) + Number(to < run.length);
      if (to - from >= GATES_PER_CHANGE * changes) {
        left.push(run.slice(leftFrom, from));
        leftFrom = to;
      } else for (const turn of run.slice(from, to)) this.hold(turn, -1);
    }
    const parts = [...left, run.slice(leftFrom)].filter(({ length }) => length > 0);
    for (const part of parts)
      this.isShaded.fill(1, this.gates[part[0]].column, this.gates[part[part.length - 1]].column + 1);
    return parts;
  }

  private admit(turn: number, nextTurn: number): boolean {
    const { gates, isShaded } = this;
    for (let column = gates[turn].column; column <= gates[nextTurn].column; column++)
      if (isShaded[column]) return false;
    // A gate that is too large by itself goes where nothing else is held.
    const own = gates[turn].pieces.reduce(
      (product, piece, i) => product * (gates[turn].next[i] < 0 ? 1 : this.choices[piece]),
      1,
    );
    if (this.hold(turn, 1) <= Math.max(own, this.states)) return true;
    this.hold(turn, -1);
    return false;
  }

  /** Adds (1) or withdraws (-1) what a gate holds. Returns the largest load that it touched. */
  private hold(turn: number, sign: 1 | -1): number {
    const { load } = this;
    const { pieces, next } = this.gates[turn];
    let most = 1;
    for (let i = 0; i < next.length; i++) {
      const count = this.choices[pieces[i]];
      for (let t = turn; t < next[i]; t++) {
        load[t] = sign > 0 ? load[t] * count : load[t] / count;
        most = Math.max(most, load[t]);
      }
    }
    return most;
  }
}

/**
 * Per gate, its band. Bands are filled from one side, the first to about `firstStates` and the others to `states`.
 * Null if that takes too many.
 */
export function cutBands(gates: Gate[], choices: Uint8Array, states: number, firstStates: number): Int32Array | null {
  const bandOf = new Int32Array(gates.length);
  for (let index = 0, left = runsOf(gates); left.length > 0; index++) {
    if (index === MAX_BANDS) return null;
    const band = new Band(gates, choices, index ? states : firstStates);
    left = left.flatMap((run) => band.take(run));
    for (const run of left) for (const turn of run) bandOf[turn]++;
  }
  return bandOf;
}

/**
 * Has each inner band hold the last wire that went across it until the next one comes. Its two strips must then agree
 * on both wires together, which is worth more than a wider band. Returns the gates with those pieces added.
 */
export function withMemory(given: Gate[], bandOf: Int32Array): Gate[] {
  const gates = [...given];
  const lastBand = bandOf.reduce((a, b) => Math.max(a, b));
  const goesAcross = (turn: number): boolean => {
    const onward = given[turn].next.find((other) => given[other]?.column === given[turn].column);
    return onward !== undefined && (bandOf[onward] !== bandOf[turn] || goesAcross(onward));
  };
  const held = new Map<number, { turn: number; index: number }>();
  given.forEach((gate, turn) => {
    const { pieces, previous, next } = gate;
    const band = bandOf[turn];
    const index = previous.findIndex((other, i) => other >= 0 && bandOf[other] !== band && next[i] < 0);
    if (band === 0 || band === lastBand || index < 0 || !goesAcross(turn)) return;
    const last = held.get(band);
    held.set(band, { turn, index });
    if (!last) return;
    const earlier = gates[last.turn];
    gates[last.turn] = { ...earlier, next: earlier.next.with(last.index, turn) };
    const piece = earlier.pieces[last.index];
    gates[turn] = { ...gate, pieces: [...pieces, piece], previous: [...previous, last.turn], next: [...next, -1] };
  });
  return gates;
}
