/** Streak's Formula 4.3. An item of the program is a group. */

import type { Run } from '../../../core/algorithm/run.ts';
import { addTo, entryOf, groupBy } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import { ChoiceProgram, type Part, solveInParts, type Term } from '../../../engine/choice-program.ts';
import { steinerLength } from '../model/buses.ts';
import { layerCost, topologyCost } from '../model/regularity.ts';
import type { BusObject, Selection } from './selection.ts';
import { partStep } from './selection-steps.ts';
import type { Ribbon, Tracks } from './tracks.ts';

/** What the variables for a partner add to the size of a program, in candidates. */
const PARTNER_SIZE = 8;

/** An object's variables: x per candidate, and s for null. */
type Columns = Map<Ribbon | null, number>;

/** The pair cost is a sum of three terms, each of which looks at one trait of the two candidates. */
const TRAITS = [
  {
    of: (own: Ribbon) => own.topology.id,
    cost: (a: Ribbon, b: Ribbon, size: number) => topologyCost(a.topology, b.topology, size),
  },
  ...[0, 1].map((way) => ({
    of: (own: Ribbon) => own.layers[way],
    cost: (a: Ribbon, b: Ribbon, size: number) => layerCost(a.layers[way], b.layers[way], size),
  })),
];

/** Per slot, how much more than `free` the objects could take together. Only where that is positive is a row needed. */
function excessOf(objects: BusObject[], tracks: Tracks, free: Int32Array): (slot: number) => number {
  const [potential, most] = [new Int32Array(free.length), new Int32Array(free.length)];
  for (const { candidates } of objects) {
    const touched: number[] = [];
    for (const ribbon of candidates) {
      tracks.forEachSlot(ribbon, (slot, units) => {
        if (most[slot] === 0) touched.push(slot);
        most[slot] = Math.max(most[slot], units);
      });
    }
    for (const slot of touched) [potential[slot], most[slot]] = [potential[slot] + most[slot], 0];
  }
  return (slot) => potential[slot] - free[slot];
}

function linksOf({ groups, objects, tracks }: Selection): Set<number>[] {
  const excess = excessOf(objects, tracks, tracks.grid.capacity);
  const links = groups.map(() => new Set<number>());
  const lastUser = new Int32Array(tracks.free.length).fill(-1);
  groups.forEach((own, group) => {
    for (const ribbon of own.flatMap(({ candidates }) => candidates)) {
      tracks.forEachSlot(ribbon, (slot) => {
        const other = lastUser[slot];
        if (other === group || excess(slot) <= 0) return;
        lastUser[slot] = group;
        if (other < 0) return;
        links[group].add(other);
        links[other].add(group);
      });
    }
  });
  return links;
}

/** The products x·x as a variable per pair of values of a trait, whose sums are the two objects' shares of each value. */
function addPairCosts(program: ChoiceProgram, pair: [BusObject, Columns][]): number {
  const size = Math.min(...pair.map(([{ bits }]) => bits.length));
  const largest = TRAITS.map((trait) => {
    const [first, second] = pair.map(([{ chosen }, columns]) =>
      Array.from(groupBy(columns.keys(), (ribbon) => ribbon && trait.of(ribbon)).values(), (alike) => ({
        sample: alike[0],
        isChosen: alike.includes(chosen),
        terms: alike.map((ribbon): Term => [columns.get(ribbon) as number, -1]),
      })),
    );
    const products = first.flatMap((a) =>
      second.map((b) => ({ a, b, cost: a.sample && b.sample ? trait.cost(a.sample, b.sample, size) : 0 })),
    );
    const most = Math.max(...products.map(({ cost }) => cost));
    if (most === 0) return 0;
    for (const { a, b, cost } of products) {
      const column = program.column(cost, a.isChosen && b.isChosen, false);
      for (const { terms } of [a, b]) terms.push([column, 1]);
    }
    for (const { terms } of [...first, ...second]) program.row(terms, 0, 0);
    return most;
  });
  return sumOf(largest);
}

/** Along a corridor many slots have the same row, of which only the tightest is kept. */
function addCapacities(
  program: ChoiceProgram,
  columns: Map<BusObject, Columns>,
  tracks: Tracks,
  free: Int32Array,
): void {
  const excess = excessOf([...columns.keys()], tracks, free);
  const bySlot = new Map<number, Term[]>();
  for (const [ribbon, column] of [...columns.values()].flatMap((own) => [...own])) {
    if (!ribbon) continue;
    tracks.forEachSlot(ribbon, (slot, units) => {
      if (excess(slot) > 0) addTo(bySlot, slot, [column, units]);
    });
  }
  const rows = new Map<string, { terms: Term[]; limit: number }>();
  for (const [slot, terms] of bySlot) {
    const row = entryOf(rows, `${terms}`, () => ({ terms, limit: Infinity }));
    row.limit = Math.min(row.limit, free[slot]);
  }
  for (const { terms, limit } of rows.values()) program.row(terms, -Infinity, limit);
}

/** Alone, the objects are held to being routed or not as they are. */
function partOf(selection: Selection, objects: BusObject[], isAlone: boolean): Part {
  const { tracks } = selection;
  const free = isAlone ? tracks.grid.capacity : tracks.free.slice();
  for (const { chosen } of isAlone ? [] : objects) {
    if (chosen)
      tracks.forEachSlot(chosen, (slot, units) => {
        free[slot] += units;
      });
  }
  const program = new ChoiceProgram();
  const columns = new Map<BusObject, Columns>();
  let penalty = 1;
  for (const object of objects) {
    const { candidates, chosen, bits, partners } = object;
    const open = isAlone && !chosen ? [] : candidates.filter((ribbon) => tracks.fits(ribbon, free));
    const own: Columns = new Map(open.map((ribbon) => [ribbon, program.column(ribbon.cost, ribbon === chosen)]));
    if (!isAlone || !chosen) own.set(null, program.column(steinerLength(bits), !chosen));
    program.row(
      Array.from(own.values(), (column): Term => [column, 1]),
      1,
      1,
    );
    penalty += Math.max(steinerLength(bits), ...open.map(({ cost }) => cost));
    for (const partner of partners) {
      const theirs = columns.get(partner);
      if (theirs)
        penalty += addPairCosts(program, [
          [object, own],
          [partner, theirs],
        ]);
    }
    columns.set(object, own);
  }
  // M is more than all other costs together.
  for (const own of columns.values()) if (own.has(null)) program.addCost(own.get(null) as number, penalty);
  addCapacities(program, columns, tracks, free);
  return {
    program,
    adopt(isOne) {
      for (const [object, own] of columns)
        selection.choose(object, [...own].find(([, column]) => isOne[column])?.[0] ?? null);
    },
    proves: (bound) => Math.ceil(bound - penalty * objects.filter(({ chosen }) => !chosen).length - 0.01),
  };
}

/** Improves the selection. Returns a bound on the cost of any choice among the candidates that routes the same objects. */
export function integerProgram(
  selection: Selection,
  options: Parameters<typeof solveInParts>[1],
  run: Run,
): Promise<number> {
  const { groups } = selection;
  const objectsOf = (items: number[]): BusObject[] => items.flatMap((group) => groups[group]);
  const leastOf = ({ chosen, candidates, bits }: BusObject): number =>
    chosen ? Math.min(...candidates.map(({ cost }) => cost)) : steinerLength(bits);
  const drawn = new Map(selection.objects.map((object) => [object, object.chosen]));
  return solveInParts(
    {
      sizes: groups.map((objects) =>
        sumOf(objects.map(({ candidates, partners }) => candidates.length + PARTNER_SIZE * partners.length)),
      ),
      links: linksOf(selection),
      partOf: (items, isAlone) => partOf(selection, objectsOf(items), isAlone),
      leastOf: (items) => sumOf(objectsOf(items).map(leastOf)),
      onSolved: (items, isAlone, bound) => run.steps?.add(partStep(selection, objectsOf(items), drawn, isAlone, bound)),
    },
    options,
    run,
  );
}
