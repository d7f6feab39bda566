import type { NetClass } from '../../problems/board/model/board.ts';
import { pairsByName } from '../sexpr/board-design.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, unitOf } from './context.ts';
import { viaOf } from './library.ts';
import { readRuleScopes } from './rule-scopes.ts';
import { hasLengthRule, plainClearanceOf, viaIn, widestClearanceOf, widthIn } from './rules.ts';

/** For a design that states none, in nanometres. */
const FALLBACK: NetClass = { name: 'default', clearance: 200_000, viaDiameter: 800_000, viaDrill: 400_000 };

export interface Network {
  /** By names such as "U1-3". */
  netOfPin: Map<string, number>;
  /** Nets with a rule on their length or delay. */
  tuned: Set<number>;
}

function classFrom(owner: List, via: List | undefined, base: NetClass, unit: number, context: Context): NetClass {
  const padstack = via?.words.map((word) => context.padstacks.get(word)).find((found) => found?.shapes.length);
  const size = padstack ? viaOf(padstack) : { diameter: base.viaDiameter, drill: base.viaDrill };
  return {
    name: owner.head === 'structure' ? base.name : (owner.words[0] ?? ''),
    clearance: plainClearanceOf(owner, unit) ?? base.clearance,
    trackWidth: widthIn(owner, unit) ?? base.trackWidth,
    viaDiameter: size.diameter,
    viaDrill: size.drill,
  };
}

/** Nets, classes and pairs. */
export function readNetwork(design: List, context: Context): Network {
  const { board, nets } = context;
  const [structure, section] = [design.need('structure'), design.find('network')];
  const unit = unitOf(section, unitOf(design));
  const network: Network = { netOfPin: new Map(), tuned: new Set() };
  const netLists = section?.all('net') ?? [];
  for (const list of netLists) {
    const net = nets.get(list.word()) ?? board.netNames.push(list.word()) - 1;
    nets.set(list.word(), net);
    const pins = list.lists.filter(({ head }) => ['pins', 'order', 'fromto'].includes(head));
    for (const pin of pins.flatMap(({ words }) => words)) network.netOfPin.set(pin, net);
  }

  const structureUnit = unitOf(structure, unitOf(design));
  const widest = widestClearanceOf([structure, ...structure.all('layer')], structureUnit);
  const fallback = { ...FALLBACK, clearance: widest ?? FALLBACK.clearance };
  const base = classFrom(structure, structure.find('via'), fallback, structureUnit, context);
  board.classes = [base];
  board.classOf = board.netNames.map(() => 0);
  board.limits.copperToEdge = fallback.clearance;
  for (const list of section?.all('class') ?? []) {
    const index = board.classes.push(classFrom(list, viaIn(list), base, unit, context)) - 1;
    for (const net of list.words.slice(1).flatMap((name) => nets.get(name) ?? [])) {
      board.classOf[net] = index;
      if (hasLengthRule(list)) network.tuned.add(net);
    }
  }
  for (const list of netLists) {
    const net = nets.get(list.word()) as number;
    const inherited = board.classes[board.classOf[net]];
    const own = classFrom(list, viaIn(list), inherited, unit, context);
    if ((['clearance', 'viaDiameter', 'trackWidth'] as const).some((size) => own[size] !== inherited[size])) {
      board.classesOf ??= board.classOf.map((index) => [index]);
      board.classOf[net] = board.classes.push(own) - 1;
      board.classesOf[net].push(board.classOf[net]);
    }
    if ([list, ...list.all('fromto')].some(hasLengthRule)) network.tuned.add(net);
  }
  readRuleScopes(design, network.netOfPin, context);

  board.pairs = pairsByName(board.netNames);
  for (const pair of section?.all('pair').flatMap((list) => list.all('nets')) ?? []) {
    const [a, b] = [nets.get(pair.word(0)), nets.get(pair.word(1))];
    if (a === undefined || b === undefined)
      context.skipped.add(pair, 'A pair that does not name two nets is left out.');
    else if (!board.pairs.some((known) => known.includes(a) && known.includes(b))) board.pairs.push([a, b]);
  }
  return network;
}
