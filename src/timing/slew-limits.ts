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
  const ownLimit = (vertex: number): number => {
    const at = (isClock: boolean, place: Place): number =>
      valueAt(given[isClock ? 'clock' : 'data'], [place], 'late', (vertex & 1) as Edge) ?? Infinity;
    const ofClocks = statesAt(paths, vertex).map((state) => {
      const { role, clock } = paths.tags.all[paths.tag[state]];
      return at(role === 'clock', `clock ${clock}`);
    });
    return Math.min(at(false, `pin ${vertex >> 1}`), ...ofClocks);
  };
  const ofCells = linked.plans.map((plan) =>
    Float64Array.from(plan?.cell.pins ?? [], ({ maxSlew = Infinity }) => maxSlew),
  );
  const { cellOf, pinInstance } = linked.netlist.circuit;
  for (let vertex = 0; vertex < limits.length; vertex++) {
    const place = linked.placeOf[vertex >> 1];
    const ofCell = place < 0 ? Infinity : ofCells[cellOf[pinInstance[vertex >> 1]]][place];
    limits[vertex] = Math.min(limits[vertex], everywhere, ofCell, hasOwn ? ownLimit(vertex) : Infinity);
  }
  for (const pin of graph.idealSlews.keys()) limits.fill(Infinity, 2 * pin, 2 * pin + 2);
  return limits;
}

/** Per pin, how far its slews stay below their limits. */
export function slewSlacks(limits: Float64Array, { slewPs }: Delays): Float64Array {
  const slacks = new Float64Array(limits.length / 2);
  for (let pin = 0; pin < slacks.length; pin++)
    slacks[pin] = Math.min(limits[2 * pin] - slewPs[2 * pin], limits[2 * pin + 1] - slewPs[2 * pin + 1]);
  return slacks;
}
