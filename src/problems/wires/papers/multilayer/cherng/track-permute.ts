import type { Run } from '../../../../../core/algorithm/run.ts';
import type { Named, StepGraph, Things } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { deriveProblem } from '../../../model/derive.ts';
import type { WireProblem } from '../../../model/problem.ts';
import { unpackSegments } from '../../../model/records.ts';
import { leaderAt } from '../ahn/classes.ts';
import { CHERNG } from '../citations.ts';
import { defineMultilayer, inputRefusal } from '../define-multilayer.ts';
import { highest } from '../ranking.ts';
import { segmentView } from '../segments.ts';
import { type Channel, channelOf, whyNoChannel, withTrackOrder } from './channel.ts';
import { MDR_OPTIONS, MDR_PSEUDOCODE, Reduction } from './mdr.ts';

const PERMUTE_PSEUDOCODE = [
  'build the track ordering graph G(S): which tracks must lie above which',
  'from the top and the bottom in turn: place the free track that leaves most vias absolutely removable',
];

/** Steps of this phase name nets, because the pieces change as the tracks move. */
function aboutTrack({ horizontals }: Channel, track: number): Things {
  return { nets: [...new Set(horizontals.filter(({ y1 }) => y1 === track).map(({ net }) => net))] };
}

function trackName({ tracks }: Channel, track: number): string {
  return `t_{${tracks.indexOf(track) + 1}}`;
}

function namedTrack(channel: Channel, track: number): Named {
  const on = channel.horizontals.filter(({ y1 }) => y1 === track);
  return { text: trackName(channel, track), points: on.slice(0, 1).map(({ x1, x2 }) => [(x1 + x2) / 2, track]) };
}

function orderingGraph(channel: Channel): StepGraph {
  const { tracks, below } = channel;
  return {
    title: 'Which tracks must lie above which',
    place: 'beside',
    nodes: tracks.map((track, i) => ({
      x: 0,
      y: i,
      label: trackName(channel, track),
      about: aboutTrack(channel, track),
    })),
    edges: tracks.flatMap((track, from) =>
      [...(below.get(track) ?? [])].map((lower) => {
        const to = tracks.indexOf(lower);
        return { from, to, through: [((to - from - 1) / 2) * (from % 2 ? 1 : -1), (from + to) / 2] };
      }),
    ),
  };
}

/** The channel as it stands, a line per wire. */
function trackOrderGraph(channel: Channel, order: number[], placed: number): StepGraph {
  const wires = unpackSegments(withTrackOrder(channel, order).segments);
  const height = channel.tracks[order.indexOf(placed)];
  return {
    title: 'The channel in this order',
    place: 'beside',
    nodes: wires.flatMap(({ x1, y1, x2, y2 }) => [
      { x: x1, y: -y1 },
      { x: x2, y: -y2 },
    ]),
    edges: wires.map(({ y1, y2, net }, i) => ({
      from: 2 * i,
      to: 2 * i + 1,
      tone: y1 === height || y2 === height ? 'focus' : 'muted',
      about: { nets: [net] },
    })),
  };
}

function absolutelyRemovable(channel: Channel, order: number[], { rules }: WireProblem): number {
  const problem = deriveProblem(withTrackOrder(channel, order), { ...rules, existingSitesOnly: true });
  const view = segmentView(problem, 'input-vias');
  return view.candidates.filter((_, candidate) => leaderAt(view, candidate) !== undefined).length;
}

/** The tracks from the top down. While one is scored, the others not yet placed keep their old order. */
async function chooseOrder(channel: Channel, problem: WireProblem, run: Run): Promise<number[]> {
  const { tracks, below } = channel;
  let order = tracks;
  let score = absolutelyRemovable(channel, order, problem);
  for (let turn = 0; turn < tracks.length - 1; turn++) {
    const fromTop = turn % 2 === 0;
    const open = order.slice(Math.ceil(turn / 2), tracks.length - Math.floor(turn / 2));
    const place = fromTop ? turn / 2 : tracks.length - (turn + 1) / 2;
    const free = (fromTop ? open : open.toReversed()).filter(
      (track) => !open.some((other) => (fromTop ? below.get(other)?.has(track) : below.get(track)?.has(other))),
    );
    const trials = [{ track: order[place], order, score }];
    for (const track of free.slice(1)) {
      if (await run.shouldStop()) return order;
      const trial = order.filter((other) => other !== track).toSpliced(place, 0, track);
      trials.push({ track, order: trial, score: absolutelyRemovable(channel, trial, problem) });
    }
    const best = highest(trials, (trial) => [trial.score]) ?? trials[0];
    ({ order, score } = best);
    run.progress({ phase: 'Permute', fraction: turn / tracks.length });
    run.steps?.add({
      phase: 'Permute',
      line: 1,
      caption: `Place ${place + 1} from the top goes to track ${trackName(channel, best.track)}, of ${counted(free.length, 'free track')}: ${counted(score, 'via')} absolutely removable.`,
      names: [namedTrack(channel, best.track)],
      highlights: [{ ...aboutTrack(channel, best.track), tone: 'focus', label: 'Nets on this track' }],
      table: {
        title: `Tracks free for place ${place + 1}`,
        note: `A track is free if none still to be placed must lie ${fromTop ? 'above' : 'below'} it. The layout still shows the old order.`,
        columns: ['Track', 'Absolutely removable vias'],
        rows: trials.map((trial) => ({
          cells: [trackName(channel, trial.track), trial.score],
          tone: trial === best ? 'good' : undefined,
          about: aboutTrack(channel, trial.track),
        })),
      },
      graph: trackOrderGraph(channel, order, best.track),
      curve: { 'absolutely removable': score },
    });
  }
  return order;
}

async function permuteTracks(problem: WireProblem, run: Run): Promise<{ problem: WireProblem; note: string }> {
  const channel = channelOf(problem.layout);
  const { tracks, below } = channel;
  const constraints = [...below.values()].reduce((sum, { size }) => sum + size, 0);
  run.steps?.add({
    phase: 'Permute',
    line: 0,
    caption: `The verticals put ${counted(constraints, 'constraint')} on the order of ${counted(tracks.length, 'track')}.`,
    graph: orderingGraph(channel),
  });
  const order = await chooseOrder(channel, problem, run);
  const movedTracks = order.filter((track, place) => track !== tracks[place]).length;
  if (movedTracks === 0) return { problem, note: 'No other order of the tracks scored higher, so no wire moved.' };
  const moved = deriveProblem(withTrackOrder(channel, order), problem.rules);
  run.rebaseSteps(moved.pieces.inputLayer);
  const note = `${movedTracks} of ${tracks.length} tracks changed places, so bounds for the input’s geometry do not apply.`;
  run.steps?.add({
    phase: 'Permute',
    line: 1,
    caption: `The wires move to the new order: ${movedTracks} of ${tracks.length} tracks change places.`,
  });
  return { problem: moved, note };
}

export const cherngTrackPermute = defineMultilayer({
  id: 'cherng-track-permute',
  name: 'Cherng et al.: track permutation',
  summary:
    'Reorders the tracks of a channel to make more vias absolutely removable, then assigns layers by cherng-mdr.',
  citation: CHERNG,
  needs: ['a routed channel with one direction per layer'],
  guarantee: 'None; the order is greedy. Pins stay and nets stay connected, but wires move.',
  options: MDR_OPTIONS,
  pseudocode: [...PERMUTE_PSEUDOCODE, ...MDR_PSEUDOCODE],
  refusal: (view) => inputRefusal(view) ?? whyNoChannel(view.problem.layout),
  moveWires: permuteTracks,
  solve: (view, { merge }, run) => new Reduction(view, merge, PERMUTE_PSEUDOCODE.length, run).solve(),
});
