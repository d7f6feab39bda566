import { groupBy } from '../../core/groups.ts';
import { clamp } from '../../core/numbers.ts';
import * as Kernel from '../../engine/lefdef/constants.ts';
import { decodeName } from '../../io/names.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { pinNameOf, readCopies, readUse } from './common-syntax.ts';
import { COMPONENT_ROW, Components } from './components.ts';
import { type Def, type Net, type Pins, PORT, type Port, type Terminal } from './def.ts';
import type { DefTokens } from './def-tokens.ts';
import { type Cell, NOT_ROUTING } from './library.ts';
import type { Rows } from './wiring-table.ts';

/** The fields of a row of wasm/lefdef/nets.ts. Its ends in the four tables of wiring come last. */
const [NAME_START, NAME_END, LINE, FLAGS, RULE, END_CONNECTION, ENDS, NET_ROW] = [0, 1, 2, 3, 4, 5, 6, 10];
/** In bytes: few components take less. */
const SHORT_COMPONENT = 32;
const NO_PORTS: Port[] = [];

/** Numbers what the kernel meets, in the order in which it comes. */
class Numbering<Key, Item = Key> {
  private readonly numbers = new Map<Key, number>();

  constructor(readonly items: Item[] = []) {}

  of(key: Key, item: Item): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.items.push(item) - 1);
    return this.numbers.get(key) as number;
  }
}

/** A copy of a small table lets the kernel's memory go. A large one is most of that memory. */
const kept = (table: Int32Array): Int32Array => (table.byteLength < 2 ** 20 ? table.slice() : table);

function putDriverFirst({ first, component, terminal, terminals }: Pins, net: number): void {
  for (let pin = first[net]; pin < first[net + 1]; pin++) {
    const owner = component[pin];
    const own = terminal[pin];
    if (terminals[own].terminal.direction !== (owner === PORT ? INPUT : OUTPUT)) continue;
    for (; pin > first[net]; pin--) {
      component[pin] = component[pin - 1];
      terminal[pin] = terminal[pin - 1];
    }
    component[pin] = owner;
    terminal[pin] = own;
    return;
  }
}

/** Has the kernel read COMPONENTS, NETS and SPECIALNETS, and reads for it the phrases that need the library, or are rare. */
export class NetReader {
  private readonly cells = new Numbering<Cell>();
  private readonly terminals = new Numbering<Terminal['terminal'], Terminal>();
  private readonly listedPorts = new Set<string>();
  /** Per net that the kernel has read. */
  private readonly isSpecial: boolean[] = [];

  constructor(
    private readonly tokens: DefTokens,
    private readonly def: Def,
  ) {
    const { viaKinds, rules } = def.wiring;
    const [vias, ruleNames] = [new Numbering(viaKinds), new Numbering(rules)];
    tokens.phrases = {
      [Kernel.LAYER]: () => tokens.layer(),
      [Kernel.VIA]: () => {
        const via = tokens.via();
        const known = viaKinds.length;
        const [first = NOT_ROUTING, other = NOT_ROUTING] = new Set(via.shapes.map(({ layer }) => layer));
        if (vias.of(via, via) === known) tokens.kernel.addViaKind(first, other);
        return vias.of(via, via);
      },
      [Kernel.CELL]: () => {
        const cell = tokens.cell();
        return this.cells.of(cell, cell);
      },
      [Kernel.USE]: () => {
        const { isPower, isClock } = readUse(tokens);
        return isPower ? Kernel.POWER_NET : isClock ? Kernel.CLOCK_NET : 0;
      },
      [Kernel.RULE]: () => {
        const rule = tokens.word('a rule');
        return ruleNames.of(rule, rule);
      },
      [Kernel.CELL_PIN]: (component, line) => this.cellPin(component, tokens.word('a pin'), line),
      [Kernel.OTHER_CONNECTION]: () => this.readOtherConnection(),
      [Kernel.VIA_ARRAY]: (via, orientation) => this.readViaArray(via, orientation),
      [Kernel.SHAPES]: () => this.readShapes(),
      [Kernel.SECOND_COMPONENT]: (second) => {
        this.takeComponents();
        tokens.fail(`There are two components named ${def.components.nameOf(second)}.`, def.components.line[second]);
      },
    };
  }

  /** Before the items of a section that announces so many. */
  reserveComponents(count: number): void {
    this.tokens.kernel.reserveComponents(clamp(count, 0, this.tokens.bytes.length / SHORT_COMPONENT));
  }

  /** Reads on from after an item's dash, and returns how many items it has read. */
  readComponents(): number {
    return this.tokens.follow(this.tokens.kernel.readComponents());
  }

  /** After the last item of their section. */
  takeComponents(): void {
    const columns = this.tokens.columns(Kernel.COMPONENTS, COMPONENT_ROW);
    const names = new Uint8Array(this.tokens.table(Kernel.COMPONENT_NAMES).slice().buffer);
    this.def.components = new Components(names, this.cells.items, columns);
  }

  /** As `readComponents`. */
  readNets(isSpecial: boolean): number {
    if (this.isSpecial.length === 0) this.tokens.kernel.reserveWiring(this.tokens.bytes.length - this.tokens.start);
    const count = this.tokens.follow(this.tokens.kernel.readNets(isSpecial));
    for (let net = 0; net < count; net++) this.isSpecial.push(isSpecial);
    return count;
  }

  /** At the end of the file. */
  takeNets(): void {
    const { tokens, def } = this;
    const { wiring } = def;
    wiring.wires = kept(tokens.table(Kernel.WIRES));
    wiring.vias = kept(tokens.table(Kernel.VIAS));
    wiring.patches = kept(tokens.table(Kernel.PATCHES));
    wiring.paths = kept(tokens.table(Kernel.PATHS));
    const rows = tokens.table(Kernel.NETS);
    let first: Rows = { wires: 0, vias: 0, patches: 0, paths: 0 };
    this.isSpecial.forEach((isSpecial, index) => {
      const net = this.netAt(rows, NET_ROW * index, first);
      (isSpecial ? def.specialNets : def.nets).push(net);
      first = net.end;
    });
    def.pins = this.pinsOf(tokens.table(Kernel.CONNECTIONS));
  }

  private netAt(rows: Int32Array, at: number, first: Rows): Net {
    const end = {
      wires: rows[at + ENDS],
      vias: rows[at + ENDS + 1],
      patches: rows[at + ENDS + 2],
      paths: rows[at + ENDS + 3],
    };
    // Nets share these objects, for many have no wiring. Every wire is part of a path.
    const hasWiring = end.paths > first.paths || end.vias > first.vias || end.patches > first.patches;
    return {
      name: decodeName(this.tokens.bytes, rows[at + NAME_START], rows[at + NAME_END]),
      line: rows[at + LINE],
      isPower: (rows[at + FLAGS] & Kernel.POWER_NET) !== 0,
      isClock: (rows[at + FLAGS] & Kernel.CLOCK_NET) !== 0,
      hasFixedPath: (rows[at + FLAGS] & Kernel.HAS_FIXED_PATH) !== 0,
      rule: rows[at + RULE] === Kernel.NO_RULE ? null : this.def.wiring.rules[rows[at + RULE]],
      connectionCount: rows[at + END_CONNECTION] - (at > 0 ? rows[at - NET_ROW + END_CONNECTION] : 0),
      first,
      end: hasWiring ? end : first,
    };
  }

  /** A placed port belongs to the net that its `+ NET` names, even if no net lists it. */
  private unlistedPorts(): Map<string, Port[]> {
    const isUnlisted = ({ name, isPower, shapes }: Port): boolean =>
      !isPower && shapes.length > 0 && !this.listedPorts.has(name);
    return groupBy([...this.def.ports.values()].filter(isUnlisted), ({ net }) => net);
  }

  /** `connections` holds a component and a terminal for each. */
  private pinsOf(connections: Int32Array): Pins {
    const { nets } = this.def;
    const terminals = this.terminals.items;
    const unlisted = this.unlistedPorts();
    const portsOf = ({ name }: Net): Port[] | undefined => (unlisted.size > 0 ? unlisted.get(name) : undefined);
    const first = new Int32Array(nets.length + 1);
    nets.forEach((net, index) => {
      first[index + 1] = first[index] + (net.isPower ? 0 : net.connectionCount + (portsOf(net)?.length ?? 0));
    });
    const [component, terminal] = [new Int32Array(first[nets.length]), new Int32Array(first[nets.length])];
    const pins = { first, component, terminal, terminals };
    let at = 0;
    nets.forEach((net, index) => {
      let pin = first[index];
      const end = at + 2 * net.connectionCount;
      for (; at < end && !net.isPower; at += 2, pin++) {
        component[pin] = connections[at];
        terminal[pin] = connections[at + 1];
      }
      at = end;
      for (const port of portsOf(net) ?? NO_PORTS) {
        net.connectionCount++;
        if (net.isPower) continue;
        component[pin] = PORT;
        terminal[pin++] = this.terminals.of(port, { pin: port.name, terminal: port });
      }
      putDriverFirst(pins, index);
    });
    return pins;
  }

  private cellPin(component: number, written: string, line: number): number {
    const { components } = this.def;
    const pin = pinNameOf(written, this.tokens.busBitChars);
    const { name, pins } = components.cell(component);
    const terminal =
      pins.get(pin) ??
      this.tokens.fail(`Component ${components.nameOf(component)} is a ${name}, which has no pin ${pin}.`, line);
    return this.terminals.of(terminal, { pin, terminal });
  }

  private readOtherConnection(): void {
    const { tokens } = this;
    const { ports, components } = this.def;
    const { line, kernel } = tokens;
    const [owner, written] = [tokens.word('a component'), tokens.word('a pin')];
    if (owner === 'PIN') {
      const terminal = ports.get(written) ?? tokens.fail(`Port ${written} is not in PINS.`, line);
      this.listedPorts.add(written);
      kernel.connect(PORT, this.terminals.of(terminal, { pin: written, terminal }));
    } else if (owner === '*') {
      const pin = pinNameOf(written, tokens.busBitChars);
      for (let any = 0; any < components.count; any++)
        if (components.cell(any).pins.has(pin)) kernel.connect(any, this.cellPin(any, written, line));
    } else {
      const component = components.index.get(owner) ?? tokens.fail(`Component ${owner} is not in COMPONENTS.`, line);
      kernel.connect(component, this.cellPin(component, written, line));
    }
  }

  private readViaArray(via: number, orientation: number): void {
    const { tokens } = this;
    const { x, y } = tokens.lastPoint();
    const whole = (place: number): number => clamp(Math.round(place), -Kernel.MAX_COORDINATE, Kernel.MAX_COORDINATE);
    for (const copy of readCopies(tokens)) tokens.kernel.addVia(via, whole(x + copy.x), whole(y + copy.y), orientation);
  }

  /** The strips of a slanted polygon may end between whole units, and grow to the next. */
  private readShapes(): void {
    for (const { layer, left, bottom, right, top } of this.tokens.layerShapes())
      this.tokens.kernel.addPatch(layer, Math.floor(left), bottom, Math.ceil(right), top);
  }
}
