/** Puts what the verifier has confirmed into words and onto the layout. No bound rests on this file. */

import { distanceToPoint, segmentLine } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { groupByKey, listAt } from '../../../core/lists.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Evidence, Proven } from '../../../core/proof.ts';
import type { Highlight } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import type { WireLayout } from '../model/layout.ts';
import { lineOfPiece, type WireProblem } from '../model/problem.ts';
import { Variables } from './variables.ts';
import { type Claim, type Claims, verifyClaims } from './verify.ts';

const MOST_SHOWN = 300;

const needs = (claims: Claim[]): string => counted(sumOf(claims.map(({ vias }) => vias)), 'via');
const setCount = (claims: Claim[]): number => sumOf(claims.map(({ sets }) => sets.length));

const REASONS: Record<keyof Claims, (claims: Claim[]) => string> = {
  cycles: (claims) =>
    `Round an odd cycle of crossings, or between two wires fixed on different layers, the layer must change somewhere. Serving ${counted(setCount(claims), 'such cycle')} takes at least ${needs(claims)}.`,
  orders: (claims) =>
    `Trying all layers for ${counted(claims.length, 'group')} of wires, each on its own and a few wires at a time, finds no way with fewer than ${needs(claims)}.`,
  strips: (claims) =>
    `The wires are cut into ${counted(setCount(claims), 'band')}, and each two neighbouring bands are solved exactly. The costs that these strips pass to each other cancel, and their optima add up to ${needs(claims)}.`,
  cliques: (claims) =>
    `Of wires that all cross each other, only one for each layer can do without a via. That takes ${needs(claims)} in ${counted(claims.length, 'such group')}.`,
};

/** The pieces of a cycle: its arms, and the shortest chain of ties between those that share a variable. */
function chainOf(all: Variables, arms: number[]): number[] {
  return [...groupBy(arms, (piece) => all.variableOf[piece]).values()].flatMap(([start, ...ends]) => {
    const cameFrom = new Map([[start, -1]]);
    for (const piece of cameFrom.keys()) {
      if (ends.every((end) => cameFrom.has(end))) break;
      for (const { other } of all.tiedTo(piece)) if (!cameFrom.has(other)) cameFrom.set(other, piece);
    }
    const chain = [start];
    for (const end of ends)
      for (let piece = end; piece !== start; piece = cameFrom.get(piece) as number) chain.push(piece);
    return chain;
  });
}

/** Each piece is drawn on the layer of its net's nearest wire in the `shown` layout. */
function highlightsOf(all: Variables, { cycles, orders, strips, cliques }: Claims, shown: WireLayout): Highlight[] {
  const { segments, netNames } = shown;
  const segmentsOfNet = groupByKey(segments.net, netNames.length);
  const linesOf = (piece: number): NonNullable<Highlight['lines']> => {
    const line = lineOfPiece(all.problem, piece);
    let [layer, least] = [0, Infinity];
    for (const segment of listAt(segmentsOfNet, all.problem.pieces.net[piece])) {
      const distance = distanceToPoint(
        segmentLine(segments, segment),
        (line.x1 + line.x2) / 2,
        (line.y1 + line.y2) / 2,
      );
      if (distance < least) [layer, least] = [segments.layer[segment], distance];
    }
    return layer < shown.layerCount ? [{ ...line, low: layer, high: layer }] : [];
  };
  const membersOf = groupBy(all.variableOf.keys(), (piece) => all.variableOf[piece]);
  const sets = [
    ...strips.flatMap((claim) => claim.sets),
    ...cliques.map((claim) => claim.sets.flat()),
    ...orders.map(({ sets: [pieces] }) => pieces.flatMap((piece) => membersOf.get(all.variableOf[piece]) ?? [])),
    ...cycles
      .flatMap((claim) => claim.sets)
      .slice(0, MOST_SHOWN)
      .map((arms) => chainOf(all, arms)),
  ];
  return sets.slice(0, MOST_SHOWN).map((wires, group) => ({ lines: wires.flatMap(linesOf), tone: { group } }));
}

/** What a bound speaks of. `keptVias` are no part of the problem, and stay whatever its answer. */
export interface Subject {
  problem: WireProblem;
  among: string;
  shown: WireLayout;
  keptVias?: number;
}

/** Throws a Refusal. */
export function provenOf({ problem, among, shown, keptVias = 0 }: Subject, evidence: Evidence): Proven {
  const all = new Variables(problem);
  const claims = verifyClaims(all, evidence);
  const used = (Object.keys(REASONS) as (keyof Claims)[]).filter((name) => claims[name].length > 0);
  const reasons = used.map((name) => REASONS[name](claims[name]));
  if (used.length > 1 || claims[used[0]]?.length > 1) reasons.push('No via is counted twice, so these add up.');
  if (keptVias > 0) reasons.push(`The rules keep ${digits(keptVias)} more in any case.`);
  const lowerBound =
    keptVias +
    sumOf(
      Object.values(claims)
        .flat()
        .map(({ vias }) => vias),
    );
  return { lowerBound, among, reasons, highlights: highlightsOf(all, claims, shown) };
}

export function identity({ layout }: { layout: WireLayout }): ArrayLike<number>[] {
  const {
    segments: { x1, y1, x2, y2, net },
    pins,
  } = layout;
  return [x1, y1, x2, y2, net, pins.flatMap(({ x, y, layers }) => [x, y, layers])];
}

export function shownLayout(design: { layout: WireLayout }, wiring?: object): WireLayout {
  return { ...design, ...wiring }.layout;
}
