import { CELL, SECOND_COMPONENT, UNPLACED } from '../../src/engine/lefdef/constants';
import { Rows } from '../collections/rows';
import { readPhrase } from './host';
import { Entry, Names, readName, UNKNOWN } from './names';
import { firstOption, nextOption, passPlacement, x, y } from './phrases';
import { expectWord, next, skip } from './words';

class Component {
  /** As offsets in `componentNames`. */
  nameStart: i32 = 0;
  nameEnd: i32 = 0;
  line: i32 = 0;
  cell: i32 = 0;
  x: i32 = 0;
  y: i32 = 0;
  orientation: i32 = 0;
}

export const components = new Rows<Component>();
const names = new Names();
export const componentNames = names.chunks;

export function reserveComponents(count: i32): void {
  components.reserve(components.size + count);
  names.reserve(count);
  names.reserveText(count);
}

/** The one that the next word names, or UNKNOWN. */
export function componentNamed(): i32 {
  return names.entryOf(0).value;
}

/** From after its dash to after its semicolon. */
export function readComponent(): void {
  expectWord('a component name');
  const entry = names.entryOf(0);
  const component = components.add();
  const start = next.start;
  const end = next.end;
  component.nameStart = <i32>(changetype<usize>(entry) + offsetof<Entry>() - names.chunks.address);
  component.nameEnd = component.nameStart + end - start;
  component.line = next.line;
  skip();
  component.cell = readName(CELL);
  if (entry.value !== UNKNOWN) readPhrase(SECOND_COMPONENT, component.line, start, end);
  entry.value = components.size - 1;
  component.x = component.y = 0;
  component.orientation = UNPLACED;
  for (let more = firstOption(); more; more = nextOption()) {
    const orientation = passPlacement();
    if (orientation === UNPLACED) continue;
    component.x = x;
    component.y = y;
    component.orientation = orientation;
  }
}
