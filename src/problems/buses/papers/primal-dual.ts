/** Streak's Algorithm 6. Despite its name it is greedy: no dual variable ever changes. */

import FlatQueue from 'flatqueue';
import type { Run } from '../../../core/algorithm/run.ts';
import { pairCost } from '../model/regularity.ts';
import type { BusObject, Selection } from './selection.ts';
import { commitStep, droppedStep } from './selection-steps.ts';
import type { Ribbon, Tracks } from './tracks.ts';

const PRICES_BETWEEN_PAUSES = 256;

interface Entry {
  object: BusObject;
  ribbon: Ribbon;
  /** Breaks ties. */
  order: number;
  price: number;
  /** Per partner, its cheapest candidate that fitted beside this one when it was last priced, or its choice; and their pair cost. */
  beside: (Ribbon | undefined)[];
  pairCosts: number[];
}

/** c + c′. The candidate must fit. */
function priceOf({ object, ribbon, beside, pairCosts }: Entry, tracks: Tracks, unrouted: Set<BusObject>): number {
  let price = ribbon.cost;
  if (object.partners.length === 0) return price;
  tracks.lay(ribbon);
  for (let i = 0; i < object.partners.length; i++) {
    const partner = object.partners[i];
    if (partner.chosen && beside[i] !== partner.chosen) {
      beside[i] = partner.chosen;
      pairCosts[i] = pairCost(ribbon, partner.chosen);
    }
    if (!partner.chosen && unrouted.has(partner)) continue;
    const known = beside[i];
    if (known && (partner.chosen || tracks.fits(known))) {
      price += pairCosts[i];
      continue;
    }
    let [least, most] = [Infinity, 0];
    for (const other of partner.candidates) {
      const cost = pairCost(ribbon, other);
      most = Math.max(most, cost);
      if (cost < least && tracks.fits(other)) [least, pairCosts[i], beside[i]] = [cost, cost, other];
    }
    price += Math.min(least, most);
  }
  tracks.lay(ribbon, -1);
  return price;
}

/** A price only rises until a partner is given up, so it is brought up to date when it comes to the top. */
export async function primalDual(selection: Selection, run: Run): Promise<void> {
  const { tracks, objects } = selection;
  let count = 0;
  const entries = new Map(
    objects.map((object) => [
      object,
      object.candidates.map(
        (ribbon): Entry => ({ object, ribbon, order: count++, price: ribbon.cost, beside: [], pairCosts: [] }),
      ),
    ]),
  );
  const entriesOf = (object: BusObject): Entry[] => entries.get(object) ?? [];
  const queue = new FlatQueue<Entry>();
  const offer = (entry: Entry, price: number): void => {
    entry.price = price;
    queue.push(entry, price * count + entry.order);
  };
  const unrouted = new Set(objects.filter(({ candidates }) => candidates.length === 0));
  for (const entry of objects.flatMap(entriesOf)) offer(entry, entry.price);
  for (let priced = 0, laid = 0; queue.length > 0; ) {
    const key = queue.peekValue();
    const entry = queue.pop() as Entry;
    const { object, ribbon } = entry;
    if (object.chosen || unrouted.has(object) || key !== entry.price * count + entry.order) continue;
    if (++priced % PRICES_BETWEEN_PAUSES === 0) {
      run.progress({ phase: 'Selection', fraction: laid / objects.length });
      if (await run.shouldStop()) return;
    }
    if (!tracks.fits(ribbon)) {
      if (object.candidates.some((other) => tracks.fits(other))) continue;
      unrouted.add(object);
      run.steps?.add(droppedStep(object));
      for (const other of object.partners.flatMap(entriesOf)) offer(other, other.ribbon.cost);
      continue;
    }
    const price = priceOf(entry, tracks, unrouted);
    if (price > entry.price) {
      offer(entry, price);
      continue;
    }
    const prices =
      run.steps && entriesOf(object).map((own) => (tracks.fits(own.ribbon) ? priceOf(own, tracks, unrouted) : null));
    selection.choose(object, ribbon);
    laid++;
    if (prices) run.steps?.add(commitStep(object, prices, tracks));
  }
}
