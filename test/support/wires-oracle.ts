import fc from 'fast-check';
import { listAt } from '../../src/core/lists.ts';

const LARGEST_TABLE = 2 ** 20;

/** The rules of a problem, written out afresh as costs over a few pieces each; breaking a rule costs Infinity. */
function costTerms({ pieces, joints, rules }) {
  const terms = [];
  const forbid = (scope, isBroken) => terms.push({ scope, cost: (layers) => (isBroken(layers) ? Infinity : 0) });
  pieces.allowed.forEach((allowed, piece) => {
    forbid([piece], (layers) => !(allowed & (1 << layers[piece])));
    for (const rival of listAt(pieces.conflicts, piece)) {
      if (piece < rival) forbid([piece, rival], (layers) => layers[piece] === layers[rival]);
    }
  });
  joints.isSite.forEach((isSite, joint) => {
    const arms = [...listAt(joints.arms, joint)];
    const low = (layers) => arms.reduce((least, arm) => Math.min(least, layers[arm]), Infinity);
    const high = (layers) => arms.reduce((most, arm) => Math.max(most, layers[arm]), 0);
    const spans = (layers, layer) => low(layers) < high(layers) && low(layers) <= layer && layer <= high(layers);
    const tallest = isSite ? (rules.adjacentViasOnly ? 1 : Infinity) : 0;
    terms.push({ scope: arms, cost: (layers) => Math.sign(high(layers) - low(layers)) });
    forbid(arms, (layers) => high(layers) - low(layers) > tallest);
    if (!isSite) return;
    for (let layer = 0; layer < rules.layerCount; layer++) {
      if (!(joints.viaLayers[joint] & (1 << layer))) forbid(arms, (layers) => spans(layers, layer));
    }
    for (const passer of listAt(joints.passing, joint)) {
      forbid([...arms, passer], (layers) => spans(layers, layers[passer]));
    }
  });
  return terms;
}

/** One term for the least total of `terms` over the layers of `piece`, tabulated for every choice of the rest. */
function minimisedOver(piece, terms, layerCount) {
  const scope = [...new Set(terms.flatMap((term) => term.scope))].filter((other) => other !== piece);
  const indexOf = (layers) => scope.reduceRight((index, other) => index * layerCount + layers[other], 0);
  // A property skips the rare layout that is too tangled to enumerate.
  fc.pre(layerCount ** scope.length <= LARGEST_TABLE);
  const table = new Float64Array(layerCount ** scope.length).fill(Infinity);
  const layers = new Uint8Array(Math.max(piece, ...scope) + 1);
  for (let index = 0; index < table.length; index++) {
    scope.forEach((other, digit) => {
      layers[other] = Math.floor(index / layerCount ** digit) % layerCount;
    });
    for (layers[piece] = 0; layers[piece] < layerCount; layers[piece]++) {
      let total = 0;
      for (let i = 0; i < terms.length && total < table[index]; i++) total += terms[i].cost(layers);
      table[index] = Math.min(table[index], total);
    }
  }
  return { scope, cost: (given) => table[indexOf(given)] };
}

/**
 * The fewest vias over every layer of every piece, or null if no assignment is legal. It shares no code with the
 * solvers and uses no clusters. Pieces are tried one at a time against their neighbours, so small layouts take milliseconds.
 */
export function bruteForceVias(problem) {
  let terms = costTerms(problem);
  const neighbours = Array.from(problem.pieces.net, () => new Set());
  const acquaint = ({ scope }) => {
    for (const a of scope) for (const b of scope) neighbours[a].add(b);
  };
  terms.forEach(acquaint);
  const left = new Set(neighbours.keys());
  while (left.size > 0) {
    const piece = [...left].reduce((a, b) => (neighbours[b].size < neighbours[a].size ? b : a));
    const own = terms.filter(({ scope }) => scope.includes(piece));
    const merged = minimisedOver(piece, own, problem.rules.layerCount);
    terms = [...terms.filter(({ scope }) => !scope.includes(piece)), merged];
    acquaint(merged);
    for (const other of merged.scope) neighbours[other].delete(piece);
    left.delete(piece);
  }
  const vias = terms.reduce((total, { cost }) => total + cost([]), 0);
  return vias === Infinity ? null : vias;
}
