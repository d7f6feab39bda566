/**
 * Checks the evidence for a bound on a wire problem; docs/reference/certificates.md has the format. The evidence is a
 * number of claims. Each shows that some joints hold at least so many vias, and no joint is in two claims.
 */

import { type Evidence, refuseUnless } from '../../../core/proof.ts';
import { MinSumKernel } from '../../../engine/min-sum.ts';
import { Reader } from './reader.ts';
import { type Cell, leastCost, VIA } from './tables.ts';
import { items, type Variables } from './variables.ts';

/** The weight of a cycle that needs a whole via. */
const CYCLE = 2 ** 20;
const MAX_BANDS = 1024;
const MAX_ARMS = 16;

/** What was shown. `sets` are the pieces of its bands, branches or order, or the two arms at each turn of its cycles. */
export interface Claim {
  vias: number;
  joints: number[];
  sets: number[][];
}

const piecesIn = (reader: Reader, { problem }: Variables): number[] =>
  reader.list(() => reader.below(problem.pieces.net.length));
const jointsIn = (reader: Reader, { problem }: Variables): number[] =>
  reader.list(() => reader.below(problem.joints.x.length));

/** Solves some variables exactly, as if there were no others. Each rule and joint goes with its first variable. */
function order(reader: Reader, all: Variables, kernel: MinSumKernel): Claim {
  const [pieces, joints] = [piecesIn(reader, all), jointsIn(reader, all)];
  const sequence = all.freeAmong(pieces);
  const turnOf = new Map(sequence.map((variable, turn) => [variable, turn]));
  const cells = [...sequence.map((variable) => [variable]), []].map(
    (own): Cell => ({ variables: [...own], joints: [], shifts: [], sign: 0, leaving: own }),
  );
  const place = (rule: Iterable<number>): Cell => {
    const variables = all.freeAmong(rule).filter((variable) => turnOf.has(variable));
    const cell = cells[Math.min(sequence.length, ...variables.map((variable) => turnOf.get(variable) as number))];
    cell.variables = [...new Set([...cell.variables, ...variables])];
    return cell;
  };
  for (const variable of sequence) for (const rule of all.rulesAt(variable)) place(rule);
  for (const joint of joints) place(items(all.problem.joints.arms, joint)).joints.push(joint);
  return { vias: leastCost(kernel, all, cells) / VIA, joints, sets: [pieces] };
}

/** Solves each two neighbouring bands exactly. A shift is added in one strip and taken off in another, so it cancels. */
function strips(reader: Reader, all: Variables, kernel: MinSumKernel): Claim {
  const cells = reader.list(() => ({
    band: reader.below(MAX_BANDS),
    pieces: piecesIn(reader, all),
    joints: jointsIn(reader, all),
    shifts: reader.list(() => reader.any()),
  }));
  const lastBand = cells.reduce((most, { band }) => Math.max(most, band), 1);
  let total = 0;
  for (let strip = 0; strip < lastBand; strip++) {
    const own: Cell[] = [];
    // Going backwards, these are the variables whose next cell is in the strip.
    const staying = new Set<number>();
    for (const { band, pieces, joints, shifts } of cells.toReversed()) {
      const variables = all.freeAmong(pieces);
      const isInside = band === strip || band === strip + 1;
      if (isInside) {
        const leaving = variables.filter((variable) => !staying.has(variable));
        const sign = band === 0 || band === lastBand ? 0 : band === strip ? 1 : -1;
        own.push({ variables, joints: sign === 1 ? [] : joints, shifts, sign, leaving });
      }
      for (const variable of variables) staying[isInside ? 'add' : 'delete'](variable);
    }
    total += leastCost(kernel, all, own.reverse());
  }
  const sets = Array.from({ length: lastBand + 1 }, (): number[] => []);
  const bandOf = new Map(cells.flatMap(({ band, pieces }) => pieces.map((piece) => [piece, band])));
  for (const [piece, band] of bandOf) sets[band].push(piece);
  return { vias: Math.ceil(total / VIA), joints: cells.flatMap(({ joints }) => joints), sets };
}

/** Of connected branches that all conflict with each other, only one for each layer can do without a via. */
function clique(reader: Reader, all: Variables): Claim {
  const { pieces, joints, rules } = all.problem;
  const branches = reader.list(() => piecesIn(reader, all));
  const inner = branches.flatMap((branch) => {
    const [own, reached, passed] = [new Set(branch), new Set(branch.slice(0, 1)), new Set<number>()];
    for (const piece of reached) {
      for (const joint of [pieces.from[piece], pieces.to[piece]]) {
        if (!items(joints.arms, joint).every((arm) => own.has(arm))) continue;
        passed.add(joint);
        for (const arm of items(joints.arms, joint)) reached.add(arm);
      }
    }
    refuseUnless(own.size > 0 && reached.size === own.size, 'a branch of a clique is not connected.');
    const rivals = new Set(branch.flatMap((piece) => [...items(pieces.conflicts, piece)]));
    const conflicts = (other: number[]): boolean => other === branch || other.some((piece) => rivals.has(piece));
    refuseUnless(branches.every(conflicts), 'two branches of a clique do not conflict.');
    return [...passed];
  });
  return { vias: branches.length - rules.layerCount, joints: inner, sets: branches };
}

/** On two layers: the arms cannot agree at every turn of an odd cycle, and one via parts cycles of weight 1 at most. */
function cycles(reader: Reader, all: Variables): Claim {
  const { joints, rules } = all.problem;
  refuseUnless(rules.layerCount === 2, 'it has odd cycles, which prove nothing on more than two layers.');
  const turnsAt = new Map<number, { a: number; b: number; weight: number }[]>();
  let total = 0;
  const sets = reader.list(() => {
    const weight = reader.below(CYCLE + 1);
    const numbers = reader.list(() => reader.any());
    const [ends, unpaired]: [number[], Set<number>] = [[], new Set()];
    let parity = 0;
    for (let i = 0; i < numbers.length; i += 3) {
      const [joint, ...pieces] = numbers.slice(i, i + 3);
      const [a = -1, b = -1] =
        joints.x[joint] === undefined ? [] : pieces.map((piece) => items(joints.arms, joint).indexOf(piece));
      refuseUnless(a >= 0 && b >= 0, 'a cycle turns between pieces that do not meet there.');
      turnsAt.set(joint, [...(turnsAt.get(joint) ?? []), { a, b, weight }]);
      for (const piece of pieces) {
        const variable = all.variableOf[piece];
        parity ^= all.layerOf(piece, all.options[variable][0]);
        if (all.options[variable].length > 1 && !unpaired.delete(variable)) unpaired.add(variable);
        ends.push(piece);
      }
    }
    refuseUnless(unpaired.size === 0 && parity === 1, 'one of its cycles is not closed, or not odd.');
    total += weight;
    return ends;
  });
  for (const [joint, turns] of turnsAt) {
    const arms = items(joints.arms, joint).length;
    const sumOf = (some: typeof turns): number => some.reduce((sum, { weight }) => sum + weight, 0);
    if (sumOf(turns) <= CYCLE) continue;
    for (let side = 1; side < 2 ** arms; side += 2) {
      const parted = turns.filter(({ a, b }) => ((side >> a) ^ (side >> b)) & 1);
      refuseUnless(arms <= MAX_ARMS && sumOf(parted) <= CYCLE, 'one via would serve cycles that weigh more than 1.');
    }
  }
  return { vias: Math.ceil(total / CYCLE), joints: [...turnsAt.keys()], sets };
}

const CHECKS = { orders: order, strips, cliques: clique, cycles };

export type Claims = Record<keyof typeof CHECKS, Claim[]>;

/** No legal assignment has fewer vias than the claims together. Throws a Refusal. */
export function verifyClaims(all: Variables, evidence: Evidence): Claims {
  const isCounted = new Uint8Array(all.problem.joints.x.length);
  const kernel = new MinSumKernel();
  const claims: Claims = { orders: [], strips: [], cliques: [], cycles: [] };
  for (const name of Object.keys(claims) as (keyof Claims)[]) {
    for (const reader = new Reader(evidence[name] ?? new Int32Array()); !reader.isDone; ) {
      const claim = CHECKS[name](reader, all, kernel);
      for (const joint of claim.joints) refuseUnless(isCounted[joint]++ === 0, 'it counts the same via twice.');
      claims[name].push({ ...claim, vias: Math.max(0, claim.vias) });
    }
  }
  return claims;
}
