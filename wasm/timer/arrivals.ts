// When the signal of each state arrives on the side at hand, and when it is required.

import { ORIGIN, PinKind } from '../../src/engine/timer/constants';
import { isKind, launches, updateDelays } from './delays';
import { larger, smaller } from './numbers';
import {
  arcPs,
  arrivalPs,
  clockDerates,
  dataDerates,
  deratesClocks,
  deratesData,
  endState,
  firstAfter,
  firstData,
  firstLink,
  firstState,
  isDue,
  isRetimed,
  isStale,
  linkArc,
  linkFrom,
  offsetPs,
  order,
  pins,
  pinsAfter,
  required,
  sign,
  slacks,
  states,
  stateVertex,
  worstLink,
} from './state';

function markAfter(pin: i32, marks: StaticArray<u8>): void {
  for (let k = firstAfter[pin]; k < firstAfter[pin + 1]; k++) marks[pinsAfter[k]] = 1;
}

/** The derated delay of a link into a state. */
export function linkPs(state: i32, link: i32): f64 {
  const arc = linkArc[link];
  if (arc < 0) return offsetPs[~arc];
  if (state < firstData) return deratesClocks ? arcPs[arc] * clockDerates[arc] : arcPs[arc];
  return deratesData ? arcPs[arc] * dataDerates[arc] : arcPs[arc];
}

/**
 * Finds the delays at those of the listed pins that are stale; unless `isSparse`, all pins are. The list holds all that
 * lead to its pins. Returns whether any of them belongs to a clock.
 */
export function timeDelays(list: usize, count: i32, isSparse: bool): bool {
  let meetsClock = false;
  for (let place = 0; place < count; place++) {
    const pin = changetype<StaticArray<i32>>(list)[place];
    if (!isStale[pin]) continue;
    if (updateDelays(pin) && isSparse) markAfter(pin, isStale);
    isStale[pin] = 0;
    isDue[pin] = 1;
    if (isKind(2 * pin, PinKind.clock)) meetsClock = true;
  }
  return meetsClock;
}

/** Times states from those before them. Returns whether any changed. */
export function timeStates(first: i32, end: i32): bool {
  let changed = 0;
  for (let state = first; state < end; state++) {
    let worst = -Infinity;
    let chosen = worstLink[state];
    for (let link = firstLink[state], last = firstLink[state + 1]; link < last; link++) {
      const from = linkFrom[link];
      const lateness = sign * ((from == ORIGIN ? 0 : arrivalPs[from]) + inline.always(linkPs(state, link)));
      chosen = select<i32>(link, chosen, lateness > worst);
      worst = larger(worst, lateness);
    }
    changed |= <i32>(arrivalPs[state] != sign * worst);
    arrivalPs[state] = sign * worst;
    worstLink[state] = chosen;
  }
  return changed != 0;
}

/** Times the data at the pins that are due, and at those after them where they changed or it `followsAll`. Returns their number. */
export function timeDue(followsAll: bool): i32 {
  let timed = 0;
  for (let place = 0; place < pins; place++) {
    const pin = order[place];
    if (!isDue[pin]) continue;
    if (timeStates(firstState[2 * pin], endState[2 * pin + 1]) || followsAll) markAfter(pin, isDue);
    isDue[pin] = 0;
    isRetimed[pin] = 1;
    timed++;
  }
  return timed;
}

/** Carries the times that checks require back through all states, and lowers `slacks` to those of each vertex. */
export function sweepRequired(): void {
  for (let state = states - 1; state >= 0; state--) {
    const own = required[state];
    if (own == Infinity) continue;
    slacks[stateVertex[state]] = smaller(slacks[stateVertex[state]], own - sign * arrivalPs[state]);
    for (let link = firstLink[state], last = firstLink[state + 1]; link < last; link++) {
      if (linkArc[link] < 0 || launches(linkArc[link])) continue;
      const from = linkFrom[link];
      required[from] = smaller(required[from], own - sign * inline.always(linkPs(state, link)));
    }
  }
}
