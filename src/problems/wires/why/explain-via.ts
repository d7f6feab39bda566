import { crossingOf, nearestPoint } from '../../../core/geometry/geometry.ts';
import { listAt } from '../../../core/lists.ts';
import type { Highlight } from '../../../core/steps.ts';
import { byFrequency, type Explanation } from '../../../core/why.ts';
import { counted } from '../../../core/words.ts';
import { canHoldVia } from '../model/legality.ts';
import { describeNets } from '../model/places.ts';
import { lineOfPiece } from '../model/problem.ts';
import { type Change, effectOf, endsOf, hasVia } from './assignment.ts';
import { explainChange } from './explain-change.ts';
import { twoLayerReason } from './odd-cycle.ts';
import { describeBar, nameOf, netsOf, type Scene, spansOf } from './scene.ts';
import { multilayerReason } from './unsatisfiable-core.ts';

const MOST_BARS_NAMED = 3;

type Reason = Omit<Explanation, 'ghost' | 'nets'> & { pieces: number[] };

function conflict({ problem }: Scene, a: number, b: number): boolean {
  return listAt(problem.pieces.conflicts, a).includes(b);
}

/** Where two pieces cross, or come nearest. */
function placeOfConflict({ problem }: Scene, a: number, b: number): [number, number] {
  const [own, other] = [lineOfPiece(problem, a), lineOfPiece(problem, b)];
  const { x, y } = crossingOf(own, other) ?? nearestPoint(own, other);
  return [x, y];
}

function lit(
  scene: Scene,
  label: string,
  pieces: number[],
  crossings: [number, number][],
  bars: { at: [number, number] }[] = [],
): Highlight[] {
  const all: Highlight[] = [
    { tone: 'focus', label, lines: spansOf(scene, pieces) },
    { tone: 'bad', label: 'must differ in layer', points: crossings },
    { tone: { group: 0 }, label: 'fixes a layer', points: bars.map(({ at }) => at) },
  ];
  return all.filter(({ lines, points }) => (lines ?? points)?.length);
}

function crossingsAlong(scene: Scene, chain: number[]): [number, number][] {
  return chain
    .slice(1)
    .flatMap((piece, i) => (conflict(scene, chain[i], piece) ? [placeOfConflict(scene, chain[i], piece)] : []));
}

function describeSites(scene: Scene, chain: number[]): string {
  const { problem } = scene;
  const shared = chain
    .slice(1)
    .flatMap((piece, i) => endsOf(problem, piece).filter((joint) => endsOf(problem, chain[i]).includes(joint)));
  const sites = new Set(shared.filter((joint) => canHoldVia(problem, joint) && !hasVia(scene, joint))).size;
  if (sites === 0) return 'This is the only place on the way where a via may stand.';
  return `Without this via, ${sites === 1 ? 'the one other site' : `one of the ${sites} other sites`} on the way would need one.`;
}

function oddCycle(scene: Scene, chain: number[]): Reason {
  const crossings = crossingsAlong(scene, chain);
  const nets = describeNets(scene.layout, netsOf(scene, chain));
  return {
    headline: 'An odd cycle forces this via.',
    text: `The lit wires of ${nets} lead from one side of it round to the other. They cross or come too near ${crossings.length === 1 ? 'once' : `${crossings.length} times`}, and the layer swaps each time, so an odd count ends on the other layer. ${describeSites(scene, chain)}`,
    highlights: lit(scene, 'odd cycle', chain, crossings),
    pieces: chain,
  };
}

function fixedEnds(scene: Scene, chain: number[]): Reason {
  const crossings = crossingsAlong(scene, chain);
  const ends = [chain[0], chain[chain.length - 1]];
  const bars = ends.map((piece) => describeBar(scene, piece, 1 - scene.layers[piece]));
  const [one, other] = ends.map((piece, i) => `${bars[i].text}, so it stays on ${nameOf(scene, scene.layers[piece])}`);
  const between =
    crossings.length > 0
      ? `With a swap of layer at ${counted(crossings.length, 'crossing')} between them, the two do not fit. `
      : '';
  return {
    headline: 'Two fixed ends force this via.',
    text: `At one end of the lit wires, ${one}. At the other, ${other}. ${between}${describeSites(scene, chain)}`,
    highlights: lit(scene, 'between the fixed ends', chain, crossings, bars),
    pieces: chain,
  };
}

/** For each layer that is closed to a wire, one cause. */
function barsOn(scene: Scene, wire: number[]): (ReturnType<typeof describeBar> & { layer: number })[] {
  return [...scene.shownLayers.keys()].flatMap((layer) => {
    const piece = wire.find((own) => !(scene.problem.pieces.allowed[own] & (1 << layer)));
    return piece === undefined ? [] : { ...describeBar(scene, piece, layer), layer };
  });
}

/** A core of one wire. */
function noLayerLeft(scene: Scene, wire: number[]): Reason {
  const bars = barsOn(scene, wire);
  const causes = [...new Set(bars.map(({ text }) => text))].map((cause) => {
    const layers = bars.filter(({ text }) => text === cause).map(({ layer }) => nameOf(scene, layer));
    return `Not on ${layers.join(' or ')}, because ${cause}.`;
  });
  if (bars.length < scene.shownLayers.length)
    causes.push('On the rest it would touch itself, or a via of it would not fit.');
  return {
    headline: 'Fixed layers force this via.',
    text: `Without it, the lit wire would have to lie on one layer. ${causes.join(' ')}`,
    highlights: lit(scene, 'cannot keep one layer', wire, [], bars),
    pieces: wire,
  };
}

function core(scene: Scene, wires: number[][]): Reason {
  if (wires.length === 1) return noLayerLeft(scene, wires[0]);
  const { pieces, rules } = scene.problem;
  const crossings = wires.flatMap((wire, i) =>
    wires.slice(0, i).flatMap((earlier) => {
      const others = new Set(earlier);
      const pairs = wire.flatMap((a) =>
        [...listAt(pieces.conflicts, a)].flatMap((b) => (others.has(b) ? [[a, b]] : [])),
      );
      return pairs.slice(0, 1).map(([a, b]) => placeOfConflict(scene, a, b));
    }),
  );
  const isClique = wires.length > rules.layerCount && crossings.length === (wires.length * (wires.length - 1)) / 2;
  const bars = isClique ? [] : wires.flatMap((wire) => barsOn(scene, wire));
  const causes = [...new Set(bars.map(({ text }) => text))];
  const more = causes.length > MOST_BARS_NAMED ? '; and more' : '';
  const limits =
    causes.length > 0 ? ` Some layers are closed because ${causes.slice(0, MOST_BARS_NAMED).join('; ')}${more}.` : '';
  const clash = isClique
    ? `each would conflict with all the others, and there are only ${rules.layerCount} layers`
    : `no choice among the ${rules.layerCount} layers would keep them clear of each other and of their vias`;
  const nets = describeNets(scene.layout, netsOf(scene, wires.flat()));
  return {
    headline: `${wires.length} wires force this via.`,
    text: `They are lit, and belong to ${nets}. Without this via, ${clash}.${limits} So one of them needs a via.`,
    highlights: lit(scene, 'cannot all keep one layer', wires.flat(), crossings, bars),
    pieces: wires.flat(),
  };
}

/** The search gave up, so only what holds with all other wires in place is said. */
function undecided(scene: Scene, wire: number[]): Reason {
  const tries = [...scene.shownLayers.keys()].map((layer) => {
    const { barred, rivals } = effectOf(scene, new Map(wire.map((piece) => [piece, layer])));
    const hit =
      rivals.length > 0
        ? `it would hit ${describeNets(scene.layout, netsOf(scene, rivals))}`
        : 'a via of it would not fit';
    return {
      rivals,
      text: `On ${nameOf(scene, layer)} ${barred.length > 0 ? describeBar(scene, barred[0], layer).text : hit}.`,
    };
  });
  const rivals = tries.flatMap((own) => own.rivals);
  return {
    headline: 'No single layer is free for the wire through this via.',
    text: `${tries.map(({ text }) => text).join(' ')} Whether moving many other wires would free one is too hard to tell here.`,
    highlights: [{ tone: 'bad', label: 'in the way', lines: spansOf(scene, rivals) }],
    pieces: rivals,
  };
}

function removable(scene: Scene, net: number, joint: number, changes: Change[]): Explanation {
  const refused: Explanation[] = [];
  for (const change of changes) {
    const { obstacle, addedVias, ...own } = explainChange(scene, '', net, effectOf(scene, change), joint);
    const deed =
      change.size === 0
        ? 'Its wires lie on one layer, so it could simply go.'
        : `Moving the wires shown as a ghost would remove ${addedVias === -1 ? 'it' : `it and ${counted(-addedVias - 1, 'other')}`}, and add none.`;
    const text = `${deed} ${own.text}`.trim();
    if (!obstacle) return { ...own, headline: 'This via is not forced.', text };
    refused.push({ ...own, headline: 'A protection holds this via.', text });
  }
  return refused[0];
}

export function explainVia(scene: Scene, net: number, joint: number): Explanation {
  if (!hasVia(scene, joint)) return removable(scene, net, joint, [new Map()]);
  const found = (scene.problem.rules.layerCount === 2 ? twoLayerReason : multilayerReason)(scene, joint);
  if (found.kind === 'removable') return removable(scene, net, joint, found.changes);
  const { pieces, ...reason } =
    found.kind === 'core'
      ? core(scene, found.wires)
      : found.kind === 'undecided'
        ? undecided(scene, found.wire)
        : (found.kind === 'odd-cycle' ? oddCycle : fixedEnds)(scene, found.chain);
  return { ...reason, ghost: [], nets: byFrequency(netsOf(scene, pieces)).filter((other) => other !== net) };
}
