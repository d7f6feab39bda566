/** Rip-up and reroute over Streak's candidates. */

import type { Run } from '../../../core/algorithm/run.ts';
import { Random } from '../../../core/random.ts';
import { pairCost } from '../model/regularity.ts';
import { type BusObject, costBeside, type Selection } from '../papers/selection.ts';
import { moveStep } from '../papers/selection-steps.ts';
import type { Ribbon } from '../papers/tracks.ts';

/** A move that would lift more objects of other groups is not tried. */
const MOST_BLOCKERS = 5;
/** Nor does it lift more of its own group. */
const MOST_PARTNERS = 7;

type Choices = Map<BusObject, Ribbon | null>;

/** The objects that are laid, by the slots that they use. */
class Users {
  private readonly bySlot: (BusObject[] | undefined)[];

  constructor(private readonly selection: Selection) {
    this.bySlot = new Array(selection.tracks.free.length);
    for (const object of selection.objects) this.update(object, null);
  }

  /** After `object` has left `old` for what it has now. */
  update(object: BusObject, old: Ribbon | null): void {
    const { bySlot, selection } = this;
    if (old) selection.tracks.forEachSlot(old, (slot) => bySlot[slot]?.splice(bySlot[slot].indexOf(object), 1));
    if (object.chosen)
      selection.tracks.forEachSlot(object.chosen, (slot) => {
        bySlot[slot] ??= [];
        bySlot[slot].push(object);
      });
  }

  /** One that is still laid on a slot that is too full for the ribbon. */
  blockerOf(ribbon: Ribbon, random: Random): BusObject | undefined {
    const { tracks } = this.selection;
    let full = -1;
    tracks.forEachSlot(ribbon, (slot, units) => {
      if (tracks.free[slot] < units) full = slot;
    });
    return full < 0 ? undefined : random.pick(this.bySlot[full]?.filter(({ chosen }) => chosen) ?? []);
  }
}

function layCheapest(selection: Selection, object: BusObject): void {
  let [best, least]: [Ribbon | null, number] = [null, Infinity];
  for (const ribbon of object.candidates) {
    if (ribbon.cost >= least) continue;
    const price = ribbon.cost + costBeside(object, ribbon);
    if (price < least && selection.tracks.fits(ribbon)) [best, least] = [ribbon, price];
  }
  selection.choose(object, best);
}

/** Lifts the objects and what is in the way, gives the first its wish, and lays all again. Returns what the moved had. */
function tryWish(selection: Selection, users: Users, objects: BusObject[], wish: Ribbon, random: Random): Choices {
  const before: Choices = new Map();
  const lift = (own: BusObject): void => {
    before.set(own, own.chosen);
    selection.choose(own, null);
  };
  objects.forEach(lift);
  for (let blockers = 0; blockers < MOST_BLOCKERS; blockers++) {
    const blocker = users.blockerOf(wish, random);
    if (!blocker) break;
    lift(blocker);
  }
  if (selection.tracks.fits(wish)) selection.choose(objects[0], wish);
  for (const own of random.shuffle([...before.keys()])) if (!own.chosen) layCheapest(selection, own);
  return new Map([...before].filter(([own, old]) => own.chosen !== old));
}

/** The unrouted bits, and the own and pair costs, of the objects that have moved if they chose so. */
function scoreOf(choices: Choices): number[] {
  let [unrouted, cost] = [0, 0];
  for (const [{ bits, partners }, ribbon] of choices) {
    if (!ribbon) unrouted += bits.length;
    if (!ribbon) continue;
    cost += ribbon.cost;
    for (const partner of partners) {
      const other = choices.has(partner) ? choices.get(partner) : partner.chosen;
      // A pair of which both have moved is met twice.
      if (other) cost += pairCost(ribbon, other) / (choices.has(partner) ? 2 : 1);
    }
  }
  return [unrouted, cost];
}

/** The candidates that could be better. If the partners stay, their pair costs count. */
function wishesOf(object: BusObject, partnersStay: boolean): Ribbon[] {
  const { chosen, candidates } = object;
  const price = chosen ? chosen.cost + costBeside(object, chosen) : Infinity;
  return candidates.filter(
    (own) => own !== chosen && own.cost < price && (!partnersStay || own.cost + costBeside(object, own) < price),
  );
}

/**
 * In each round, every object that could do better tries one other candidate. One object of each group takes its
 * partners along, so that a group can change its style as a whole. A move that gains is kept.
 */
export async function ripUp(selection: Selection, rounds: number, run: Run): Promise<void> {
  const random = new Random(run.seed);
  const users = new Users(selection);
  for (let round = 0; round < rounds; round++) {
    run.progress({ phase: 'Rip-up', fraction: round / rounds });
    const leaders = new Set(selection.groups.map((objects) => random.pick(objects)));
    for (const object of random.shuffle(selection.objects)) {
      const wishes = wishesOf(object, !leaders.has(object));
      if (wishes.length === 0) continue;
      if (await run.shouldStop()) return;
      const [one, other] = [random.pick(wishes), random.pick(wishes)];
      const partners = leaders.has(object) ? random.shuffle([...object.partners]).slice(0, MOST_PARTNERS) : [];
      const before = tryWish(selection, users, [object, ...partners], one.cost < other.cost ? one : other, random);
      if (before.size === 0) continue;
      const now = scoreOf(new Map(Array.from(before.keys(), (own) => [own, own.chosen])));
      const gain = scoreOf(before).map((then, i) => then - now[i]);
      const isKept = (gain[0] || gain[1]) > 0;
      for (const [own, old] of before) {
        if (isKept) users.update(own, old);
        else selection.choose(own, old);
      }
      if (isKept) run.steps?.add(moveStep(selection, object, before, gain));
    }
  }
}
