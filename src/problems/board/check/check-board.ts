import type { Fault, WireFigures } from '../../../core/faults.ts';
import { entryOf } from '../../../core/groups.ts';
import { withoutRepeats } from '../../../core/repeated-faults.ts';
import { arrivalsOf } from '../model/arrivals.ts';
import { Barriers } from '../model/barriers.ts';
import type { Board, BoardEdits } from '../model/board.ts';
import { FORGIVEN } from '../model/clearance.ts';
import { CopperPaths } from '../model/copper-paths.ts';
import { hasDetours } from '../model/detours.ts';
import { applyEdits, type EditedBoard, isUnedited, netsOf } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { FeatureIndex, isCopper, isTooNear, isWiring, itemOf } from '../model/features.ts';
import { findLocks } from '../model/locks.ts';
import type { RuledBoard } from '../model/ruled-board.ts';
import type { BoardRules } from '../model/rules.ts';
import { ARC_ERROR, gapBetween, trackLength } from '../model/shapes.ts';
import { describeFeature, describeNet } from '../model/words.ts';
import { type Connections, traceBoard } from './connections.ts';
import { findDetourFaults, findLoopsOfDetours } from './detour-rules.ts';
import { findEditFaults, findTrespass, findUnplatedFaults } from './edit-rules.ts';
import { faultAt, itemAt, spacingFault } from './faults.ts';
import { findClosedLoops, findOpenedLoops } from './loops.ts';
import { Pours } from './pours.ts';
import { ReturnPaths } from './return-paths.ts';
import { findSlides } from './slid-junctions.ts';
import { StoredPours } from './stored-pours.ts';
import type { Intruder, Trial } from './trial.ts';

export interface BoardCheck {
  figures: WireFigures;
  faults: Fault[];
}

function millimetres(nanometres: number): number {
  return Math.round(nanometres / 1e4) / 100;
}

function figuresOf({ tracks, vias, layerNames }: Board, faults: Fault[], changedLength: number): WireFigures {
  const lengths = layerNames.map(() => 0);
  for (const track of tracks) lengths[track.layer] += trackLength(track);
  const ofKind = (...kinds: Fault['kind'][]): Fault[] => faults.filter(({ kind }) => kinds.includes(kind));
  return {
    vias: vias.length,
    wireLength: millimetres(lengths.reduce((sum, length) => sum + length)),
    wireLengthPerLayer: lengths.map(millimetres),
    shorts: ofKind('short').length,
    openNets: new Set(ofKind('open').map(({ nets }) => nets[0])).size,
    ruleViolations: ofKind('clearance', 'layer', 'via').length,
    changedLength: millimetres(changedLength),
    projectionUnchanged: ofKind('moved').length === 0,
  };
}

/** Judges edits by the copper that they leave. It knows nothing of pieces, joints or sites. */
export class BoardChecker implements RuledBoard {
  readonly index: FeatureIndex;
  readonly locks: RuledBoard['locks'];
  readonly barriers: Barriers;
  readonly paths: CopperPaths;
  readonly connections: Connections;
  readonly pours: Pours;
  private returnPaths?: ReturnPaths;
  private inputCheck?: BoardCheck;
  private stored?: StoredPours;

  constructor(
    readonly board: Board,
    readonly rules: BoardRules,
  ) {
    this.index = new FeatureIndex(board);
    this.connections = traceBoard(this.index);
    this.pours = new Pours(this.index, this.connections, rules);
    this.locks = findLocks(this.index, rules, (via) => this.pours.spare(via));
    this.barriers = new Barriers(this.index, rules, this.locks);
    this.paths = new CopperPaths(this.index);
  }

  get storedPours(): StoredPours {
    this.stored ??= new StoredPours(this.index, this.connections, this.rules.spokes);
    return this.stored;
  }

  /** The board as it came. */
  get input(): BoardCheck {
    if (!this.inputCheck) {
      const faults = withoutRepeats([...this.inputSpacingFaults(), ...this.inputOpens()]);
      this.inputCheck = { figures: figuresOf(this.board, faults, 0), faults };
    }
    return this.inputCheck;
  }

  /** The figures count the input's faults too; `faults` are only those that the edits cause. */
  check(edits: BoardEdits): BoardCheck {
    if (isUnedited(edits)) return { figures: this.input.figures, faults: [] };
    const edited = applyEdits(this.board, edits);
    const index = this.index.rewired(edited);
    const intruders = arrivalsOf(this.index, index).map((own) => ({ ...own, owner: 0 }));
    const pourFaults = intruders.length > 0 ? this.pourTrials.flatMap((trial) => trial(intruders)(() => true)) : [];
    const faults = withoutRepeats([...this.copperFaults(edits, edited, index), ...pourFaults]);
    const moved = edited.tracks.filter(
      ({ layer }, i) => edited.offPath.has(i) || layer !== this.board.tracks[edited.trackOrigin[i]].layer,
    );
    const changedLength = moved.reduce((sum, track) => sum + trackLength(track), 0);
    if (faults.length === 0) faults.push(...this.storedPours.faults(intruders, edits));
    const figures = figuresOf(edited, [...this.input.faults, ...faults], changedLength);
    if (hasDetours(edits)) figures.projectionUnchanged = false;
    return { figures, faults };
  }

  /** The rules for pours, the cheapest first. */
  get pourTrials(): ((intruders: Intruder[]) => Trial)[] {
    this.returnPaths ??= new ReturnPaths(this);
    const { returnPaths, pours } = this;
    return [(own) => returnPaths.trial(own), (own) => pours.widthTrial(own), (own) => pours.connectionTrial(own)];
  }

  /** Those, and whether the stored fills bear the cuts. */
  get pourTrialsWithStored(): BoardChecker['pourTrials'] {
    const stored =
      (own: Intruder[]): Trial =>
      (isPresent) =>
        this.storedPours.faults(own.filter(({ owner }) => isPresent(owner)));
    return [...this.pourTrials, stored];
  }

  /** All faults but those of the pours, which cost the most to find. */
  copperFaults(edits: BoardEdits, edited = applyEdits(this.board, edits), index = this.index.rewired(edited)): Fault[] {
    const arrivals = arrivalsOf(this.index, index);
    // The others are rings that grow on what was there.
    const placed = arrivals.filter(
      ({ kind, index }) => kind === 'track' || (kind === 'via' && edited.viaOrigin[index] < 0),
    );
    const nets = netsOf(this.board, edits);
    const after = traceBoard(index, nets);
    const slides = findSlides(index);
    return [
      ...findEditFaults(this, edits),
      ...findDetourFaults(this, edits),
      ...findLoopsOfDetours(this, index, slides),
      ...(this.rules.platedHoles ? [] : findUnplatedFaults(this, edits)),
      ...placed.flatMap((own) => findTrespass(this, own)),
      ...arrivals.flatMap((own) => index.offendedBy(own).map((other) => spacingFault(edited, own, other))),
      ...placed.flatMap((own) => (own.kind === 'via' ? crowdingOfOwnNet(index, own) : [])),
      ...placed.flatMap((own) => findClosedLoops(this, index, own)),
      ...findOpenedLoops(this, index, edits, slides),
      ...this.newOpens(edited, after, nets),
      ...this.newStubs(edited, after),
    ];
  }

  /** Text and arcs are known only by shapes that cover them, and the input gets the benefit of the doubt. */
  private inputSpacingFaults(): Fault[] {
    const { board, index } = this;
    const thinned = (feature: Feature): Feature => {
      const isArc = feature.kind === 'track' && board.tracks[feature.index].middle;
      return { ...feature, lenient: true, radius: feature.radius - (isArc ? 2 * ARC_ERROR : FORGIVEN / 4) };
    };
    const faults: Fault[] = [];
    for (const own of index.features) {
      if (!isWiring(own)) continue;
      const item = itemOf(board, own);
      for (const other of index.near(own)) {
        if (!(own.layers & other.layers) || other.kind === 'graphic') continue;
        if (isWiring(other) && itemOf(board, other) > item) continue;
        if (own.net < 0 && other.net === own.net && isCopper(other)) continue;
        if (isTooNear(board, own, other) && isTooNear(board, thinned(own), thinned(other)))
          faults.push(spacingFault(board, own, other));
      }
    }
    return faults;
  }

  private inputOpens(): Fault[] {
    const { board } = this;
    const padPerPart = board.netNames.map(() => new Map<number, number>());
    board.pads.forEach(({ net, layers }, index) => {
      const item = itemOf(board, { kind: 'pad', index });
      if (layers) padPerPart[net]?.set(this.connections.partOf[item], item);
    });
    return padPerPart.flatMap((parts, net) => {
      const pads = (parts.size > 1 && this.pours.padGroups(net)?.map(([pad]) => pad)) || [...parts.values()];
      if (pads.length < 2) return [];
      const { name, at } = itemAt(board, pads[1]);
      const what = `${describeNet(board, net)} is open: it falls into ${pads.length} parts, one of them with ${name}`;
      return [faultAt('open', [net], at, what)];
    });
  }

  /** Whatever copper was connected without the pours still is. */
  private newOpens(edited: EditedBoard, after: Connections, nets: Set<number>): Fault[] {
    const { board } = this;
    const netOf = [...edited.tracks, ...edited.vias, ...board.pads, ...board.graphics].map(({ net }) => net);
    const inputItems = [
      ...edited.trackOrigin,
      ...edited.viaOrigin.map((index) => (index < 0 ? -1 : itemOf(board, { kind: 'via', index }))),
      ...board.pads.map((_, index) => itemOf(board, { kind: 'pad', index })),
      ...board.graphics.map((_, index) => itemOf(board, { kind: 'graphic', index })),
    ];
    const partsAfter = new Map<number, Set<number>>();
    return inputItems.flatMap((origin, item) => {
      if (origin < 0 || !nets.has(netOf[item])) return [];
      const parts = entryOf(partsAfter, this.connections.partOf[origin], () => new Set());
      if (parts.size === parts.add(after.partOf[item]).size || parts.size === 1) return [];
      const { name, net, at } = itemAt(edited, item);
      return [faultAt('open', [net], at, `${name} has lost its connection`)];
    });
  }

  private newStubs(edited: EditedBoard, { looseEnds, idleVias }: Connections): Fault[] {
    const forgiven = new Set(this.connections.looseEnds.keys());
    const tracks = [...looseEnds].filter(([track]) => !forgiven.delete(edited.trackOrigin[track]));
    const vias = [...idleVias].filter((via) => !this.connections.idleVias.has(edited.viaOrigin[via]));
    return [
      ...tracks.map(([track, at]) => ({ kind: 'track' as const, index: track, net: edited.tracks[track].net, at })),
      ...vias.map((via) => ({ kind: 'via' as const, index: via, ...edited.vias[via] })),
    ].map((stub) => faultAt('via', [stub.net], stub.at, `${describeFeature(edited, stub)} is left dangling`));
  }
}

/** A new via stays out of its net's pads and vias, too. */
function crowdingOfOwnNet(index: FeatureIndex, via: Feature): Fault[] {
  const others = index.touching(via).filter((other) => other.kind !== 'track' && gapBetween(via, other) < 0);
  return others.map((other) => spacingFault(index.board, via, other));
}
