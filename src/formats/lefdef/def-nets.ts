import { groupBy } from '../../core/groups.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { pinNameOf, readUse } from './common-syntax.ts';
import { type Connection, type Def, type Net, PORT } from './def.ts';
import { readPaths, seesWiring } from './def-paths.ts';
import type { DefTokens } from './def-tokens.ts';
import type { WiringTable } from './wiring-table.ts';

function readViaList(tokens: DefTokens, wiring: WiringTable): void {
  const via = tokens.via();
  if (tokens.accept('+')) {
    tokens.expect('MASK');
    tokens.number('a mask');
  }
  const orientation = tokens.orientation() ?? 0;
  while (tokens.sees('(')) {
    tokens.passPoint();
    wiring.addVia(via, tokens.x, tokens.y, orientation);
  }
}

function readSubnet(tokens: DefTokens, wiring: WiringTable, net: Net): void {
  while (!tokens.sees('+') && !tokens.sees(';')) {
    if (seesWiring(tokens)) readPaths(tokens, wiring, net, false, null);
    else tokens.word('";"');
  }
}

function readOption(tokens: DefTokens, wiring: WiringTable, net: Net, isSpecial: boolean): void {
  if (seesWiring(tokens) || tokens.accept('SHIELD')) readPaths(tokens, wiring, net, isSpecial, tokens.previousEnd - 1);
  else if (tokens.accept('USE')) ({ isPower: net.isPower, isClock: net.isClock } = readUse(tokens));
  else if (tokens.accept('NONDEFAULTRULE')) net.rule = tokens.word('a rule');
  else if (tokens.accept('RECT') || tokens.accept('POLYGON')) {
    for (const { layer, left, bottom, right, top } of tokens.layerShapes())
      wiring.addPatch(layer, left, bottom, right, top);
  } else if (tokens.accept('VIA')) readViaList(tokens, wiring);
  else if (tokens.accept('SUBNET')) readSubnet(tokens, wiring, net);
}

function drives({ component, terminal }: Connection): boolean {
  return terminal.direction === (component === PORT ? INPUT : OUTPUT);
}

function putDriverFirst({ connections }: Net): void {
  const at = connections.findIndex(drives);
  if (at <= 0) return;
  const driver = connections[at];
  for (let i = at; i > 0; i--) connections[i] = connections[i - 1];
  connections[0] = driver;
}

/** Reads the items of NETS and SPECIALNETS, once components and ports are known. */
export class NetReader {
  constructor(
    private readonly tokens: DefTokens,
    private readonly def: Pick<Def, 'components' | 'ports' | 'wiring'>,
  ) {}

  read(isSpecial: boolean): Net {
    const { tokens } = this;
    const { line } = tokens;
    const name = tokens.word('a net name');
    const { wiring } = this.def;
    const first = wiring.ends();
    const net: Net = {
      name,
      line,
      isPower: false,
      isClock: false,
      rule: null,
      connections: [],
      hasFixedPath: false,
      first,
      end: first,
    };
    while (tokens.accept('(')) {
      if (!isSpecial) this.readConnection(net.connections);
      if (isSpecial || tokens.sees('+')) tokens.skipPast(')');
      else tokens.expect(')');
    }
    for (let more = tokens.firstOption(); more; more = tokens.nextOption()) readOption(tokens, wiring, net, isSpecial);
    net.end = wiring.ends();
    // An array that has grown keeps room for many more.
    net.connections = net.connections.slice();
    putDriverFirst(net);
    return net;
  }

  /** A placed port belongs to the net that its `+ NET` names, even if no net lists it. */
  joinPorts(nets: Net[]): void {
    const unlisted = new Map(this.def.ports);
    for (const { connections } of nets)
      for (const { component, pin } of connections) if (component === PORT) unlisted.delete(pin);
    const signals = [...unlisted.values()].filter(({ isPower, shapes }) => !isPower && shapes.length > 0);
    const portsOf = groupBy(signals, ({ net }) => net);
    for (const net of portsOf.size > 0 ? nets : []) {
      for (const terminal of portsOf.get(net.name) ?? [])
        net.connections.push({ component: PORT, pin: terminal.name, terminal });
      putDriverFirst(net);
    }
  }

  private readConnection(connections: Connection[]): void {
    const { tokens } = this;
    const { ports, components } = this.def;
    const { line } = tokens;
    tokens.expectWord('a component');
    const component = components.index.find(tokens.bytes, tokens.start, tokens.end);
    const owner = component < 0 || tokens.sees('PIN') || tokens.sees('*') ? tokens.text() : '';
    tokens.skip();
    const written = tokens.word('a pin');
    const pin = pinNameOf(written, tokens.busBitChars);
    if (owner === 'PIN') {
      const terminal = ports.get(written) ?? tokens.fail(`Port ${written} is not in PINS.`, line);
      connections.push({ component: PORT, pin: written, terminal });
    } else if (owner === '*') {
      for (let any = 0; any < components.count; any++) {
        const terminal = components.cell(any).pins.get(pin);
        if (terminal) connections.push({ component: any, pin, terminal });
      }
    } else {
      if (component < 0) tokens.fail(`Component ${owner} is not in COMPONENTS.`, line);
      const { name, pins } = components.cell(component);
      const terminal =
        pins.get(pin) ??
        tokens.fail(`Component ${components.index.nameOf(component)} is a ${name}, which has no pin ${pin}.`, line);
      connections.push({ component, pin, terminal });
    }
  }
}
