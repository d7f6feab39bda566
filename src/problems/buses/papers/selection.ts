import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Bit, Bus, BusTask } from '../model/buses.ts';
import { pairCost } from '../model/regularity.ts';
import { backbonesOf, centralBit, copiesOf } from './backbones.ts';
import { type Plan, type Ribbon, Tracks } from './tracks.ts';

export interface BusObject {
  bus: Bus;
  bits: Bit[];
  /** The other objects of its group. */
  partners: BusObject[];
  /** One for each backbone. */
  plans: Plan[];
  /** Those that fit the empty grid, by backbone and then by layers. */
  candidates: Ribbon[];
  chosen: Ribbon | null;
}

/** The objects with their candidates, and the choice among them. */
export class Selection {
  readonly tracks: Tracks;
  /** The objects of each group. */
  readonly groups: BusObject[][] = [];

  private constructor(task: BusTask) {
    this.tracks = new Tracks(task);
  }

  /** After a Stop it lacks the last groups. */
  static async of(task: BusTask, backbones: number, run: Run): Promise<Selection> {
    const selection = new Selection(task);
    for (const bus of task.buses) {
      if (await run.shouldStop()) break;
      const objects = bus.objects.map((bits) => selection.objectOf(bus, bits, backbones));
      for (const object of objects) object.partners = objects.filter((other) => other !== object);
      selection.groups.push(objects);
    }
    return selection;
  }

  get objects(): BusObject[] {
    return this.groups.flat();
  }

  get ribbons(): Ribbon[] {
    return this.objects.flatMap(({ chosen }) => chosen ?? []);
  }

  choose(object: BusObject, ribbon: Ribbon | null): void {
    if (object.chosen) this.tracks.lay(object.chosen, -1);
    object.chosen = ribbon;
    if (ribbon) this.tracks.lay(ribbon);
  }

  private objectOf(bus: Bus, bits: Bit[], most: number): BusObject {
    const { tracks } = this;
    const central = centralBit(bits);
    const backbones = backbonesOf(central, most);
    const copies = bits.map((bit) => copiesOf(backbones, central, bit));
    const plans = backbones.map((_, i) =>
      tracks.planOf(
        bits,
        copies.map((shapes) => shapes[i]),
      ),
    );
    const ribbons = plans.flatMap((plan) => tracks.ribbonsOf(plan, tracks.adjacentPairs));
    return { bus, bits, partners: [], plans, candidates: ribbons.filter((own) => tracks.fits(own)), chosen: null };
  }
}

/** The pair costs of a candidate with what the object's partners have chosen. */
export function costBeside({ partners }: BusObject, ribbon: Ribbon): number {
  return partners.reduce((sum, { chosen }) => sum + (chosen ? pairCost(ribbon, chosen) : 0), 0);
}

/** The own and the pair costs of what whole groups have chosen. */
export function costOf(objects: BusObject[]): number {
  return sumOf(objects.map((own) => (own.chosen ? own.chosen.cost + costBeside(own, own.chosen) / 2 : 0)));
}
