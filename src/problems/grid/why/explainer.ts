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
import { ProtectionChecker } from '../check/protections.ts';
import { neededVias, splitVias } from '../model/needed-vias.ts';
import { locksOf } from '../run/edit-rules.ts';
import { baselineOf } from '../run/protect/baseline.ts';
import { underRules } from '../run/rules.ts';
import { type Alternative, LoneNet } from './lone-net.ts';

const NOT_WEIGHED = 'Timing and manufacturing rules may still speak against it.';

interface Subject {
  design: GridDesign;
  lone: LoneNet;
  now: Alternative;
  prices?: Float32Array | null;
  /** What a lock or a chip's protections say against these layers. */
  objection(layers: Uint8Array): string | undefined;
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
function explain(subject: Subject, opening: string, { layers, vias, full }: Alternative): Omit<Move, 'layer'> {
  const { lone, now } = subject;
  const addedVias = vias - now.vias;
  const nets = byFrequency(full.flatMap((slot) => lone.holdersOf(slot)));
  const objection = subject.objection(layers);
  const obstacle = full.length > 0 ? counted(full.length, 'full edge') : objection ? 'a protection' : null;
  const blocked = `${addedVias > 0 ? 'and' : 'but'} ${obstacle} ${full.length > 1 ? 'block' : 'blocks'} it`;
  const text = [describeFull(subject, full, nets), objection, !obstacle && addedVias < 0 && NOT_WEIGHED];
  return {
    headline: `${opening} ${viaChange(addedVias)}, ${obstacle ? blocked : 'and there is room for it'}.`,
    text: text.filter(Boolean).join(' '),
    ghost: lone.ghostOf(layers),
    highlights:
      full.length > 0 ? [{ tone: 'bad', label: 'full edge', lines: full.map((slot) => lone.spanOfSlot(slot)) }] : [],
    nets,
    addedVias,
    obstacle,
  };
}

function describeCauses({ design, lone, now }: Subject): string {
  if (now.vias === 0) return '';
  const { pinVias, bendVias, crowdingVias } = splitVias(now.vias, neededVias(design.grid, lone.trees));
  return `Of its ${counted(now.vias, 'via')}, pins need ${digits(pinVias)} and bends ${digits(bendVias)}${crowdingVias > 0 ? `, which leaves ${digits(crowdingVias)} to crowding` : ''}.`;
}

function explainNet(subject: Subject): Explanation {
  const { lone, now } = subject;
  const cheapest = lone.cheapest();
  const isBest = cheapest.vias === now.vias;
  const alternative = isBest ? lone.secondBest() : cheapest;
  const best = 'No choice of layers gives this net fewer vias.';
  const own = alternative ? explain(subject, 'Its cheapest alternative', alternative) : inWordsAlone(best);
  const free = isBest || cheapest.full.length === 0 ? now : lone.cheapestFree();
  const atOnce = free.vias < now.vias && !subject.objection(free.layers) ? now.vias - free.vias : 0;
  const text = [
    alternative && isBest && best,
    own.text,
    atOnce > 0 && `It could save ${counted(atOnce, 'via')} on free tracks alone.`,
    describeCauses(subject),
  ];
  return { ...own, text: text.filter(Boolean).join(' ') };
}

function movesOf(subject: Subject, wire: number[]): Move[] {
  const { design, lone } = subject;
  const names = design.chip?.layerNames ?? design.layerNames;
  const isOpen = (layer: number): boolean =>
    wire.every((node) => lone.isOpen(node, layer) && lone.layers[node] !== layer);
  return [...Array(design.grid.layers).keys()].filter(isOpen).map((layer) => {
    const layers = lone.layers.slice();
    for (const node of wire) layers[node] = layer;
    return { ...explain(subject, `On ${layerLabel(layer, names)} this wire`, lone.on(layers)), layer };
  });
}

export function gridExplainer(given: GridDesign, wiring: GridWiring | null, settings: Settings): Explainer {
  const design = underRules(given, settings);
  const { route, prices } = wiring ?? { route: design.route, prices: null };
  const locks = locksOf(design, settings);
  const baseline = baselineOf(design, settings);
  const protections = baseline && design.chip && new ProtectionChecker(design.grid, design.nets, design.chip, baseline);
  return ({ net, at }) => {
    const lone = route && new LoneNet(design.grid, design.nets, route, net);
    if (!lone || lone.layers.length < 2)
      return { explanation: inWordsAlone('No wires join the pins of this net across GCells.'), moves: [] };
    const objection = (layers: Uint8Array): string | undefined => {
      if (locks.has(net)) return 'You have locked this net.';
      const harm = protections?.load(lone.routeOn(layers), net) ? protections.harm() : undefined;
      return harm && `The checker would refuse it: “${harm.message}”`;
    };
    const subject = { design, lone, now: lone.on(lone.layers), prices, objection };
    const wire = at?.kind === 'wire' ? lone.wireAt(at.x, at.y, at.layer) : [];
    return { explanation: explainNet(subject), moves: wire.length > 0 ? movesOf(subject, wire) : [] };
  };
}
