import { entryOf } from '../../../core/groups.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, isCopper, itemOf } from '../model/features.ts';
import type { BoardRules } from '../model/rules.ts';
import { CarryingWidth } from './carrying-width.ts';
import type { Connections } from './connections.ts';
import { contactsNeeded } from './connections.ts';
import { lossFault } from './faults.ts';
import { type NetCopper, NetPours } from './net-pours.ts';
import { type Bias, Refill } from './refill.ts';
import type { Intruder, Trial } from './trial.ts';

const BIASES: Bias[] = ['lean', 'rich'];

/** The pours of an input board. */
export class Pours {
  private readonly nets = new Map<number, NetCopper>();
  private readonly refills = new Map<string, Refill[]>();
  private readonly widths = new Map<number, CarryingWidth>();
  /** The vias, by `itemOf`, whose contacts with the pours are given up. */
  private readonly spared = new Set<number>();

  constructor(
    private readonly index: FeatureIndex,
    connections: Connections,
    private readonly rules: BoardRules,
  ) {
    const { board } = index;
    const needed = (item: number): number => contactsNeeded(board, connections, rules.spokes, item);
    const copper = { board, partOf: connections.partOf, contactsNeeded: needed };
    for (const { net } of board.zones) if (net >= 0) this.nets.set(net, { ...copper, items: [] });
    for (const feature of index.features) {
      const items = isCopper(feature) ? this.nets.get(feature.net)?.items : undefined;
      if (items && items.at(-1) !== itemOf(board, feature)) items.push(itemOf(board, feature));
    }
  }

  /** The groups into which a net's pads fall; null if it has no pour. */
  padGroups(net: number): number[][] | null {
    return this.nets.has(net) ? this.graphOf(net, 'rich', []).padGroups : null;
  }

  /** Gives up a via's contacts with the pours, if the net and its pours hold together without them. */
  spare(via: Feature): boolean {
    const item = itemOf(this.index.board, via);
    const isSpare = BIASES.every((bias) =>
      this.graphOf(via.net, bias, []).holdsWithout(new Set([...this.spared, item])),
    );
    if (isSpare) this.spared.add(item);
    return isSpare;
  }

  /** Whether the pours stay connected to all that they join. */
  connectionTrial(intruders: Intruder[]): Trial {
    const { board } = this.index;
    const graphs = this.entered(intruders).flatMap(([net, own]) => BIASES.map((bias) => this.graphOf(net, bias, own)));
    const cutOff = (name: string): string => `a refill would cut ${name} off from its pour`;
    return (isPresent) =>
      graphs
        .flatMap((graph) => graph.losses(isPresent, this.spared))
        .map((loss) => lossFault(board, loss, 'the pour', cutOff));
  }

  /** Whether they keep their carrying width. */
  widthTrial(intruders: Intruder[]): Trial {
    const trials = this.entered(intruders).flatMap(([net, own]) => {
      if (this.rules.allowNecking.has(net)) return [];
      return entryOf(this.widths, net, () => new CarryingWidth(this.index, net, this.rules.spokes)).trial(own);
    });
    return (isPresent) => trials.flatMap((trial) => trial(isPresent));
  }

  /** In square nanometres: what arriving copper and its clearance take from the pours. */
  areaLost(arrivals: Feature[]): number {
    const intruders = arrivals.map((own) => ({ ...own, owner: 0 }));
    const refills = this.entered(intruders).flatMap(([net]) => this.refillsOf(net, 'rich'));
    return refills.reduce((sum, refill) => sum + refill.areaTakenBy(arrivals), 0);
  }

  /** The nets with a pour on a layer that other nets' intruders come to, and those intruders. */
  private entered(intruders: Intruder[]): [number, Intruder[]][] {
    return [...this.nets.keys()].flatMap((net) => {
      const layers = this.index.board.zones.reduce((mask, zone) => mask | (zone.net === net ? 1 << zone.layer : 0), 0);
      const foreign = intruders.filter((intruder) => intruder.net !== net && intruder.layers & layers);
      return foreign.length > 0 ? [[net, foreign]] : [];
    });
  }

  private refillsOf(net: number, bias: Bias): Refill[] {
    const zones = this.index.board.zones.filter((zone) => zone.net === net);
    return entryOf(this.refills, `${net} ${bias}`, () => zones.map((zone) => new Refill(this.index, zone, bias)));
  }

  private graphOf(net: number, bias: Bias, intruders: Intruder[]): NetPours {
    return new NetPours(this.nets.get(net) as NetCopper, this.refillsOf(net, bias), intruders);
  }
}
