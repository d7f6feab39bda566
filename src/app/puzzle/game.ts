/** The rules of play: where a puzzle starts, when it is won, and what a hint says. */
import { NO_LAYER } from '../../core/layers.ts';
import { counted } from '../../core/words.ts';
import { HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../problems/wires/model/layout-builder.ts';
import { countVias, isLegal } from '../../problems/wires/model/legality.ts';
import { lineOfPiece, type WireProblem } from '../../problems/wires/model/problem.ts';
import { type FlipUnit, flipped, measure, unitsOf } from '../shared/diagram/moves.ts';

/** One flip. */
export interface Hint {
  unit: FlipUnit;
  pieces: number[];
}

/** The input's layers; a stretch without one goes on the layer of the direction in which it begins. */
function layersByDirection(problem: WireProblem): Uint8Array {
  const layers = problem.pieces.inputLayer.slice();
  for (const pieces of unitsOf(problem, 'stretch')) {
    if (layers[pieces[0]] !== NO_LAYER) continue;
    const { y1, y2 } = lineOfPiece(problem, pieces[0]);
    for (const piece of pieces) layers[piece] = y1 === y2 ? HORIZONTAL_LAYER : VERTICAL_LAYER;
  }
  return layers;
}

/** `layers` if they are provably not optimal, or else a flip of them that is not. Null if no flip does any harm. */
function unsolvedFrom(problem: WireProblem, layers: Uint8Array): Uint8Array | null {
  if (!isLegal(problem, layers)) return layers;
  const vias = countVias(problem, layers);
  const flips = [...unitsOf(problem, 'cluster'), ...unitsOf(problem, 'stretch')]
    .map((pieces) => ({ pieces, added: countVias(problem, flipped(problem, layers, pieces)) - vias }))
    .sort((a, b) => b.added - a.added);
  const isLegalFlip = ({ pieces }: { pieces: number[] }): boolean => isLegal(problem, flipped(problem, layers, pieces));
  if (flips.some((flip) => flip.added < 0 && isLegalFlip(flip))) return layers;
  const harmful = flips.find((flip) => flip.added > 0 && isLegalFlip(flip)) ?? flips.find((flip) => !isLegalFlip(flip));
  return harmful ? flipped(problem, layers, harmful.pieces) : null;
}

/** A puzzle needs a start that is not yet a win. A lone short wire has none. */
export function isPuzzle(problem: WireProblem): boolean {
  return unsolvedFrom(problem, layersByDirection(problem)) !== null;
}

const starts = new WeakMap<WireProblem, Uint8Array>();

/** A level brings its own layers. A drawing has none, and gets some that are not yet optimal. Treat them as read-only. */
export function startLayers(problem: WireProblem): Uint8Array {
  const { inputLayer } = problem.pieces;
  if (!inputLayer.includes(NO_LAYER)) return inputLayer;
  const start = starts.get(problem) ?? unsolvedFrom(problem, layersByDirection(problem)) ?? layersByDirection(problem);
  starts.set(problem, start);
  return start;
}

/** Whether flips can lead to these layers. Stored ones need not belong to the puzzle. */
export function isPosition(problem: WireProblem, layers: number[]): boolean {
  if (layers.length !== problem.pieces.net.length || layers.some((layer) => layer >= problem.rules.layerCount))
    return false;
  return unitsOf(problem, 'stretch').every((pieces) => pieces.every((piece) => layers[piece] === layers[pieces[0]]));
}

/** By the checker's count. */
export function matches(problem: WireProblem, layers: Uint8Array, vias: number): boolean {
  const { figures, faults } = measure(problem, layers);
  return faults.length === 0 && figures.vias <= vias;
}

function flipsBetween({ rules }: WireProblem, from: Uint8Array, to: Uint8Array, piece: number): number {
  return (to[piece] - from[piece] + rules.layerCount) % rules.layerCount;
}

/** Every way to renumber up to three layers; on more, those that shift or mirror them. */
function renumberings(layers: Uint8Array, count: number): Uint8Array[] {
  const shifts = Array.from({ length: count }, (_, shift) => layers.map((layer) => (layer + shift) % count));
  return [...shifts, ...shifts.map((shifted) => shifted.map((layer) => count - 1 - layer))];
}

/** An assignment as good as `best` that is near `layers`: renumbered to suit them, and then left alone where it can be. */
function goalNear(problem: WireProblem, layers: Uint8Array, best: Uint8Array): Uint8Array {
  const vias = countVias(problem, best);
  const isAsGood = (goal: Uint8Array): boolean => countVias(problem, goal) <= vias && isLegal(problem, goal);
  const distance = (goal: Uint8Array): number =>
    goal.reduce((sum, _, piece) => sum + flipsBetween(problem, layers, goal, piece), 0);
  let goal = renumberings(best, problem.rules.layerCount)
    .filter(isAsGood)
    .reduce((a, b) => (distance(b) < distance(a) ? b : a), best);
  for (const pieces of [...unitsOf(problem, 'cluster'), ...unitsOf(problem, 'stretch')]) {
    const nearer = goal.slice();
    for (const piece of pieces) nearer[piece] = layers[piece];
    if (isAsGood(nearer)) goal = nearer;
  }
  return goal;
}

/**
 * A flip on the way from `layers` to an assignment as good as `best`, or null if they are as good. Every hint brings
 * the layers nearer to the nearest renumbering of `best`, so following them ends there, or sooner.
 * Of the flips on the way, it is the one that looks best at once.
 */
export function hintFor(problem: WireProblem, layers: Uint8Array, best: Uint8Array, preferred: FlipUnit): Hint | null {
  if (matches(problem, layers, countVias(problem, best))) return null;
  const goal = goalNear(problem, layers, best);
  const onTheWay = (unit: FlipUnit): Hint[] =>
    unitsOf(problem, unit)
      .filter((pieces) => pieces.every((piece) => layers[piece] !== goal[piece]))
      .map((pieces) => ({ unit, pieces }));
  const ofPreferredUnit = onTheWay(preferred);
  const rated = (ofPreferredUnit.length > 0 ? ofPreferredUnit : onTheWay('stretch')).map((hint) => {
    const next = flipped(problem, layers, hint.pieces);
    return { hint, illegal: Number(!isLegal(problem, next)), vias: countVias(problem, next) };
  });
  return rated.sort((a, b) => a.illegal - b.illegal || a.vias - b.vias)[0]?.hint ?? null;
}

/** What the flip does at once, by the checker's count. */
export function describeEffect(problem: WireProblem, layers: Uint8Array, { pieces }: Hint): string {
  const [before, after] = [layers, flipped(problem, layers, pieces)].map((each) => measure(problem, each));
  const [vias, faults] = [after.figures.vias - before.figures.vias, after.faults.length - before.faults.length];
  const effects = [
    vias === 0 ? 'leaves the via count as it is' : `${vias < 0 ? 'saves' : 'adds'} ${counted(Math.abs(vias), 'via')}`,
    ...(faults === 0 ? [] : [`${faults < 0 ? 'mends' : 'causes'} ${counted(Math.abs(faults), 'violation')}`]),
  ];
  const isGain = faults < 0 || (faults === 0 && vias < 0);
  return `It ${effects.join(' and ')}${isGain ? '' : ', but it is on the way to the optimum'}.`;
}
