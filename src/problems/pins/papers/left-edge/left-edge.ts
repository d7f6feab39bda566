import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { type Attempt, accept, channelsOnly } from '../attempt.ts';
import { NO_NET } from '../channel.ts';
import { findCycle } from '../constraint-chains.ts';
import { RouteTrace } from '../route-trace.ts';
import { buildConstraintGraph, type ConstraintGraph, type Trunk } from '../trunks.ts';
import { horizontalWire, reservedLayerWiring, verticalWire, type Wire } from '../wiring.ts';
import { pseudocode, recordLeftEdge } from './steps.ts';

/** The trunks of each track, from the top; null if a cycle of constraints holds some back. */
export function fillTracks(trunks: Trunk[]): Trunk[][] | null {
  const tracks: Trunk[][] = [];
  const laid = new Set<Trunk>();
  for (let waiting = trunks; waiting.length > 0; waiting = waiting.filter((trunk) => !laid.has(trunk))) {
    const track: Trunk[] = [];
    for (const trunk of waiting) {
      const last = track.at(-1);
      const fits = !last || last.right < trunk.left || last.net === trunk.net;
      if (fits && trunk.above.every((upper) => laid.has(upper))) track.push(trunk);
    }
    if (track.length === 0) return null;
    for (const trunk of track) laid.add(trunk);
    tracks.push(track);
  }
  return tracks;
}

/** The vertical wires, each from a pin to the farthest trunk that it must reach. */
function branchesOf({ top, bottom }: PinProblem, { atTop, atBottom }: ConstraintGraph, tracks: Trunk[][]): Wire[] {
  const heightOf = new Map(tracks.flatMap((track, i) => track.map((trunk) => [trunk, tracks.length - i] as const)));
  const heights = (trunks: Trunk[]): number[] => trunks.map((trunk) => heightOf.get(trunk) ?? 0);
  const topRow = tracks.length + 1;
  return [...top].flatMap((upper, x) => {
    if (upper !== NO_NET && upper === bottom[x]) return verticalWire(upper, x, 0, topRow);
    return [
      verticalWire(upper, x, Math.min(topRow, ...heights(atTop[x])), topRow),
      verticalWire(bottom[x], x, 0, Math.max(0, ...heights(atBottom[x]))),
    ].filter(({ from, to }) => from[1] < to[1]);
  });
}

/** Null if the vertical constraints are cyclic. */
export function routeLeftEdge(channel: PinProblem, doglegs: boolean, run: Run): Attempt | null {
  const graph = buildConstraintGraph(channel, doglegs);
  const tracks = fillTracks(graph.trunks);
  if (!tracks) return null;
  const branches = branchesOf(channel, graph, tracks);
  const horizontals = tracks.flatMap((track, i) =>
    track.map(({ net, left, right }) => horizontalWire(net, tracks.length - i, left, right)),
  );
  const trace = new RouteTrace(run);
  if (trace.open) recordLeftEdge(trace, channel, graph.trunks, tracks, branches);
  return { wiring: reservedLayerWiring(tracks.length, [...horizontals, ...branches]), trace };
}

function describeCycle(channel: PinProblem, doglegs: boolean): string {
  const cycle = findCycle(buildConstraintGraph(channel, doglegs).trunks);
  if (!cycle) return '';
  const chain = [...cycle, cycle[0]].map(({ net }) => `net ${channel.netNames[net]}`).join(' above ');
  return `The vertical constraints form a cycle: ${chain}. greedy-channel routes such channels.`;
}

export const leftEdge = defineAlgorithm({
  id: 'left-edge',
  example: { id: 'random-pins' },
  kind: 'pins',
  name: 'Left edge',
  summary: 'Fills the tracks of a channel one by one from the left, in the order that the vertical constraints allow.',
  citation:
    'Hashimoto and Stevens, “Wire routing by optimizing channel assignment within large apertures”, 1971; Deutsch, “A dogleg channel router”, 1976',
  needs: ['a channel', 'no cycle of vertical constraints'],
  guarantee: 'Connects every net. Without vertical constraints it uses as few tracks as the density.',
  movesWires: true,
  options: {
    doglegs: {
      type: 'switch',
      default: true,
      label: 'Doglegs',
      help: 'Lets a net change track at each of its pins, which saves tracks and costs vias.',
    },
  },
  pseudocode,
  refusal: (problem, { doglegs }) => channelsOnly(problem) ?? (describeCycle(problem, doglegs) || null),
  async solve(problem, { doglegs }, run) {
    const attempt = routeLeftEdge(problem, doglegs, run);
    return attempt ? accept(problem, attempt) : { failure: describeCycle(problem, doglegs) };
  },
});
