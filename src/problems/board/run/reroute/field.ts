/** What a route has to keep out of. */

import { type Line, lengthOf, pointAt, pointLine, stretchNear } from '../../../../core/geometry/geometry.ts';
import { groupBy } from '../../../../core/groups.ts';
import { layersIn } from '../../../../core/layers.ts';
import type { Corner } from '../../model/board.ts';
import { FORGIVEN, requiredGap } from '../../model/clearance.ts';
import { contactGap } from '../../model/copper-paths.ts';
import type { Feature } from '../../model/feature.ts';
import { isCopper, variantOf, viaFeature } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { boxesMeet, gapAt, lineBetween } from '../../model/shapes.ts';
import { gapForNewVia, ViaSites } from '../../model/via-sites.ts';
import type { Draft } from './draft.ts';
import { type Obstacle, obstacleOf } from './obstacles.ts';
import { type Route, viasAtEnd } from './route.ts';
import { type Chain, layerOfLeg, lengthOfLegs, lineOfLeg, type Run, type Runs } from './runs.ts';

/** Where a route is searched for. */
export interface Room {
  box: Line;
  /** Those that it may take. */
  layers: number[];
  /** A track of the detour, and a new via of its net. */
  track: Feature;
  via: Feature;
  mayAddVias: boolean;
  oldVias: Map<number, Feature>;
  /** What is in the way of a track, by layer, and of a via. */
  tracks: Map<number, Obstacle[]>;
  vias: Obstacle[];
}

/** A route is tried on its own layers, and on others up to this number. */
const MOST_LAYERS = 4;
/** In nanometres: a detour keeps so far from the board's edge, even where the rules ask for less. */
const EDGE_GAP = 500_000;

function stretchOf(line: Line, from: number, to: number): Line[] {
  const [a, b] = [from, to].map((along) => pointAt(line, along / lengthOf(line)));
  return from < to ? [lineBetween([a.x, a.y], [b.x, b.y])] : [];
}

function outside(line: Line, at: Corner, reach: number): Line[] {
  const length = lengthOf(line);
  if (length === 0) return [];
  const { enter, leave } = stretchNear(line, pointLine(...at), reach);
  return enter >= length || leave <= 0 ? [line] : [...stretchOf(line, 0, enter), ...stretchOf(line, leave, length)];
}

/** One of the width that most of a chain has. */
function usualTrackOf({ legs }: Chain): Feature {
  const widths = [...groupBy(legs, ({ piece }) => piece.feature.radius).values()];
  return widths.reduce((a, b) => (lengthOfLegs(b) > lengthOfLegs(a) ? b : a))[0].piece.feature;
}

/** The copper of a board while changes are planned on it. What an earlier change takes away still counts. */
export class Field {
  /** Of the earlier changes. */
  readonly newCopper: Feature[] = [];

  readonly sites: ViaSites;
  /** By via that may move: the two runs that it joins. */
  private readonly runsOfVia = new Map<number, Run[]>();

  constructor(
    private readonly ruled: RuledBoard,
    private readonly runs: Runs,
  ) {
    this.sites = new ViaSites(ruled, () => true);
    runs.joints.forEach(({ vias }, joint) => {
      if (runs.isPlainVia(joint)) this.runsOfVia.set(vias[0], runs.at(joint));
    });
  }

  /** The stretches of a chain that the copper of a draft comes near. */
  placesMet({ legs, net }: Chain, { copper }: Draft): Line[] {
    const foreign = copper.filter((other) => other.net !== net);
    return legs.flatMap((leg) => {
      const [line, { radius, clearance }] = [lineOfLeg(leg), leg.piece.feature];
      const viaRadius = this.sites.viaAt(leg.from, net).diameter / 2;
      return foreign.flatMap((other) => {
        const gap = Math.max(radius, viaRadius) + Math.max(clearance, other.clearance) + other.radius;
        const { enter, leave } = stretchNear(line, other.outline[0], gap);
        const isMet = other.layers & leg.piece.feature.layers;
        return isMet ? stretchOf(line, Math.max(0, enter), Math.min(lengthOf(line), leave)) : [];
      });
    });
  }

  /** Null if its ends alone need more vias than the route may have. */
  roomFor(route: Route, box: Line, draft: Draft): Room | null {
    const { index, barriers, rules } = this.ruled;
    const { board } = index;
    const track = usualTrackOf(route);
    const layers = this.layersFor(route, track);
    if (layers.length === 0) return null;
    const via = viaFeature(board, this.sites.viaAt(route.legs[0].from, route.net), -1);
    const hasVias = route.mostVias > 0 && layers.length > 1;
    const room: Room = {
      box,
      layers,
      track,
      via,
      mayAddVias: hasVias && !rules.existingSitesOnly && !barriers.against(via, undefined, []),
      oldVias: new Map([...route.viaBefore.values()].map((own) => [own, viaFeature(board, board.vias[own], own)])),
      tracks: new Map(layers.map((layer) => [layer, []])),
      vias: [],
    };
    const near = index.near({ outline: [box], radius: Math.max(track.radius, via.radius) });
    const add = this.collector(route, room, [...near, ...draft.copper], hasVias);
    for (const other of near) {
      const pieces = other.kind === 'track' && this.runs.piecesOf.get(other);
      if (pieces) {
        for (const piece of pieces) {
          const run = this.runs.of(piece);
          if (!run || !draft.lifted.includes(run)) add(piece.feature, { owners: run && [run] });
        }
      } else if (other.kind !== 'via') add(other, {});
      else if (!draft.liftedVias.includes(other.index) && !draft.removedVias.includes(other.index))
        add(other, { owners: this.runsOfVia.get(other.index) });
    }
    const reach = index.reach + Math.max(track.radius, via.radius);
    for (const other of this.newCopper) if (boxesMeet(other.outline[0], box, other.radius + reach)) add(other, {});
    for (const other of draft.copper) add(other, { isNew: true });
    for (const area of barriers.areasNear(variantOf(track, track.layers, [box]), via.radius + track.radius)) {
      const obstacle = obstacleOf(area, Math.max(area.gap, track.clearance) + FORGIVEN);
      for (const layer of layersIn(area.layers)) room.tracks.get(layer)?.push(obstacle);
      room.vias.push(obstacle);
    }
    return room;
  }

  private layersFor({ legs, rules, mostVias }: Route, track: Feature): number[] {
    const { index, barriers } = this.ruled;
    const own = new Set(legs.map(layerOfLeg));
    const all = [...new Set([...own, ...index.board.layerNames.keys()])];
    const viasTo = (layer: number): number =>
      rules.reduce((sum, end) => sum + Math.min(...all.map((at) => viasAtEnd(end, at) + Number(at !== layer))), 0);
    const isOpen = (layer: number): boolean =>
      own.has(layer) || [...own].every((from) => !barriers.against(variantOf(track, 1 << layer), from, []));
    return all.filter((layer) => viasTo(layer) <= mostVias && isOpen(layer)).slice(0, Math.max(MOST_LAYERS, own.size));
  }

  /** What puts a feature into the room, as an obstacle to tracks and to vias. */
  private collector({ legs, rules }: Route, room: Room, near: Feature[], hasVias: boolean) {
    const { board } = this.ruled.index;
    const { track, via, layers } = room;
    const [first, last] = [legs[0], legs[legs.length - 1]];
    const tips = [rules[0].at ?? first.from, rules[1].at ?? last.to].map((at, end) => {
      const { radius, layers: own } = (end ? last : first).piece.feature;
      const layers = rules[end].at ? rules[end].layers : own;
      const touches = (other: Feature): boolean =>
        other.net === track.net &&
        other.kind !== 'track' &&
        (other.layers & layers) !== 0 &&
        gapAt(at, radius, other) <= 0;
      return { at, terminals: near.filter(touches) };
    });
    const variants = layers.map((layer) => variantOf(track, 1 << layer));
    const contact = contactGap(track) + 2 * FORGIVEN;
    const put = (other: Feature, obstacle: Obstacle): void => {
      for (const layer of layers) if ((other.layers >> layer) & 1) room.tracks.get(layer)?.push(obstacle);
    };
    return (other: Feature, marks: Partial<Obstacle>): void => {
      const isOwn = other.net === track.net;
      const least =
        other.kind === 'edge' ? EDGE_GAP : other.kind === 'keep-out' || other.overrides ? 0 : track.clearance;
      const toVia = hasVias ? gapForNewVia(board, via, other) : null;
      if (toVia !== null) room.vias.push(obstacleOf(other, Math.max(toVia, least), isOwn ? {} : marks));
      if (!isOwn) {
        for (let i = 0; i < layers.length; i++) {
          const required = other.layers & variants[i].layers ? requiredGap(board, variants[i], other, layers[i]) : null;
          if (required !== null) room.tracks.get(layers[i])?.push(obstacleOf(other, Math.max(required, least), marks));
        }
      } else if (other.kind === 'track') {
        // So near an end, two tracks part at 45 degrees.
        const spread = 1.5 * (track.radius + other.radius + contact);
        const far = tips.reduce((lines, { at }) => lines.flatMap((line) => outside(line, at, spread)), other.outline);
        for (const line of far) {
          const obstacle = obstacleOf({ outline: [line], radius: other.radius }, contact);
          put(other, obstacle);
          room.vias.push(obstacle);
        }
        if (far[0] !== other.outline[0]) put(other, obstacleOf(other, contact, { terminal: other }));
      } else if (isCopper(other)) {
        const terminal = tips.some(({ terminals }) => terminals.includes(other)) ? other : undefined;
        put(other, obstacleOf(other, contact, { terminal }));
      }
    };
  }
}
