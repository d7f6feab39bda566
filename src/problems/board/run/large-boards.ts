/** With thousands of free vias, the whole problem cannot be solved again for each objection of the checker. */

import { layersIn } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import { PURE_SUPPLY } from '../check/return-paths.ts';
import type { BoardProblem } from '../model/problem.ts';
import { gapBetween, zoneBody } from '../model/shapes.ts';
import type { Move } from './moves.ts';

const MANY_FREE_VIAS = 1000;

export function isLarge({ problem, kept }: BoardProblem): boolean {
  return !problem.clusters && kept.filter((reason) => reason === null).length > MANY_FREE_VIAS;
}

/** A signal that runs beside a pour stays beside one of that net. That is stricter than the rule on reference planes. */
export function planeBans({ index: { board }, rules, pieces, boardLayers, problem }: BoardProblem): Move[] {
  const pours = board.zones
    .filter(({ net, teardrop }) => net >= 0 && !teardrop)
    .map((zone) => ({ zone, body: zoneBody(zone) }));
  return pieces.flatMap(({ feature }, piece) => {
    if (rules.allowPlaneLoss.has(feature.net) || PURE_SUPPLY.test(board.netNames[feature.net])) return [];
    const over = pours.filter(({ zone, body }) => zone.net !== feature.net && gapBetween(feature, body) <= 0);
    const netsBeside = (layer: number): number[] =>
      over.flatMap(({ zone }) => (Math.abs(zone.layer - boardLayers[layer]) === 1 ? zone.net : []));
    const references = netsBeside(problem.pieces.inputLayer[piece]);
    const layers = references.length > 0 ? layersIn(problem.pieces.allowed[piece]) : [];
    return layers.flatMap((layer) =>
      netsBeside(layer).some((net) => references.includes(net)) ? [] : { piece, layer },
    );
  });
}

/**
 * The problem with all nets held on `layers`, but for some that are to be mended. To leave those a way back, the nets
 * on their input layers are free too, and so on for `depth` steps.
 */
export function heldBut(problem: WireProblem, layers: Uint8Array, mended: number[], depth: number): WireProblem {
  const { net, inputLayer, allowed, conflicts } = problem.pieces;
  const free = new Set(mended);
  for (let step = 0; step < depth; step++) {
    const pieces = [...net.keys()].filter((piece) => free.has(net[piece]));
    for (const piece of pieces)
      for (const other of listAt(conflicts, piece)) if (layers[other] === inputLayer[piece]) free.add(net[other]);
  }
  const pieces = {
    ...problem.pieces,
    allowed: allowed.map((mask, piece) => (free.has(net[piece]) ? mask : 1 << layers[piece])),
    inputLayer: inputLayer.map((layer, piece) => (free.has(net[piece]) ? layer : layers[piece])),
  };
  return { ...problem, pieces };
}
