/** Random logic in rows around two memories, in two clock domains that lie side by side. */
import type { Random } from '../../core/random.ts';
import { FLIP_FLOP, LOGIC, type Master, MEMORY, ROW, SITE, TILE, UPPER_PIN_LAYER } from './technology.ts';

export const [COLUMNS, ROWS] = [20, 14];
export const CLOCKS = [
  { name: 'core', periodPs: 320 },
  { name: 'bus', periodPs: 300 },
];

export interface Instance {
  name: string;
  master: Master;
  x: number;
  y: number;
}

/** A pin of an instance, or else a port. */
export interface Terminal {
  instance: Instance | null;
  name: string;
  drives: boolean;
  x: number;
  y: number;
  layer: number;
  domain: number;
  /** Signals go only to higher levels, so there is no loop. */
  level: number;
}

export interface LogicNet {
  name: string;
  /** The driver first. */
  terminals: Terminal[];
}

export interface PlacedLogic {
  instances: Instance[];
  nets: LogicNet[];
}

const MEMORY_TILES = [
  [2, 9],
  [14, 2],
];
const SECOND_DOMAIN_FROM = 12 * TILE;
const LEVELS = 7;
const FLIP_FLOP_SHARE = 0.2;
const MOST_SITES_BETWEEN = 8;
const PORTS_PER_SIDE = 8;
/** This share of the sinks takes its signal from anywhere in its domain. */
const FAR_SHARE = 0.06;

function domainAt(x: number): number {
  return Number(x >= SECOND_DOMAIN_FROM);
}

function place(random: Random): Instance[] {
  const memories = MEMORY_TILES.map(([x, y], i) => ({ name: `ram${i}`, master: MEMORY, x: x * TILE, y: y * TILE }));
  const instances: Instance[] = [...memories];
  for (let y = 0; y < ROWS * TILE; y += ROW) {
    const inRow = memories.filter((memory) => y >= memory.y && y < memory.y + MEMORY.height);
    for (let x = 0; ; ) {
      const master = random.next() < FLIP_FLOP_SHARE ? FLIP_FLOP : random.pick(LOGIC);
      x += SITE * random.below(MOST_SITES_BETWEEN);
      if (x + master.width > COLUMNS * TILE) break;
      const name = `${master === FLIP_FLOP ? 'reg' : 'u'}${instances.length}`;
      if (inRow.every((memory) => x + master.width <= memory.x || x >= memory.x + MEMORY.width))
        instances.push({ name, master, x, y });
      x += master.width;
    }
  }
  return instances;
}

/** Clock pins have level -1. */
function terminalsOf(instance: Instance, random: Random): Terminal[] {
  const { master, x, y } = instance;
  const own = random.between(1, LEVELS);
  const levels = LOGIC.includes(master)
    ? { input: own, output: own, clock: -1 }
    : { input: random.between(LEVELS - 3, LEVELS + 1), output: 0, clock: -1 };
  return master.pins.map(({ name, role, layer, ...offset }) => {
    const place = { x: x + offset.x, y: y + offset.y, layer, domain: domainAt(x) };
    return { instance, name, drives: role === 'output', ...place, level: levels[role] };
  });
}

/** On the west or the east side, which are in the first and the second domain. */
function port(name: string, side: number, row: number, level: number): Terminal {
  const place = { x: side ? COLUMNS * TILE - SITE : SITE, y: (row + 0.5) * TILE, layer: UPPER_PIN_LAYER };
  return { instance: null, name, drives: level <= 0, ...place, domain: side, level };
}

/** Near, on a level just below, and with few sinks so far. */
function chooseNet(nets: LogicNet[], sink: Terminal, random: Random): LogicNet {
  const isFar = random.next() < FAR_SHARE;
  const costs = nets.map(({ terminals }) => {
    const { x, y, level, domain, instance } = terminals[0];
    if (level >= sink.level || domain !== sink.domain) return Infinity;
    if (instance === sink.instance || terminals.some((other) => other.instance === sink.instance)) return Infinity;
    const tiles = isFar ? 0 : (Math.abs(x - sink.x) + Math.abs(y - sink.y)) / TILE;
    return tiles + 0.8 * (sink.level - level) + (terminals.length > 1 ? 1 + 0.3 * terminals.length : 0) + random.next();
  });
  return nets[costs.indexOf(Math.min(...costs))];
}

export function placedLogic(random: Random): PlacedLogic {
  const instances = place(random);
  const ports = Array.from({ length: PORTS_PER_SIDE }, (_, bit) => [
    port(`in${bit}`, 0, bit + 2, 0),
    port(`out${bit}`, 1, bit + 2, LEVELS - 1),
  ]);
  const terminals = [...ports.flat(), ...instances.flatMap((instance) => terminalsOf(instance, random))];
  const signals = terminals.filter(({ drives }) => drives).map((driver, i) => ({ name: `n${i}`, terminals: [driver] }));
  const clocks = CLOCKS.map(({ name }, side) => ({ name, terminals: [port(`${name}_clock`, side, 0, 0)] }));
  for (const sink of random.shuffle(terminals.filter(({ drives }) => !drives)))
    (sink.level < 0 ? clocks[sink.domain] : chooseNet(signals, sink, random)).terminals.push(sink);
  return { instances, nets: [...signals, ...clocks].filter((net) => net.terminals.length > 1) };
}

export function portsOf({ nets }: PlacedLogic): (Terminal & { net: string })[] {
  return nets.flatMap(({ name, terminals }) =>
    terminals.filter(({ instance }) => !instance).map((terminal) => ({ ...terminal, net: name })),
  );
}
