// Scans the bulk of an ISPD design or route. Its results are the fault, the names, and then the lists of its kind.
import { results, room } from '../scan/window';
import { deliverDesign, isDesignWhole, readDesignLine, refuseRepeatedName, startDesign } from './design';
import { at, deliverFault, hasFailed, LF, nextLine, peek, setLine, startSlice } from './lines';
import { deliverNames, startNames } from './names';
import { deliverRoute, isRouteWhole, readRouteLine, startRoute } from './route';
import { setGrid } from './tiles';

export { room };

let isDesign = false;
let size: usize = 0;

/** The numbers are the grid's seven; then for a design its nets, whether it is planar, and the greatest width. */
export function begin(numbers: usize, count: i32, fileSize: usize): void {
  isDesign = count > 7;
  size = fileSize;
  setGrid(numbers);
  setLine(1);
  startNames(fileSize);
  if (isDesign) startDesign(fileSize, load<i32>(numbers, 28), load<i32>(numbers, 32) !== 0, load<i32>(numbers, 36));
  else startRoute(fileSize);
}

function readLine(): void {
  if (isDesign) readDesignLine();
  else readRouteLine();
}

export function scan(text: usize, length: usize, offset: usize): bool {
  store<u8>(text + length, LF);
  startSlice(text, offset);
  for (; at < text + length && !hasFailed; nextLine()) if (inline.always(peek()) !== LF) readLine();
  return !hasFailed;
}

export function finish(): usize {
  // Reading an empty line names what is missing.
  if (!(isDesign ? isDesignWhole() : isRouteWhole()) && !hasFailed) {
    store<u8>(room(1), LF);
    startSlice(room(1), size);
    readLine();
  }
  if (isDesign) refuseRepeatedName();
  deliverFault();
  deliverNames();
  if (isDesign) deliverDesign();
  else deliverRoute();
  return results;
}
