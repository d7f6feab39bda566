import { allLayers, layersIn, lowestOf } from '../../../core/layers.ts';
import { describeNets } from '../../wires/model/places.ts';
import type { BoardEdits, Corner } from './board.ts';
import { unknownRuleOn } from './clearance.ts';
import { ownCopperNear } from './copper-paths.ts';
import { applyEdits, type EditedBoard, isUnedited } from './edits.ts';
import type { Feature } from './feature.ts';
import { type FeatureIndex, variantOf } from './features.ts';
import type { LockReason } from './locks.ts';
import type { RuledBoard } from './ruled-board.ts';
import { bodyOf, gapBetween } from './shapes.ts';
import { describeFeature, inMillimetres } from './words.ts';

/** `bridge`: its tracks meet only through it. `needed`: it is free to go, but its tracks lie on different layers. */
export type KeptReason = LockReason | 'bridge' | 'needed';

/** A via of the input that is still there. */
export interface KeptVia {
  /** Its index in the input. */
  via: number;
  net: number;
  at: Corner;
  /** The same place in millimetres, as KiCad shows it. */
  atMm: [x: number, y: number];
  reason: KeptReason;
  text: string;
}

/** Each completes "This via …". */
export const KEPT_BECAUSE: Record<KeptReason, string> = {
  'no-net': 'has no net',
  rule: 'is on a net that you locked',
  locked: 'is locked in the file',
  pair: 'is on a differential pair',
  tuned: 'is on a net that is tuned to a length',
  coil: 'is on a coil or loop antenna',
  impedance: 'is on a net of controlled impedance, or an antenna',
  shunt: 'is on a net of a current shunt',
  mains: 'is on a mains net',
  'custom-rule': 'falls under a custom rule that a change might break',
  partial: 'lacks copper on some layers',
  plane: 'joins a track on a plane layer',
  pour: 'joins a pour of its net',
  'in-pad': 'stands in a pad',
  stacked: 'touches another via',
  parallel: 'doubles another via, to carry more current',
  loose: 'stands on its own, as for stitching or a test point',
  bridge: 'is all that joins its tracks',
  needed: 'is forced by crossings, pads or pours, unless the method missed it',
};

interface After {
  board: EditedBoard;
  index: FeatureIndex;
}

/** The tracks that run on from `starts` on their layer, up to a plated pad. */
function runFrom(index: FeatureIndex, starts: Feature[]): Map<Feature, readonly Feature[]> {
  const run = new Map(starts.map((track): [Feature, readonly Feature[]] => [track, []]));
  for (const track of run.keys()) {
    const touched = index.touching(track);
    run.set(track, touched);
    if (touched.some(({ kind }) => kind === 'pad')) continue;
    for (const next of [...touched, ...index.chordsOf(track.index)])
      if (next.kind === 'track' && !run.has(next)) run.set(next, []);
  }
  return run;
}

/** What keeps a run of tracks from the other layers, to complete "its track …"; null if nothing does. */
function hindranceOf(
  { locks, rules, barriers, paths }: RuledBoard,
  { index, board }: After,
  starts: Feature[],
): string | null {
  const run = runFrom(index, starts);
  const isFixedPad = ({ kind, index }: Feature): boolean =>
    kind === 'pad' && !(rules.platedHoles && board.pads[index].hole?.plated);
  const touched = [...run.values()].flat();
  const pad = touched.find(isFixedPad);
  if (pad) return `reaches pad ${board.pads[pad.index].name}`;
  const isLocked = ({ kind, index }: Feature): unknown =>
    kind === 'track' ? locks.tracks[board.trackOrigin[index]] : kind === 'via' && locks.vias[board.viaOrigin[index]];
  if ([...run.keys(), ...touched].some(isLocked)) return 'joins copper that must stay';
  const layers = allLayers(board.layerNames.length) & ~starts[0].layers;
  const elsewhere = [...run.keys()].map((track) => variantOf(track, layers));
  const rivals = elsewhere.flatMap((track) => index.offendedBy(track));
  const nets = rivals.map(({ net }) => net).filter((net) => net >= 0);
  if (nets.length > 0) return `passes ${describeNets(board, nets)}`;
  if (rivals.length > 0) return `passes ${describeFeature(board, rivals[0])}`;
  const barrier = elsewhere.flatMap((track) =>
    layersIn(layers & ~locks.planes).flatMap(
      (layer) => barriers.against({ ...track, layers: 1 << layer }, lowestOf(starts[0].layers)) ?? [],
    ),
  );
  if (barrier.length > 0) return `would move ${barrier[0]}`;
  const asInput = (own: Feature): Feature =>
    own.kind === 'track' ? { ...own, index: board.trackOrigin[own.index] } : own;
  const closesLoop = (track: Feature): boolean =>
    ownCopperNear(index, track).some(
      (other) => !(other.layers & track.layers) && paths.shortcutBetween(asInput(track), asInput(other)),
    );
  if (!rules.allowContact.has(starts[0].net) && [...run.keys()].some(closesLoop)) return 'passes its own net';
  const pour = board.zones.find(
    ({ net, layer, outline: [points] }) =>
      net >= 0 &&
      net !== starts[0].net &&
      layers & (1 << layer) &&
      elsewhere.some((track) => gapBetween(track, bodyOf({ points, radius: 0 })) <= 0),
  );
  return pour ? `lies over the pour of net ${board.netNames[pour.net]}` : null;
}

function explainNeed(ruled: RuledBoard, after: After, via: Feature): string {
  const { index } = after;
  const touched = index.touching(via);
  const sides = (index.board.layerLabels ?? index.board.layerNames).flatMap((name, layer) => {
    const starts = touched.filter(({ layers }) => layers === 1 << layer);
    return starts.length ? [`on ${name} ${hindranceOf(ruled, after, starts) ?? 'is free to move'}`] : [];
  });
  return `Its track ${sides.reverse().join('; its track ')}.`;
}

/** Why each via stays. `unmodelled` gives per via why no method could remove it, or null. */
export function explainKeptVias(ruled: RuledBoard, unmodelled: (KeptReason | null)[], edits: BoardEdits): KeptVia[] {
  const edited = applyEdits(ruled.index.board, edits);
  const index = isUnedited(edits) ? ruled.index : ruled.index.rewired(edited);
  const vias = index.features.filter(({ kind }) => kind === 'via');
  return vias.flatMap((feature): KeptVia | [] => {
    const via = edited.viaOrigin[feature.index];
    if (via < 0) return [];
    const reason = unmodelled[via] ?? 'needed';
    const rule = reason === 'custom-rule' && unknownRuleOn(ruled.index.board, { ...feature, index: via });
    const { at } = edited.vias[feature.index];
    const kept = { via, net: feature.net, at, atMm: inMillimetres(at), reason };
    if (reason !== 'needed') return { ...kept, text: `It ${KEPT_BECAUSE[reason]}${rule ? `: "${rule}"` : ''}.` };
    return {
      ...kept,
      // It takes a search, and a report in words only counts the reasons.
      get text(): string {
        return explainNeed(ruled, { index, board: edited }, feature);
      },
    };
  });
}
