import { CELL, SECOND_COMPONENT, UNPLACED } from '../../src/engine/lefdef/constants';
import { Rows } from '../collections/rows';
import { readPhrase } from './host';
import { Names, readName } from './names';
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

class Name {
  entry: i32 = 0;
  hash: u32 = 0;
}

export const components = new Rows<Component>();
const names = new Names();
export const componentNames = names.chunks;
/** Of the last components. */
const unindexed = new Rows<Name>();
const touched = memory.data(4);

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
  const name = unindexed.add();
  name.entry = names.chunks.size;
  name.hash = names.append(0);
  names.entryAt(name.entry).value = components.size;
  const component = components.add();
  component.nameStart = 8 * (name.entry + 1);
  component.nameEnd = component.nameStart + next.end - next.start;
  component.line = next.line;
  skip();
  component.cell = readName(CELL);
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

/** Lets the last components be found. Their slots lie all over the memory, and are best fetched together. */
export function indexComponents(): void {
  const count = unindexed.size;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += names.touch(unindexed.at(i).hash);
  store<i32>(touched, sum);
  for (let i = 0; i < count; i++) {
    const name = unindexed.at(i);
    if (names.index(name.entry, name.hash) !== name.entry)
      readPhrase(SECOND_COMPONENT, names.entryAt(name.entry).value, 0);
  }
  unindexed.truncate(0);
}
