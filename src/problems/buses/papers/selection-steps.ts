/** The steps in which objects choose among their candidates. */

import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Highlight, StepTable, Working } from '../../../core/steps.ts';
import { counted, digits, NO_VALUE } from '../../../core/words.ts';
import { steinerLength } from '../model/buses.ts';
import { type BusObject, costOf, type Selection } from './selection.ts';
import { bitsText, LINE, labelOf, layersText, netsOf, objectName, redrawn, thingsOf } from './step-parts.ts';
import type { Ribbon, Tracks } from './tracks.ts';

const MOST_ROWS = 10;

const unroutedOf = ({ objects }: Selection): BusObject[] => objects.filter(({ chosen }) => !chosen);
const bitsOf = (objects: BusObject[]): number[] => objects.flatMap(({ bits }) => netsOf(bits));

/** As the checker counts it. */
function totalOf(selection: Selection): number {
  return costOf(selection.objects) + sumOf(unroutedOf(selection).map(({ bits }) => steinerLength(bits)));
}

function unroutedLit(selection: Selection): Highlight[] {
  const nets = bitsOf(unroutedOf(selection));
  return nets.length > 0 ? [{ tone: 'bad', nets, label: 'Unrouted' }] : [];
}

function costWorking({ plan: { length }, cost }: Ribbon): Working {
  return ['c(i,j) = length + vias, over all its bits', `= ${length} + ${cost - length} = ${cost}`];
}

function priceWorking({ plan: { length }, cost }: Ribbon, price: number): Working {
  return [
    'c(i,j) + c′(i,j) = (length + vias) + Σ_{p} min_{q} c(i,j,p,q)',
    `= (${length} + ${cost - length}) + ${price - cost} = ${price}`,
  ];
}

/** `prices` are per candidate, and null for one that no longer fits. */
export function commitStep(object: BusObject, prices: (number | null)[], tracks: Tracks): StepEntry {
  const { candidates, plans, bits } = object;
  const chosen = object.chosen as Ribbon;
  const price = prices[candidates.indexOf(chosen)] as number;
  const rows = candidates
    .map((ribbon, i) => ({ ribbon, price: prices[i] }))
    .sort((a, b) => (a.price ?? a.ribbon.cost) - (b.price ?? b.ribbon.cost))
    .slice(0, MOST_ROWS)
    .map(({ ribbon, price }): StepTable['rows'][number] => ({
      cells: [
        plans.indexOf(ribbon.plan) + 1,
        layersText(tracks, ribbon.layers).replace(' and', ','),
        ribbon.cost,
        ...(price === null ? [NO_VALUE, 'no room'] : [price - ribbon.cost, price]),
      ],
      workings: [null, null, costWorking(ribbon), null, price === null ? null : priceWorking(ribbon, price)],
      cellTones: [null, null, null, null, ribbon === chosen ? 'focus' : null],
      tone: ribbon === chosen ? 'good' : price === null ? 'muted' : undefined,
      about: thingsOf(ribbon),
    }));
  const removed = prices.filter((own) => own === null).length;
  const other = candidates.find(({ plan }, i) => plan !== chosen.plan && prices[i] !== null);
  const lost = removed > 0 ? ` It had lost ${counted(removed, 'candidate')} to earlier objects.` : '';
  return {
    phase: 'Selection',
    line: LINE.own + 1,
    caption: `The least c + c′ of all is ${digits(chosen.cost)} + ${digits(price - chosen.cost)}: ${objectName(object)} lays ${bitsText(bits)} on ${layersText(tracks, chosen.layers)}, and takes their tracks.${lost}`,
    ...redrawn([], [chosen]),
    names: labelOf(object),
    highlights: [
      { tone: 'good', nets: netsOf(bits), label: 'Laid' },
      ...(other
        ? [{ tone: 'muted' as const, ghost: true as const, ...thingsOf(other), label: 'Another candidate' }]
        : []),
    ],
    table: {
      title: 'Its cheapest candidates',
      note: 'c is length plus vias. c′ adds the least pair cost with each other object p of the group.',
      columns: ['Tree', 'Layers', 'c', 'c′', 'c + c′'],
      rows,
    },
  };
}

export function droppedStep(object: BusObject): StepEntry {
  return {
    phase: 'Selection',
    line: LINE.own + 2,
    caption: `No candidate of ${objectName(object)} has room any more, so s_{i} = 1: it stays unrouted.`,
    names: labelOf(object),
    highlights: [
      { tone: 'bad', nets: netsOf(object.bits), label: 'Unrouted' },
      { tone: 'muted', ghost: true, ...thingsOf(object.candidates[0]), label: 'Its first candidate' },
    ],
  };
}

/** All that `method` has laid, in one step. */
export function startStep(selection: Selection, method: string): StepEntry {
  const [cost, unrouted] = [totalOf(selection), bitsOf(unroutedOf(selection))];
  return {
    phase: 'Start',
    line: LINE.own,
    caption: `${method} lays ${counted(selection.ribbons.length, 'object')} at a cost of ${digits(cost)}, and leaves ${bitsText(unrouted)} unrouted.`,
    ...redrawn([], selection.ribbons),
    highlights: unroutedLit(selection),
    curve: { Cost: cost },
  };
}

/** `drawn` is what the player shows, and is brought up to date. */
export function partStep(
  selection: Selection,
  part: BusObject[],
  drawn: Map<BusObject, Ribbon | null>,
  isAlone: boolean,
  bound: number,
): StepEntry {
  const moved = part.filter((object) => object.chosen !== drawn.get(object));
  const strokes = redrawn(
    moved.map((object) => drawn.get(object)),
    moved.map(({ chosen }) => chosen),
  );
  for (const object of moved) drawn.set(object, object.chosen);
  const [cost, objects] = [totalOf(selection), counted(part.length, 'object')];
  return {
    phase: isAlone ? 'Bound' : 'Integer program',
    line: LINE.own + (isAlone ? 2 : 1),
    caption: isAlone
      ? `HiGHS solves a window of ${objects} without all others. The bound is now ${digits(bound)}, against a cost of ${digits(cost)}.`
      : `HiGHS solves Formula 4.3 for ${objects}, and changes ${moved.length}. The cost is ${digits(cost)} and the bound ${digits(bound)}, with ${bitsText(bitsOf(unroutedOf(selection)))} unrouted.`,
    ...strokes,
    highlights: [
      ...(moved.length > 0 ? [{ tone: 'good' as const, nets: bitsOf(moved), label: 'Changed' }] : []),
      ...unroutedLit(selection),
    ],
    curve: { Cost: cost, Bound: bound },
  };
}

/** `gain` is in routed bits, and then in cost. */
export function moveStep(
  selection: Selection,
  object: BusObject,
  before: Map<BusObject, Ribbon | null>,
  gain: number[],
): StepEntry {
  const others = [...before.keys()].filter((own) => own !== object);
  const outcome = gain[0] > 0 ? `routes ${counted(gain[0], 'more bit')}` : `lowers the cost by ${digits(gain[1])}`;
  return {
    phase: 'Rip-up',
    line: LINE.own + 2,
    caption: `Another candidate is tried for ${objectName(object)}${others.length > 0 ? `, which moves ${counted(others.length, 'other object')}` : ''}. That ${outcome}.`,
    names: labelOf(object),
    ...redrawn(
      [...before.values()],
      Array.from(before.keys(), ({ chosen }) => chosen),
    ),
    highlights: [
      { tone: 'good', nets: netsOf(object.bits), label: 'Tried' },
      ...(others.length > 0 ? [{ tone: 'focus' as const, nets: bitsOf(others), label: 'Made room' }] : []),
    ],
    curve: { Cost: totalOf(selection) },
  };
}
