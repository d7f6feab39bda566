import type { Delays } from './delays.ts';
import { type Place, valueAt } from './inputs/corners.ts';
import type { Edge } from './inputs/library.ts';
import type { Model } from './paths/model.ts';
import { statesAt } from './paths/path-graph.ts';

/** Per vertex, the tightest `max_transition` of the library and the SDC. The pins of an ideal clock have none. */
export function slewLimits({ linked, graph, paths, library, constraints }: Model): Float64Array {
  const { slewLimits: given, drives } = constraints;
  const limits = new Float64Array(2 * graph.order.length).fill(Infinity);
  for (const { pin, cell } of drives) {
    const output = library.cells.find(({ name }) => name === cell?.name)?.pins.find(({ name }) => name === cell?.to);
    if (output?.maxSlew !== undefined) limits.fill(output.maxSlew, 2 * pin, 2 * pin + 2);
  }
  const hasOwn = [...given.clock.keys(), ...given.data.keys()].some((place) => place !== 'design');
  const everywhere = valueAt(given.data, ['design'], 'late', 0) ?? Infinity;
  return limits.map((ofDriver, vertex) => {
    const pin = vertex >> 1;
    if (graph.idealSlews.has(pin)) return Infinity;
    const limit = Math.min(ofDriver, everywhere, linked.cellPins[pin]?.maxSlew ?? Infinity);
    if (!hasOwn) return limit;
    const at = (isClock: boolean, place: Place): number =>
      valueAt(given[isClock ? 'clock' : 'data'], [place], 'late', (vertex & 1) as Edge) ?? Infinity;
    const ofClocks = statesAt(paths, vertex).map((state) => {
      const { role, clock } = paths.tags.all[paths.tag[state]];
      return at(role === 'clock', `clock ${clock}`);
    });
    return Math.min(limit, at(false, `pin ${pin}`), ...ofClocks);
  });
}

/** Per pin, how far its slews stay below their limits. */
export function slewSlacks(limits: Float64Array, { slewPs }: Delays): Float64Array {
  return new Float64Array(limits.length / 2).map((_, pin) =>
    Math.min(limits[2 * pin] - slewPs[2 * pin], limits[2 * pin + 1] - slewPs[2 * pin + 1]),
  );
}
