/** A wire as the list of every place on it, which is easier to edit than its corners. */
import { type DrawnPin, type DrawnWire, legsOf, type Place } from '../../formats/drawing/drawing.ts';

export function isAt([x, y]: Place | DrawnPin, place: Place): boolean {
  return x === place[0] && y === place[1];
}

export function endsOf(places: Place[]): [Place, Place] {
  return [places[0], places[places.length - 1]];
}

/** The places after `from` on the way to `to`: along the longer side first, then round one corner. */
function stepsBetween(from: Place, to: Place): Place[] {
  const axes = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? [0, 1] : [1, 0];
  const at: Place = [...from];
  const steps: Place[] = [];
  for (const axis of axes) {
    while (at[axis] !== to[axis]) {
      at[axis] += Math.sign(to[axis] - at[axis]);
      steps.push([...at]);
    }
  }
  return steps;
}

export function placesOf(wire: DrawnWire): Place[] {
  return [wire[0], ...legsOf(wire).flatMap(([from, to]) => stepsBetween(from, to))];
}

export function passes(wire: DrawnWire, place: Place | DrawnPin): boolean {
  return placesOf(wire).some((own) => isAt(place, own));
}

export function cornersOf(places: Place[]): DrawnWire {
  return places.filter(([x, y], i) => {
    const [before, after] = [places[i - 1], places[i + 1]];
    return !before || !after || !isAt([2 * x - before[0], 2 * y - before[1]], after);
  });
}

/** Goes on to `goal`. Coming back to a place takes back all that was passed since. */
export function extended(trail: Place[], goal: Place): Place[] {
  const places = [...trail];
  for (const step of stepsBetween(trail[trail.length - 1], goal)) {
    const earlier = places.findIndex((place) => isAt(place, step));
    if (earlier < 0) places.push(step);
    else places.length = earlier + 1;
  }
  return places;
}
