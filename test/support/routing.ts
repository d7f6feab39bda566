import fc from 'fast-check';
import { expect } from 'vitest';
import { Run } from '../../src/core/algorithm/run.ts';
import { StepRecorder } from '../../src/core/algorithm/step-recorder.ts';
import { Random } from '../../src/core/random.ts';
import { resolveSettings } from '../../src/core/settings.ts';
import { pinProblem as pinList } from '../../src/examples/wires/designs.ts';
import { readRoute } from '../../src/formats/channel/read-route.ts';
import { writeRoute } from '../../src/formats/channel/write-route.ts';
import { checkRouting } from '../../src/problems/wires/check/check-routing.ts';
import { checkWires } from '../../src/problems/wires/check/check-wires.ts';
import { stackProblem } from '../../src/problems/wires/model/border.ts';
import { PITCH } from '../../src/problems/wires/model/layout.ts';
import { unpackSegments } from '../../src/problems/wires/model/records.ts';
import { defaultRules } from '../../src/problems/wires/model/rules.ts';
import { ruleSets } from './wires.ts';

/** Rows of net numbers, 0 for no pin: top and bottom, and for a switchbox left and right. */
export function pinProblem(rows: number[][], rules = defaultRules(2)) {
  return { ...pinList(...rows), rules };
}

const anyRules = fc.integer({ min: 2, max: 4 }).chain((layerCount) => ruleSets(layerCount));

/** Two facing rows of pins. */
const facingRows = (maxLength: number, nets: number) =>
  fc
    .array(fc.tuple(fc.nat(nets), fc.nat(nets)), { minLength: 1, maxLength, size: 'max' })
    .map((pairs) => [pairs.map(([first]) => first), pairs.map(([, second]) => second)]);

export const channels = (maxColumns = 24) =>
  fc
    .tuple(
      fc.integer({ min: 1, max: 16 }).chain((nets) => facingRows(maxColumns, nets)),
      anyRules,
    )
    .map(([rows, rules]) => pinProblem(rows, rules));

/** Up to four rows. With `shared`, a column may hold two terminals. */
export const stacks = ({ shared = false, leastTracks = 1, leastLayers = 2 } = {}) =>
  fc
    .record({
      rows: fc.integer({ min: 1, max: 4 }),
      columns: fc.integer({ min: 1, max: 12 }),
      tracks: fc.integer({ min: leastTracks, max: 8 }),
      nets: fc.integer({ min: 1, max: 12 }),
      seed: fc.nat(),
    })
    .chain((size) =>
      fc.tuple(
        fc.constant(size),
        fc.integer({ min: leastLayers, max: 4 }).chain((layers) => ruleSets(layers)),
      ),
    )
    .map(([{ rows, columns, tracks, nets, seed }, rules]) => {
      const random = new Random(seed);
      const inColumn = (column) => {
        const low = random.between(1, tracks);
        const first = { column, net: random.below(nets), low, high: random.between(low, tracks) };
        const second = { column, net: random.below(nets), low: first.high + 1, high: tracks };
        return shared && second.net !== first.net && second.low <= tracks ? [first, second] : [first];
      };
      const targets = Array.from({ length: rows }, () =>
        [...Array(columns).keys()].flatMap((column) => (column === 0 || random.next() < 0.7 ? inColumn(column) : [])),
      );
      const netNames = Array.from({ length: nets }, (_, net) => String(net + 1));
      return { ...stackProblem(netNames, columns, { tracks, rows: targets }), rules };
    });

/** Crowded enough that some have no routing. */
export const switchboxes = (maxSide = 7) =>
  fc
    .integer({ min: 1, max: 12 })
    .chain((nets) => fc.tuple(facingRows(maxSide, nets), facingRows(maxSide, nets), anyRules))
    .map(([ends, sides, rules]) => pinProblem([...ends, ...sides], rules));

/** Each grid step that the strokes cover, with its net and layer. */
function unitSteps(strokes) {
  const covered = new Set();
  for (const { net, layer, from, to } of strokes) {
    const axis = from[1] === to[1] ? 0 : 1;
    for (let at = Math.min(from[axis], to[axis]); at < Math.max(from[axis], to[axis]); at += PITCH) {
      covered.add(`${net} ${layer} ${axis} ${from[1 - axis]} ${at}`);
    }
  }
  return [...covered].sort();
}

function replay(steps) {
  const shown = new Map();
  for (const { erase = [], draw = [] } of steps) {
    for (const id of erase) expect(shown.delete(id)).toBe(true);
    for (const stroke of draw) shown.set(stroke.id, stroke);
  }
  return shown.values();
}

/** Writes a routing and reads it back, which must change none of its figures. */
export function expectRoundTrip({ layout }, rules) {
  const again = readRoute({ name: 'x.route', bytes: writeRoute(layout) }, false).layout;
  expect(checkWires(again, rules).figures).toEqual(checkWires(layout, rules).figures);
}

/**
 * Routes, and confirms what holds for every router: the checker finds no fault but open nets, the notes name exactly
 * those, and replaying the steps draws exactly the result.
 */
export async function checkedRouting(router, problem, settings = {}, runOptions = {}) {
  const recorder = new StepRecorder(new Uint8Array(0));
  const options = resolveSettings(router.options, settings);
  expect(router.refusal?.(problem, options) ?? null).toBeNull();
  const routing = await router.solve(problem, options, new Run({ ...runOptions, recorder }));
  const { layout, notes = [] } = routing;
  const { figures, faults } = checkRouting(problem, layout, problem.rules);
  expect(faults.filter(({ kind }) => kind !== 'open')).toEqual([]);
  const named = /left nets? (.*) open/.exec(notes.join('\n'))?.[1].split(', ') ?? [];
  expect(named.sort()).toEqual(faults.map(({ nets }) => layout.netNames[nets[0]]).sort());

  const trace = recorder.finish(null);
  const wires = unpackSegments(layout.segments).map((wire) => ({
    ...wire,
    from: [wire.x1, wire.y1],
    to: [wire.x2, wire.y2],
  }));
  expect(unitSteps(replay(trace.steps))).toEqual(unitSteps(wires));
  expect(trace.steps.filter(({ line, caption }) => !router.pseudocode[line] || /undefined|NaN/.test(caption))).toEqual(
    [],
  );

  return { ...routing, ...figures, trace };
}
