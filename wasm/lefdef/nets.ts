// The items of NETS and SPECIALNETS.
import {
  CELL_PIN,
  HAS_FIXED_PATH,
  NO_RULE,
  OTHER_CONNECTION,
  RULE,
  SHAPES,
  USE,
  VIA,
} from '../../src/engine/lefdef/constants';
import { Rows } from '../collections/rows';
import { componentNamed, components } from './components';
import { expected, readPhrase } from './host';
import { readName, readTagged, UNKNOWN } from './names';
import { NO_OPTION, readPaths, seesWiring } from './paths';
import { firstOption, nextOption, passPoint, readOrientation, x, y } from './phrases';
import { addVia, patches, paths, vias, wires } from './wiring';
import {
  accept,
  acceptMark,
  atEnd,
  CLOSE,
  expectMark,
  expectWord,
  next,
  OPEN,
  PLUS,
  readNumber,
  SEMICOLON,
  STAR,
  sees,
  skip,
  skipWord,
} from './words';

/** Its rows in each table start where those of the net before it end. */
class Net {
  nameStart: i32 = 0;
  nameEnd: i32 = 0;
  line: i32 = 0;
  flags: i32 = 0;
  rule: i32 = 0;
  endConnection: i32 = 0;
  endWire: i32 = 0;
  endVia: i32 = 0;
  endPatch: i32 = 0;
  endPath: i32 = 0;
}

class Connection {
  component: i32 = 0;
  terminal: i32 = 0;
}

export const nets = new Rows<Net>();
export const connections = new Rows<Connection>();

export function connect(component: i32, terminal: i32): void {
  const connection = connections.add();
  connection.component = component;
  connection.terminal = terminal;
}

function readConnection(): void {
  const line = next.line;
  expectWord('a component');
  const component = next.mark === STAR || sees('PIN') ? UNKNOWN : componentNamed();
  if (component === UNKNOWN) readPhrase(OTHER_CONNECTION, 0, 0);
  else {
    skip();
    connect(component, readTagged(CELL_PIN, components.at(component).cell, component, line));
  }
}

function readViaList(): void {
  const kind = readName(VIA);
  if (acceptMark(PLUS)) {
    if (!accept('MASK')) expected('"MASK"');
    readNumber('a mask');
  }
  const orientation = max(0, readOrientation());
  while (next.mark === OPEN) {
    passPoint(false);
    addVia(kind, x, y, orientation);
  }
}

function readSubnet(net: Net): void {
  while (next.mark !== PLUS && next.mark !== SEMICOLON) {
    if (!seesWiring()) skipWord('";"');
    else if (readPaths(false, NO_OPTION)) net.flags |= HAS_FIXED_PATH;
  }
}

function readOption(net: Net, isSpecial: bool): void {
  if (seesWiring() || accept('SHIELD')) {
    if (readPaths(isSpecial, next.previousEnd - 1)) net.flags |= HAS_FIXED_PATH;
  } else if (accept('USE')) net.flags = (net.flags & HAS_FIXED_PATH) | readName(USE);
  else if (accept('NONDEFAULTRULE')) net.rule = readName(RULE);
  else if (accept('RECT') || accept('POLYGON')) readPhrase(SHAPES, 0, 0);
  else if (accept('VIA')) readViaList();
  else if (accept('SUBNET')) readSubnet(net);
}

/** From after its dash to after its semicolon. The connections of a special net are not kept. */
export function readNet(isSpecial: bool): void {
  const net = nets.add();
  net.nameStart = next.start;
  net.nameEnd = next.end;
  net.line = next.line;
  net.flags = 0;
  net.rule = NO_RULE;
  skipWord('a net name');
  while (acceptMark(OPEN)) {
    if (!isSpecial) readConnection();
    if (isSpecial || next.mark === PLUS) while (next.mark !== CLOSE && !atEnd()) skip();
    expectMark(CLOSE, '")"');
  }
  for (let more = firstOption(); more; more = nextOption()) readOption(net, isSpecial);
  net.endConnection = connections.size;
  net.endWire = wires.bytes >> 2;
  net.endVia = vias.bytes >> 2;
  net.endPatch = patches.bytes >> 2;
  net.endPath = paths.bytes >> 2;
}
