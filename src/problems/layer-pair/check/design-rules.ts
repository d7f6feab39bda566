/** The LEF's rules beyond spacing. They are checked where a result has changed metal, before the change and after. */
import type { Box } from '../../../core/geometry/geometry.ts';
import type { EndOfLineRule } from '../../grid/model/chip/design-rules.ts';
import type { LayerPair, Metal } from '../model/layer-pair.ts';
import { gapOf, widthOf } from '../model/metal.ts';
import { coverOf, isCovered, overlaps } from './outline.ts';

/** All the metal of an input or a result that lies within `margin` of a shape, on its layer, and perhaps more. */
export type Surroundings = (metal: Metal, margin: number) => Metal[];

export interface Breach {
  /** Completes "net n …". */
  what: string;
  metal: Metal;
  /** The other party, if there is one. */
  other?: Metal;
  /** The same for a breach that input and result share. */
  key: string;
}

const cornersOf = ({ left, bottom, right, top }: Box): string => `${left} ${bottom} ${right} ${top}`;

function joinedTo(own: Metal, around: Surroundings): Metal[] {
  return around(own, 0).filter((other) => other.net === own.net && gapOf(own, other) === 0);
}

/** As seen with one of its four sides turned to the right. */
function turned({ left, bottom, right, top }: Box, side: number): Box {
  const box = side & 1 ? { left: bottom, bottom: left, right: top, top: right } : { left, bottom, right, top };
  return side & 2 ? { ...box, left: -box.right, right: -box.left } : box;
}

/** The whole edge of the metal that the right side of `box` is part of; null if other metal goes on from there. */
function outerEdge(box: Box, joined: Box[]): Box | null {
  const flush = joined.filter(({ right }) => right === box.right);
  const edge = {
    ...box,
    left: box.right,
    bottom: Math.min(...flush.map(({ bottom }) => bottom)),
    top: Math.max(...flush.map(({ top }) => top)),
  };
  return joined.some(({ left, right }) => left <= edge.right && right > edge.right) ? null : edge;
}

function hasParallelEdges({ right, bottom, top }: Box, { within, parallel }: EndOfLineRule, others: Box[]): boolean {
  if (!parallel) return true;
  const beside = { left: right - parallel.within, right: right + within };
  const sides = [
    { ...beside, bottom: bottom - parallel.spacing, top: bottom },
    { ...beside, bottom: top, top: top + parallel.spacing },
  ].filter((side) => others.some((other) => overlaps(side, other)));
  return sides.length > Number(parallel.bothSides);
}

function* endOfLineBreaches(own: Metal, rules: EndOfLineRule[], around: Surroundings): Generator<Breach> {
  for (const rule of rules.filter(({ width }) => widthOf(own) < width)) {
    const joined = joinedTo(own, around);
    const others = around(own, rule.width + reachOfEnd(rule)).filter((other) => !joined.includes(other));
    for (let side = 0; side < 4; side++) {
      const seen = (some: Box[]): Box[] => some.map((box) => turned(box, side));
      const edge = outerEdge(turned(own, side), seen(joined));
      if (!edge || edge.top - edge.bottom >= rule.width || !hasParallelEdges(edge, rule, seen(others))) continue;
      const ahead = {
        left: edge.right,
        right: edge.right + rule.spacing,
        bottom: edge.bottom - rule.within,
        top: edge.top + rule.within,
      };
      for (const other of others) {
        const key = `end ${side} ${cornersOf(edge)} ${other.net} ${turned(other, side).left}`;
        if (overlaps(ahead, turned(other, side)))
          yield { what: 'breaks the end-of-line spacing', metal: own, other, key };
      }
    }
  }
}

function reachOfEnd({ spacing, within, parallel }: EndOfLineRule): number {
  return Math.max(spacing, within, parallel?.spacing ?? 0, parallel?.within ?? 0);
}

function cutsOf({ left, bottom, pad }: Metal): Box[] {
  if (!pad) return [];
  const [x, y] = [left - pad.left, bottom - pad.bottom];
  return pad.cuts.map((cut) => ({
    left: cut.left + x,
    bottom: cut.bottom + y,
    right: cut.right + x,
    top: cut.top + y,
  }));
}

/** The rules for the widest metal at the via count, and one of them is enough, either way round. */
function* enclosureBreaches(own: Metal, around: Surroundings): Generator<Breach> {
  if (!own.pad?.enclosures.length) return;
  const joined = joinedTo(own, around);
  for (const cut of cutsOf(own)) {
    const width = Math.max(...joined.filter((metal) => overlaps(cut, metal)).map(widthOf), 0);
    const rules = own.pad.enclosures.filter((rule) => rule.width <= width);
    const widest = Math.max(...rules.map((rule) => rule.width));
    const holds = (x: number, y: number): boolean =>
      isCovered({ left: cut.left - x, bottom: cut.bottom - y, right: cut.right + x, top: cut.top + y }, joined);
    if (
      rules.length > 0 &&
      !rules.some(({ width, overhangs: [a, b] }) => width === widest && (holds(a, b) || holds(b, a)))
    )
      yield { what: 'has a via with too little enclosure', metal: own, key: `enclosure ${cornersOf(cut)}` };
  }
}

function* cutBreaches(own: Metal, { rules }: LayerPair, around: Surroundings): Generator<Breach> {
  if (own.layer !== 0 || !own.pad?.joinsPair) return;
  for (const { spacing, isCentreToCentre, adjacent } of rules[0].cutSpacings) {
    const centreOf = ({ left, bottom, right, top }: Box): Box => {
      const [x, y] = [(left + right) / 2, (bottom + top) / 2];
      return { left: x, bottom: y, right: x, top: y };
    };
    const apart = (a: Box, b: Box): number => (isCentreToCentre ? gapOf(centreOf(a), centreOf(b)) : gapOf(a, b));
    const others = around(own, Math.max(spacing, adjacent?.within ?? 0)).filter(({ pad }) => pad?.joinsPair);
    for (const cut of cutsOf(own)) {
      const within = (other: Metal, limit: number): Box[] =>
        cutsOf(other).filter((box) => cornersOf(box) !== cornersOf(cut) && apart(cut, box) < limit);
      if (adjacent && others.flatMap((other) => within(other, adjacent.within)).length < adjacent.cuts) continue;
      for (const other of others) {
        for (const box of within(other, spacing))
          yield { what: 'breaks the cut spacing', metal: own, other, key: `cut ${[cut, box].map(cornersOf).sort()}` };
      }
    }
  }
}

/** How far from a change a shape can lie and still break a rule because of it. */
function reachOn({ rules }: LayerPair, layer: number): number {
  const ofCuts =
    layer === 0 ? rules[0].cutSpacings.map(({ spacing, adjacent }) => Math.max(spacing, adjacent?.within ?? 0)) : [];
  return Math.max(0, ...ofCuts, ...rules[layer].endsOfLine.map((rule) => rule.width + reachOfEnd(rule)));
}

/** The breaches of end-of-line spacing, enclosure and cut spacing at the shapes near `changed`. */
export function breachesNear(changed: Metal[], pair: LayerPair, around: Surroundings): Breach[] {
  const reach = [reachOn(pair, 0), reachOn(pair, 1)];
  const shapes = new Set(changed.flatMap((metal) => around(metal, reach[metal.layer])));
  return [...shapes]
    .flatMap((own) => [
      ...endOfLineBreaches(own, pair.rules[own.layer].endsOfLine, around),
      ...enclosureBreaches(own, around),
      ...cutBreaches(own, pair, around),
    ])
    .map((breach) => ({ ...breach, key: `${breach.metal.layer} ${breach.key}` }));
}

/** The pieces of metal at `changed`, each with the shapes that it is made of. */
function piecesAt(changed: Metal[], around: Surroundings): Metal[][] {
  const seen = new Set<Metal>();
  return changed
    .flatMap((metal) => joinedTo(metal, around))
    .flatMap((start) => {
      if (seen.has(start)) return [];
      const piece = new Set([start]);
      for (const own of piece) for (const other of joinedTo(own, around)) piece.add(other);
      for (const own of piece) seen.add(own);
      return [[...piece]];
    });
}

/** Pieces below the minimum area; and, where the LEF gives holes a least area, those with a hole of any size. */
export function pieceBreaches(changed: Metal[], { rules }: LayerPair, around: Surroundings): Breach[] {
  const limitsHoles = rules.map(({ unread }) => unread.includes('MINENCLOSEDAREA'));
  const concerned = changed.filter(({ layer }) => rules[layer].area > 0 || limitsHoles[layer]);
  return piecesAt(concerned, around).flatMap((piece) => {
    const [metal] = piece;
    const { area, piecesLessHoles } = coverOf(piece);
    const corner = `${metal.layer} ${Math.min(...piece.map(({ left }) => left))} ${Math.min(...piece.map(({ bottom }) => bottom))}`;
    if (area < rules[metal.layer].area)
      return { what: 'has a piece below the minimum area', metal, key: `area ${corner} ${area}` };
    const hasHole = limitsHoles[metal.layer] && piecesLessHoles < 1;
    return hasHole ? { what: 'encloses a hole', metal, key: `hole ${corner} ${piecesLessHoles}` } : [];
  });
}
