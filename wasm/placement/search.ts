/** The Discrete Euclidean Search: Algorithm 4 of Livramento's thesis. */
import { clearNotes, note, noteRefusal } from './notes';
import { Offers } from './offers';
import { blocker, commit, plan, snap, snappedSubrow, snappedX, subrows } from './rows';
import {
  cellPins,
  cellX,
  cellY,
  driver,
  firstCellPin,
  firstPin,
  netOf,
  pinSlack,
  pinX,
  pinY,
  rowHeight,
  width,
} from './state';
import { Trial } from './trial';

/** In ps. A smaller gain is rounding. */
const LEAST_GAIN: f64 = 1e-9;

const trial = new Trial();
const offers = new Offers();

function isWorse(pin: i32, than: i32): bool {
  return pinSlack[pin] < (than < 0 ? 0 : pinSlack[than]);
}

/** The driver of its most critical input, or -1 if none fails. */
function criticalFanIn(cell: i32): i32 {
  let worst = -1;
  for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++) {
    const source = driver[netOf[cellPins[i]]];
    if (source !== cellPins[i] && isWorse(source, worst)) worst = source;
  }
  return worst;
}

function criticalFanOut(cell: i32): i32 {
  let worst = -1;
  for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++) {
    const net = netOf[cellPins[i]];
    if (driver[net] !== cellPins[i]) continue;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (pin !== cellPins[i] && isWorse(pin, worst)) worst = pin;
  }
  return worst;
}

/** The first two notes are the ends of the line, and the others the samples, each with its change in cost. */
export function searchCell(cell: i32, samples: i32): bool {
  const halfWidth = width[cell] >> 1;
  const halfHeight = rowHeight >> 1;
  const from = criticalFanIn(cell);
  const to = criticalFanOut(cell);
  const x1 = f64(from < 0 ? cellX[cell] + halfWidth : pinX[from]);
  const y1 = f64(from < 0 ? cellY[cell] + halfHeight : pinY[from]);
  const x2 = f64(to < 0 ? cellX[cell] + halfWidth : pinX[to]);
  const y2 = f64(to < 0 ? cellY[cell] + halfHeight : pinY[to]);
  clearNotes();
  note(x1, y1, from);
  note(x2, y2, to);
  trial.take(cell);
  const here = trial.costHere();
  offers.count = 0;
  for (let sample = 0; sample < samples; sample++) {
    const share = f64(sample) / f64(samples - 1);
    const isFound = snap(cell, i32(x1 + share * (x2 - x1)) - halfWidth, i32(y1 + share * (y2 - y1)) - halfHeight);
    if (!isFound || !offers.isNew(cell, snappedSubrow, snappedX)) continue;
    const subrow = subrows[snappedSubrow];
    const change = trial.costAt(snappedX, subrow.y, subrow.isFlipped) - here;
    offers.add(snappedSubrow, snappedX, change);
    note(snappedX, subrow.y, change);
  }
  for (let best = offers.next(-LEAST_GAIN); best >= 0; best = offers.next(-LEAST_GAIN)) {
    if (plan(cell, offers.subrow[best], offers.x[best])) {
      commit(cell, offers.subrow[best], offers.x[best]);
      return true;
    }
    noteRefusal(2 + best, blocker);
  }
  return false;
}
