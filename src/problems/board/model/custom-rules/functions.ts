/** The functions that a condition can call on an item, as in `A.intersectsArea('mains')`. */
import { matchesGlob } from '../../../../core/glob.ts';
import type { Board } from '../board.ts';
import { areasNamed, courtyardsNamed, liesIn, type Place, partsNamed, type Relation } from './places.ts';
import { byNet, classNamesOf, layerNamesOf } from './properties.ts';
import { isPad, isVague, layersOf, MAYBE, NO, type Scope, type Subject, type Truth, viaOf, YES } from './subject.ts';
import { asTruth, asValue } from './values.ts';

export type Test = (subject: Subject, scope: Scope) => Truth;

type PlaceTest = [Relation, (board: Board, pattern: string) => Place[]];

const inCourtyard = (sidesOf: (board: Board) => number): PlaceTest => [
  'intersects',
  (board, pattern) => courtyardsNamed(board, pattern, sidesOf(board)),
];

/** KiCad 6 says "inside" for "intersects". */
const PLACE_TESTS = new Map<string, PlaceTest>([
  ['enclosedbyarea', ['enclosed', areasNamed]],
  ...['inside', 'intersects'].flatMap((verb): [string, PlaceTest][] => [
    [`${verb}area`, ['intersects', areasNamed]],
    [`${verb}courtyard`, inCourtyard(() => -1)],
    [`${verb}frontcourtyard`, inCourtyard(({ layerNames }) => 1 << (layerNames.length - 1))],
    // It means the side opposite the part's own in some versions, and the board's back in others.
    [`${verb}backcourtyard`, inCourtyard(() => 0)],
  ]),
]);

/** The places that a call asks about, if it does. */
export function placesOf(board: Board, name: string, [pattern]: string[]): [Relation, Place[]] | undefined {
  const test = PLACE_TESTS.get(name);
  return test && [test[0], test[1](board, pattern)];
}

function netTest(board: Board, holds: (net: number) => Truth | boolean): Test {
  const property = byNet(board, (net) => asValue(Number(holds(net))));
  return (subject, { layer }) => asTruth(property(subject, layer));
}

function itemTest(holds: (subject: Subject, scope: Scope) => Truth | boolean | undefined): Test {
  return (subject, scope) => (isVague(subject) ? MAYBE : Number(holds(subject, scope) ?? NO));
}

export function amongTest(board: Board, list: 'nets' | 'pads', indices: number[]): Test {
  const members = new Set(indices);
  if (list === 'nets') return ({ kind, net }) => (kind === 'anything' ? MAYBE : Number(members.has(net)));
  const nets = new Set(indices.map((pad) => board.pads[pad].net));
  const test = itemTest((subject) => isPad(subject) && members.has(subject.index));
  return (subject, scope) => (subject.kind === 'on-net' && !nets.has(subject.net) ? NO : test(subject, scope));
}

function inDiffPair(board: Board, [pattern]: string[]): Test {
  const paired = new Set(board.pairs.flat());
  return netTest(board, (net) => {
    const stem = board.netNames[net]?.replace(/[PN+-][\d_]*$/, '');
    return paired.has(net) && [stem, stem.replace(/_$/, '')].some((name) => matchesGlob(pattern, name));
  });
}

function isCoupledDiffPair({ pairs }: Board): Test {
  const partners = new Map(
    pairs.flatMap(([a, b]): [number, number][] => [
      [a, b],
      [b, a],
    ]),
  );
  return (_, { A, B }) => {
    if (A.kind === 'anything') return MAYBE;
    if (!partners.has(A.net)) return NO;
    return !B || B.kind === 'anything' ? MAYBE : Number(partners.get(A.net) === B.net);
  };
}

/** The path between two pads is not traced, so any item of their net may lie on it. */
function fromTo(board: Board, patterns: string[]): Test {
  const netsOf = patterns.map((pattern) => {
    const isNamed = ({ name }: { name: string }): boolean =>
      [name.replace(/\.(?=[^.]*$)/, '-'), name.replace(/\.[^.]*$/, '')].some((text) => matchesGlob(pattern, text));
    return new Set(board.pads.filter(isNamed).map(({ net }) => net));
  });
  return netTest(board, (net) => (netsOf.every((nets) => nets.has(net)) ? MAYBE : NO));
}

function existsOnLayer(board: Board, [pattern]: string[]): Test {
  const mask = copperLayersNamed(board, pattern);
  const isCopperOnly = pattern.endsWith('Cu') || (mask !== 0 && !/[*?]/.test(pattern));
  return itemTest((subject, { layer }) => {
    const { kind, index } = subject;
    if (kind === 'edge') return matchesGlob(pattern, 'Edge.Cuts');
    if (kind === 'off-copper' || (kind === 'zone' && !(subject.layers & mask))) return MAYBE;
    // A bare hole has no copper here, but KiCad counts the layers that its pad lists.
    if (kind === 'hole' && !board.pads[index].layers) return MAYBE;
    if ((kind === 'hole' ? board.pads[index].layers : layersOf(subject, layer)) & mask) return YES;
    return isCopperOnly || (kind === 'track' && !matchesGlob(pattern, 'F.Mask') && !matchesGlob(pattern, 'B.Mask'))
      ? NO
      : MAYBE;
  });
}

export function copperLayersNamed(board: Board, pattern: string): number {
  const isNamed = (layer: number): boolean => layerNamesOf(board, layer).some((name) => matchesGlob(pattern, name));
  return board.layerNames.reduce((mask, _, layer) => (isNamed(layer) ? mask | (1 << layer) : mask), 0);
}

function memberOfFootprint(board: Board, [pattern]: string[]): Test {
  const members = new Set(partsNamed(board, pattern).flatMap(({ pads }) => pads));
  return ofFootprints(({ index }) => members.has(index));
}

/** Tracks and vias belong to no footprint, while for drawings and zones it is not recorded. */
function ofFootprints(holdsForPad: (pad: Subject) => Truth | boolean): Test {
  return itemTest((subject) => {
    if (subject.kind === 'track' || subject.kind === 'via') return NO;
    return isPad(subject) ? holdsForPad(subject) : MAYBE;
  });
}

const isBlindOr = (truth: Truth): Test => itemTest((subject) => viaOf(subject)?.type === 'blind' && truth);

/** Each with the number of its arguments. */
const FUNCTIONS = new Map<string, [number, (board: Board, args: string[]) => Test]>([
  [
    'hasnetclass',
    [1, (board, [name]) => netTest(board, (net) => classNamesOf(board, net).some((own) => matchesGlob(name, own)))],
  ],
  [
    'hasexactnetclass',
    [1, (board, [name]) => netTest(board, (net) => isSameSet(classNamesOf(board, net), name.split(',')))],
  ],
  ['indiffpair', [1, inDiffPair]],
  ['iscoupleddiffpair', [0, isCoupledDiffPair]],
  ['fromto', [2, fromTo]],
  ['existsonlayer', [1, existsOnLayer]],
  ['memberoffootprint', [1, memberOfFootprint]],
  [
    'isplated',
    [0, ({ pads }) => itemTest((own) => own.kind === 'via' || (isPad(own) && pads[own.index].hole?.plated))],
  ],
  ['ismicrovia', [0, () => itemTest((subject) => viaOf(subject)?.type === 'micro')]],
  ['isblindburiedvia', [0, () => isBlindOr(YES)]],
  ['isblindvia', [0, () => isBlindOr(MAYBE)]],
  ['isburiedvia', [0, () => isBlindOr(MAYBE)]],
]);
const UNRECORDED_OF_FOOTPRINTS = ['memberoffootprint', 'memberofsheet', 'memberofsheetorchildren', 'hascomponentclass'];

function isSameSet(a: string[], b: string[]): boolean {
  return String(a.toSorted()) === String(b.toSorted());
}

/** An argument may also stand for the other item, or for a class of parts. */
export function isKnownCall(name: string, args: string[]): boolean {
  const namesPlace = PLACE_TESTS.has(name) || name === 'memberoffootprint';
  if (namesPlace && args.some((arg) => arg === 'A' || arg === 'B' || arg.includes('${'))) return false;
  return args.length === (namesPlace ? 1 : FUNCTIONS.get(name)?.[0]);
}

export function testOf(board: Board, name: string, args: string[]): Test {
  if (!isKnownCall(name, args))
    return UNRECORDED_OF_FOOTPRINTS.includes(name) ? ofFootprints(() => MAYBE) : () => MAYBE;
  const places = placesOf(board, name, args);
  if (places) return (subject, { layer }) => liesIn(board, subject, layer, ...places);
  return FUNCTIONS.get(name)?.[1](board, args) ?? (() => MAYBE);
}
