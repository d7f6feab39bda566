import { groupBy } from '../../core/groups.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { pinNameOf, readCopies, readUse } from './common-syntax.ts';
import { type Component, type Connection, type Def, type Net, type PathSpan, PORT, type Wiring } from './def.ts';
import type { DefTokens } from './def-tokens.ts';
import { NOT_ROUTING, type Via } from './library.ts';
import { boxBetween, type Point, shapeOn } from './shapes.ts';

const WIRING_STATES = ['ROUTED', 'FIXED', 'COVER', 'NOSHIELD'];

/** The layer on which a path goes on after a via. */
function layerBeyond({ shapes }: Via, layer: number): number {
  return shapes.find((shape) => shape.layer !== layer)?.layer ?? layer;
}

function readPatch(tokens: DefTokens, at: Point): [Point, Point] {
  const corner = (): Point => ({ x: at.x + tokens.integer('an offset'), y: at.y + tokens.integer('an offset') });
  tokens.expect('(');
  const corners: [Point, Point] = [corner(), corner()];
  tokens.expect(')');
  return corners;
}

function readViaAt(tokens: DefTokens, { x, y }: Point, wiring: Wiring): Via {
  const via = tokens.via();
  const orientation = tokens.orientation() ?? 0;
  for (const copy of readCopies(tokens)) wiring.vias.push({ via, x: x + copy.x, y: y + copy.y, orientation });
  return via;
}

/** One path, as in `met1 ( 0 0 ) ( 900 * ) M1M2 ( * 500 )`: after a via, it goes on on the via's other layer. */
function readPath(tokens: DefTokens, wiring: Wiring, isSpecial: boolean): Pick<PathSpan, 'isPlain' | 'taper'> {
  let layer = tokens.layer();
  const width = isSpecial ? tokens.integer('a width') : null;
  let isPlain = tokens.sees('(');
  const taper = tokens.accept('TAPER') ? null : tokens.accept('TAPERRULE') ? tokens.word('a rule') : undefined;
  tokens.skipToPoint();
  let at = tokens.point();
  for (;;) {
    if (at.extension !== undefined || tokens.sees('MASK') || tokens.sees('VIRTUAL')) isPlain = false;
    if (tokens.sees('(')) {
      const from = at;
      at = tokens.point(from);
      if (layer === NOT_ROUTING) isPlain = false;
      else wiring.wires.push({ layer, from, to: at, width });
    } else if (tokens.sees('NEW') || tokens.sees(';') || tokens.sees('+') || seesWiring(tokens))
      return { isPlain, taper };
    else if (tokens.accept('MASK')) tokens.number('a mask');
    else if (tokens.accept('VIRTUAL')) at = tokens.point(at);
    else if (tokens.accept('RECT')) {
      const patch = shapeOn(layer, boxBetween(...readPatch(tokens, at)));
      if (layer !== NOT_ROUTING) wiring.patches.push(patch);
    } else if (tokens.atEnd || tokens.sees('-')) tokens.expected('";"');
    else layer = layerBeyond(readViaAt(tokens, at, wiring), layer);
  }
}

function seesWiring(tokens: DefTokens): boolean {
  return WIRING_STATES.some((state) => tokens.sees(state));
}

/** Reads what follows a word such as ROUTED. A special net may have shapes there instead, as options of their own. */
function readPaths(tokens: DefTokens, net: Net, isSpecial: boolean, optionStart: number | null): void {
  const isFree = optionStart !== null && tokens.sees('ROUTED');
  const isFixed = tokens.sees('FIXED') || tokens.sees('COVER');
  const counts = (): PathSpan['counts'] => [net.wires.length, net.vias.length, net.patches.length];
  tokens.skip();
  if (tokens.sees('+')) return;
  do {
    const [start, firsts] = [tokens.start, counts()];
    const { isPlain, taper } = readPath(tokens, net, isSpecial);
    const end = tokens.previousEnd;
    if (!isSpecial)
      net.paths.push({
        start,
        end,
        optionStart: optionStart ?? start,
        firsts,
        counts: counts(),
        isPlain: isPlain && isFree,
        isFixed,
        taper,
      });
  } while (tokens.accept('NEW'));
}

function readViaList(tokens: DefTokens, wiring: Wiring): void {
  const via = tokens.via();
  if (tokens.accept('+')) {
    tokens.expect('MASK');
    tokens.number('a mask');
  }
  const orientation = tokens.orientation() ?? 0;
  while (tokens.sees('(')) wiring.vias.push({ via, ...tokens.point(), orientation });
}

function readSubnet(tokens: DefTokens, net: Net): void {
  while (!tokens.sees('+') && !tokens.sees(';')) {
    if (seesWiring(tokens)) readPaths(tokens, net, false, null);
    else tokens.word('";"');
  }
}

function readOption(tokens: DefTokens, net: Net, isSpecial: boolean): void {
  if (seesWiring(tokens) || tokens.accept('SHIELD')) readPaths(tokens, net, isSpecial, tokens.previousEnd - 1);
  else if (tokens.accept('USE')) Object.assign(net, readUse(tokens));
  else if (tokens.accept('NONDEFAULTRULE')) net.rule = tokens.word('a rule');
  else if (tokens.accept('RECT') || tokens.accept('POLYGON')) net.patches.push(...tokens.layerShapes());
  else if (tokens.accept('VIA')) readViaList(tokens, net);
  else if (tokens.accept('SUBNET')) readSubnet(tokens, net);
}

/** Reads the items of NETS and SPECIALNETS, once components and ports are known. */
export class NetReader {
  private readonly componentIndex = new Map<string, number>();

  constructor(
    private readonly tokens: DefTokens,
    private readonly def: Pick<Def, 'components' | 'ports'>,
  ) {}

  add(component: Component): void {
    const index = this.def.components.push(component) - 1;
    if (this.componentIndex.set(component.name, index).size > index) return;
    this.tokens.fail(`There are two components named ${component.name}.`, component.line);
  }

  read(isSpecial: boolean): Net {
    const { tokens } = this;
    const { line } = tokens;
    const name = tokens.word('a net name');
    const net: Net = {
      name,
      line,
      isPower: false,
      isClock: false,
      rule: null,
      connections: [],
      wires: [],
      vias: [],
      patches: [],
      paths: [],
    };
    while (tokens.accept('(')) {
      if (!isSpecial) this.readConnection(net.connections);
      if (isSpecial || tokens.sees('+')) tokens.skipPast(')');
      else tokens.expect(')');
    }
    tokens.options(() => readOption(tokens, net, isSpecial));
    this.putDriverFirst(net);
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
      for (const { name } of portsOf.get(net.name) ?? []) net.connections.push({ component: PORT, pin: name });
      this.putDriverFirst(net);
    }
  }

  private putDriverFirst({ connections }: Net): void {
    const driver = connections.findIndex((connection) => this.drives(connection));
    if (driver > 0) connections.unshift(...connections.splice(driver, 1));
  }

  private drives({ component, pin }: Connection): boolean {
    const { ports, components } = this.def;
    if (component === PORT) return ports.get(pin)?.direction === INPUT;
    return components[component].cell.pins.get(pin)?.direction === OUTPUT;
  }

  private readConnection(connections: Connection[]): void {
    const { tokens, def } = this;
    const { line } = tokens;
    const owner = tokens.word('a component');
    const written = tokens.word('a pin');
    const pin = pinNameOf(written, tokens.busBitChars);
    if (owner === 'PIN') {
      if (!def.ports.has(written)) tokens.fail(`Port ${written} is not in PINS.`, line);
      connections.push({ component: PORT, pin: written });
    } else if (owner === '*') {
      for (const [component, { cell }] of def.components.entries()) {
        if (cell.pins.has(pin)) connections.push({ component, pin });
      }
    } else {
      const component = this.componentIndex.get(owner) ?? tokens.fail(`Component ${owner} is not in COMPONENTS.`, line);
      const { cell } = def.components[component];
      if (!cell.pins.has(pin)) tokens.fail(`Component ${owner} is a ${cell.name}, which has no pin ${pin}.`, line);
      connections.push({ component, pin });
    }
  }
}
