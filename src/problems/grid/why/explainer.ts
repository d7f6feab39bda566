/** Why a net of a global routing lies where it does. See docs/methods/why.md. */

import { sumOf } from '../../../core/numbers.ts';
import type { Settings } from '../../../core/settings.ts';
import {
  byFrequency,
  type Explainer,
  type Explanation,
  inWordsAlone,
  layerLabel,
  type Move,
  viaChange,
} from '../../../core/why.ts';
import { counted, digits, inflect } from '../../../core/words.ts';
import type { GridWiring } from '../../../run/result.ts';
import type { GridDesign } from '../../design.ts';
import { neededVias, splitVias } from '../model/needed-vias.ts';
import { locksOf } from '../run/edit-rules.ts';
import { underRules } from '../run/rules.ts';
import { type Alternative, LoneNet } from './lone-net.ts';

/** More would bury the net itself. */
const MOST_HOLDERS_LIT = 3;
const ONLY_CAPACITY =
  'Only vias and edges are weighed here, so timing, antennas or a protection may still speak against it.';

interface Subject {
  design: GridDesign;
  lone: LoneNet;
  now: Alternative;
  prices?: Float32Array | null;
}

function describeFull({ lone, prices }: Subject, full: number[], holders: number[]): string {
  const held = full.filter((slot) => lone.holdersOf(slot).length > 0);
  const blocked = full.length - held.length;
  const worth = prices ? sumOf(held.map((slot) => Math.max(0, prices[slot]))) : 0;
  return [
    held.length > 0 &&
      `${counted(holders.length, 'net')} ${inflect(holders.length, 'holds', 'hold')} the tracks on ${counted(held.length, 'edge')}.`,
    worth >= 0.05 && `At the run’s prices, the tracks that it would take there are worth ${worth.toFixed(1)} vias.`,
    blocked > 0 && `${counted(blocked, 'edge')} ${inflect(blocked, 'has', 'have')} no track for it at all.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `opening` names the alternative, and is followed by what it costs. */
function explain(subject: Subject, opening: string, { layers, vias, full }: Alternative): Explanation {
  const { lone, now } = subject;
  const nets = byFrequency(full.flatMap((slot) => lone.holdersOf(slot)));
  const cost = `${opening} ${viaChange(vias - now.vias)}`;
  const ghost = lone.ghostOf(layers);
  if (full.length === 0)
    return { ...inWordsAlone(`${cost}, and there is room for it.`, vias < now.vias ? ONLY_CAPACITY : ''), ghost };
  return {
    headline: `${cost}, ${vias > now.vias ? 'and' : 'but'} ${counted(full.length, 'full edge')} ${inflect(full.length, 'blocks', 'block')} it.`,
    text: describeFull(subject, full, nets),
    ghost,
    highlights: [
      { tone: 'focus', label: 'holds most of them', nets: nets.slice(0, MOST_HOLDERS_LIT) },
      { tone: 'bad', label: 'full edge', slots: full },
    ],
    nets,
  };
}

function describeCauses({ design, lone, now }: Subject): string {
  if (now.vias === 0) return '';
  const { pinVias, bendVias, crowdingVias } = splitVias(now.vias, neededVias(design.grid, lone.trees));
  return `Of its ${counted(now.vias, 'via')}, pins need ${digits(pinVias)} and bends ${digits(bendVias)}${crowdingVias > 0 ? `, which leaves ${digits(crowdingVias)} to crowding` : ''}.`;
}

function explainNet(subject: Subject, isLocked: boolean): Explanation {
  const { lone, now } = subject;
  const cheapest = lone.cheapest();
  const isBest = cheapest.vias === now.vias;
  const alternative = isBest ? lone.secondBest() : cheapest;
  const best = 'No choice of layers gives this net fewer vias.';
  const own = alternative ? explain(subject, 'Its cheapest alternative', alternative) : inWordsAlone(best);
  const atOnce = isBest || cheapest.full.length === 0 ? 0 : now.vias - lone.cheapestFree().vias;
  const text = [
    isLocked && 'You have locked it to its layer.',
    alternative && isBest && best,
    own.text,
    atOnce > 0 && `It could save ${counted(atOnce, 'via')} on free tracks alone.`,
    describeCauses(subject),
  ];
  return { ...own, text: text.filter(Boolean).join(' ') };
}

function movesOf(subject: Subject, wire: number[]): Move[] {
  const { design, lone, now } = subject;
  const names = design.chip?.layerNames ?? design.layerNames;
  const isOpen = (layer: number): boolean =>
    wire.every((node) => lone.isOpen(node, layer) && lone.layers[node] !== layer);
  return [...Array(design.grid.layers).keys()].filter(isOpen).map((layer) => {
    const layers = lone.layers.slice();
    for (const node of wire) layers[node] = layer;
    const moved = lone.on(layers);
    return {
      ...explain(subject, `On ${layerLabel(layer, names)} this wire`, moved),
      layer,
      addedVias: moved.vias - now.vias,
      obstacle: moved.full.length > 0 ? counted(moved.full.length, 'full edge') : null,
    };
  });
}

export function gridExplainer(given: GridDesign, wiring: GridWiring | null, settings: Settings): Explainer {
  const design = underRules(given, settings);
  const { route, prices } = wiring ?? { route: design.route, prices: null };
  const locks = locksOf(design, settings);
  return ({ net, at }) => {
    const lone = route && new LoneNet(design.grid, design.nets, route, net);
    if (!lone || lone.layers.length < 2)
      return { explanation: inWordsAlone('No wires join the pins of this net across GCells.'), moves: [] };
    const subject = { design, lone, now: lone.on(lone.layers), prices };
    const wire = at?.kind === 'wire' ? lone.wireAt(at.x, at.y, at.layer) : [];
    return { explanation: explainNet(subject, locks.has(net)), moves: wire.length > 0 ? movesOf(subject, wire) : [] };
  };
}
