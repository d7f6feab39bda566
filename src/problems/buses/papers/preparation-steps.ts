/** The steps before any choice: similarity vectors, objects, backbones and regularity. One group stands for all. */

import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { sumOf } from '../../../core/numbers.ts';
import { counted, digits } from '../../../core/words.ts';
import type { Bit } from '../model/buses.ts';
import { layerCost, matchedConnections, pairCost, regularity, SECTORS, similarityVector } from '../model/regularity.ts';
import { lengthOf } from '../model/shape.ts';
import { centralBit } from './backbones.ts';
import type { BusObject, Selection } from './selection.ts';
import { bitsText, connectionsOf, LINE, labelOf, netsOf, objectName, thingsOf } from './step-parts.ts';
import type { Ribbon } from './tracks.ts';

const MOST_BACKBONES_SHOWN = 3;
const MOST_OBJECTS_NAMED = 6;

function compassStep({ net, pins }: Bit, name: string): StepEntry {
  const vector = similarityVector(pins[0], pins);
  const sectors = SECTORS.map((_, sector) => ({
    x: Math.cos((sector * Math.PI) / 4),
    y: -Math.sin((sector * Math.PI) / 4),
    label: `${vector[sector]}`,
    tone: vector[sector] > 0 ? ('focus' as const) : ('muted' as const),
  }));
  return {
    phase: 'Objects',
    line: LINE.objects,
    caption: `A pin’s similarity vector counts the other pins of its bit in eight directions. The driver of net ${name} has SV = (${vector.join(', ')}).`,
    highlights: [
      { tone: 'focus', nets: [net], label: 'The bit' },
      { tone: 'good', points: [[pins[0].x, pins[0].y]], label: 'Its driver' },
    ],
    graph: {
      title: 'The driver’s similarity vector',
      place: 'beside',
      aspect: 1.6,
      nodes: [{ x: 0, y: 0, tone: 'good' }, ...sectors],
      edges: sectors.map(({ tone }, sector) => ({ from: 0, to: sector + 1, tone, label: SECTORS[sector] })),
    },
  };
}

function objectsStep(objects: BusObject[]): StepEntry {
  const { name, bits } = objects[0].bus;
  return {
    phase: 'Objects',
    line: LINE.objects,
    caption: `Bits whose pins all have equal vectors can share a shape. So the ${bitsText(bits)} of ${name} form ${counted(objects.length, 'object')}.`,
    spotlight: netsOf(bits),
    names: objects.slice(0, MOST_OBJECTS_NAMED).flatMap(labelOf),
    highlights: objects.map((own, group) => ({
      tone: { group },
      nets: netsOf(own.bits),
    })),
  };
}

function backboneSteps(object: BusObject): StepEntry[] {
  const { plans, candidates, bits } = object;
  const central = centralBit(bits);
  return plans.slice(0, MOST_BACKBONES_SHOWN).flatMap((plan, i): StepEntry[] => {
    const ribbon = candidates.find((own) => own.plan === plan);
    if (!ribbon) return [];
    const lines = connectionsOf([plan.shapes[bits.indexOf(central)]], ribbon);
    return [
      {
        phase: 'Backbones',
        line: LINE.backbones,
        caption: `Backbone ${i + 1} of ${plans.length} for ${objectName(object)} is a tree for its central bit. Copied to its ${bitsText(bits)}, it has a length of ${digits(plan.length)}.`,
        names: labelOf(object),
        highlights: [
          { tone: 'muted', ghost: true, ...thingsOf(ribbon), label: 'Copies' },
          { tone: 'focus', lines, label: 'Backbone' },
        ],
      },
    ];
  });
}

function regularityStep(objects: BusObject[]): StepEntry {
  const [first] = objects[0].candidates;
  const likest = objects[1].candidates.reduce((best, own) =>
    pairCost(first, own) < pairCost(first, best) ? own : best,
  );
  const ribbons = [first, likest].sort((a, b) => a.topology.nodes.length - b.topology.nodes.length);
  const [a, b] = ribbons;
  const [forth, back] = [matchedConnections(a.topology, b.topology), matchedConnections(b.topology, a.topology)];
  const connections = a.topology.nodes.length - 1;
  const isForth = forth.length / connections === regularity(a.topology, b.topology);
  const matched = isForth ? forth : back.map((pair) => pair.toReversed());
  const size = Math.min(a.size, b.size);
  const apart = sumOf(a.layers.map((layer, way) => layerCost(layer, b.layers[way], 1)));
  const linesOf = (ribbon: Ribbon) => connectionsOf([ribbon.plan.shapes[0]], ribbon);
  return {
    phase: 'Regularity',
    line: LINE.candidates,
    caption: `Two objects of ${objects[0].bus.name} should look alike. These backbones match in ${counted(matched.length, 'connection')}, of the ${connections} that the smaller has, so Ratio = ${digits(matched.length / connections)}. With their layers, the pair costs ${digits(pairCost(a, b))}.`,
    names: objects.flatMap(labelOf),
    working: [
      `Ratio = NM_{RC} / min N_{RC} = ${matched.length} / ${connections}`,
      'c(i,j,p,q) = bits · (4 · (1 / max(Ratio, 0.1) − 1) + layers apart)',
      `= ${size} · (4 · (1 / ${digits(Math.max(0.1, matched.length / connections))} − 1) + ${apart}) = ${digits(pairCost(a, b))}`,
    ],
    highlights: [
      { tone: 'muted', ghost: true, lines: ribbons.flatMap(linesOf), label: 'Backbones' },
      {
        tone: 'good',
        lines: matched.flatMap(([own, other]) => [linesOf(a)[own - 1], linesOf(b)[other - 1]]),
        label: 'Matched',
      },
    ],
  };
}

export function preparationSteps({ groups, objects, tracks }: Selection): StepEntry[] {
  const routable = (own: BusObject[]): BusObject[] => own.filter(({ candidates }) => candidates.length > 0);
  // A long bit shows best.
  const interestOf = (own: BusObject[]): number =>
    routable(own).length > 1 ? lengthOf(routable(own)[0].plans[0].shapes[0]) : 0;
  const [group] = groups.toSorted((a, b) => interestOf(b) - interestOf(a));
  if (!group) return [];
  const [first = group[0], second] = routable(group);
  const central = centralBit(first.bits);
  const ofGroup = [
    compassStep(central, tracks.netNames[central.net]),
    objectsStep(group),
    ...backboneSteps(first),
    ...(second ? [regularityStep([first, second])] : []),
  ];
  const candidates = sumOf(objects.map((own) => own.candidates.length));
  const without = objects.filter((own) => own.candidates.length === 0);
  const blocked = without.length > 0 ? ` For ${counted(without.length, 'object')} there is none, so s_{i} = 1.` : '';
  return [
    // The lines of more bits would cover the backbones.
    ...ofGroup.map((step) => ({ spotlight: [central.net], ...step })),
    {
      phase: 'Candidates',
      line: LINE.candidates,
      caption: `In all, ${counted(groups.length, 'group')} with ${counted(objects.length, 'object')} can choose among ${counted(candidates, 'candidate')}, each of which fits the empty grid.${blocked}`,
      highlights: blocked
        ? [{ tone: 'bad', nets: without.flatMap(({ bits }) => netsOf(bits)), label: 'No candidate' }]
        : [],
    },
  ];
}
