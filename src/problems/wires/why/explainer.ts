/** Why the wires and vias of a layout lie where they do, for every kind that has pieces. See docs/methods/why.md. */

import { distanceToPoint, type Point } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { type Explainer, type Explanation, inWordsAlone, type Move } from '../../../core/why.ts';
import { lineOfPiece } from '../model/problem.ts';
import { unpackVias } from '../model/records.ts';
import { effectOf, endsOf, hasVia, isFree, pushing, wireOf } from './assignment.ts';
import { explainChange } from './explain-change.ts';
import { explainVia } from './explain-via.ts';
import { nameOf, netsOf, type Scene } from './scene.ts';

function nearest<Thing>(some: Thing[], distance: (own: Thing) => number): Thing | undefined {
  return some.length > 0 ? some.reduce((a, b) => (distance(b) < distance(a) ? b : a)) : undefined;
}

/** Its alternative is the single layer on which least is in its way. */
function explainNet(scene: Scene, net: number, own: number[]): Explanation {
  const tries = [...scene.shownLayers.keys()]
    .filter((layer) => own.some((piece) => scene.layers[piece] !== layer))
    .map((layer) => ({ layer, effect: effectOf(scene, new Map(own.map((piece) => [piece, layer]))) }))
    .map((tried) => ({
      ...tried,
      barred: Math.sign(tried.effect.barred.length),
      hits: new Set(netsOf(scene, tried.effect.rivals)).size,
    }))
    .sort((a, b) => a.barred - b.barred || a.hits - b.hits);
  if (tries.length === 0) return inWordsAlone('This net has no wire that may change its layer.');
  return explainChange(scene, `Laying all its wires on ${nameOf(scene, tries[0].layer)}`, net, tries[0].effect);
}

function movesOf(scene: Scene, net: number, piece: number): Move[] {
  const wire = wireOf(scene, [piece]);
  return scene.shownLayers.flatMap((shown, layer) => {
    if (layer === scene.layers[piece]) return [];
    const pushed = effectOf(scene, pushing(scene, wire, layer));
    // Where others cannot make way, what the wire itself would hit says more.
    const effect = isFree(pushed) ? pushed : effectOf(scene, new Map(wire.map((own) => [own, layer])));
    return { ...explainChange(scene, `On ${nameOf(scene, layer)} this wire`, net, effect), layer: shown };
  });
}

function explainViaNear(scene: Scene, net: number, own: number[], { x, y }: Point): Explanation {
  const { joints } = scene.problem;
  const vias = unpackVias(scene.layout.vias).filter((via) => via.net === net);
  const via = nearest(vias, (one) => Math.hypot(one.x - x, one.y - y));
  if (!via) return inWordsAlone('This net has no via.');
  const ends = own.flatMap((piece) => endsOf(scene.problem, piece));
  const sites = ends.filter((joint) => hasVia(scene, joint) || joints.hasInputVia[joint]);
  const joint = nearest(sites, (one) => Math.hypot(joints.x[one] - via.x, joints.y[one] - via.y));
  return (
    scene.heldVia?.(via) ??
    (joint === undefined ? inWordsAlone('This via joins no wires.') : explainVia(scene, net, joint))
  );
}

export function sceneExplainer(scene: Scene): Explainer {
  const { problem, layers, shownLayers } = scene;
  return ({ net, at }) => {
    if (layers.includes(NO_LAYER))
      return {
        explanation: inWordsAlone('Some wires have no layer under these rules, so there is nothing to explain.'),
        moves: [],
      };
    const own = [...layers.keys()].filter((piece) => problem.pieces.net[piece] === net);
    if (at?.kind === 'via') return { explanation: explainViaNear(scene, net, own, at), moves: [] };
    const onLayer = own.filter((piece) => shownLayers[layers[piece]] === at?.layer);
    const piece = at && nearest(onLayer, (one) => distanceToPoint(lineOfPiece(problem, one), at.x, at.y));
    return { explanation: explainNet(scene, net, own), moves: piece === undefined ? [] : movesOf(scene, net, piece) };
  };
}
