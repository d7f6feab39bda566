import type { StepRow, StepTable, Tone } from '../../../../core/steps.ts';
import { andList, counted } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { channelDensity } from '../channel.ts';
import { drawConstraints } from '../constraint-chains.ts';
import type { RouteTrace } from '../route-trace.ts';
import { namedTrack } from '../step-places.ts';
import type { Trunk } from '../trunks.ts';
import { horizontalWire, type Wire } from '../wiring.ts';

export const pseudocode = [
  'cut each net into trunks; with doglegs, at every pin',
  'in each column, the top pin’s trunks must lie above the bottom pin’s',
  'for each track, from the top:',
  '  lay the leftmost trunk that fits and has none waiting above it; repeat',
  'join every pin to its trunks',
];

/** A larger graph is shown once, not with every track. */
const MAX_REPEATED_NODES = 300;
const MAX_ROWS = 30;

function recordConstraints(trace: RouteTrace, channel: PinProblem, trunks: Trunk[]): void {
  const nets = new Set(trunks.map(({ net }) => net)).size;
  trace.draw({
    phase: 'Constraints',
    line: 0,
    caption: `Routing the ${counted(nets, 'net')} with pins in several columns takes ${counted(trunks.length, 'trunk')}; the density is ${channelDensity(channel)}.`,
  });
  const graph = drawConstraints(channel, trunks);
  const chain = graph.nodes.reduce((longest, { y }) => Math.max(longest, y + 1), 0);
  const caption = `${counted(graph.edges.length, 'vertical constraint')}; the longest chain has ${counted(chain, 'trunk')}.`;
  trace.draw({ phase: 'Constraints', line: 1, caption, graph });
}

/** The trunks left, by their left edge, and what becomes of each on the next track. */
function waitingTable({ netNames }: PinProblem, trunks: Trunk[], laid: Set<Trunk>, track: Trunk[]): StepTable {
  const left = trunks.filter((trunk) => !laid.has(trunk)).slice(0, MAX_ROWS);
  const rows = left.map((trunk): StepRow => {
    const awaited = new Set(trunk.above.filter((upper) => !laid.has(upper)).map(({ net }) => netNames[net]));
    const cells = [netNames[trunk.net], `${trunk.left + 1}–${trunk.right + 1}`];
    const about = { nets: [trunk.net] };
    if (track.includes(trunk)) return { cells: [...cells, 'is laid'], tone: 'good', about };
    if (awaited.size > 0) return { cells: [...cells, `waits for ${andList([...awaited])}`], tone: 'muted', about };
    return { cells: [...cells, 'has no room'], about };
  });
  return { title: 'Trunks by left edge', columns: ['Net', 'Columns', 'On this track'], rows };
}

/** Records the run afterwards, since a track's height is known only once all are filled. `tracks` runs from the top. */
export function recordLeftEdge(
  trace: RouteTrace,
  channel: PinProblem,
  trunks: Trunk[],
  tracks: Trunk[][],
  branches: Wire[],
): void {
  recordConstraints(trace, channel, trunks);
  const laid = new Set<Trunk>();
  for (const [index, track] of tracks.entries()) {
    if (!trace.open) return;
    const ready = new Set(trunks.filter((trunk) => !laid.has(trunk) && trunk.above.every((upper) => laid.has(upper))));
    const toneOf = (trunk: Trunk): Tone | undefined => {
      if (ready.has(trunk)) return 'focus';
      return laid.has(trunk) ? 'muted' : undefined;
    };
    trace.draw({
      phase: 'Tracks',
      line: 2,
      caption: `Track ${index + 1} from the top can choose from ${ready.size} of ${counted(trunks.length - laid.size, 'trunk')} left.`,
      names: [namedTrack(index + 1, [0, tracks.length - index])],
      table: waitingTable(channel, trunks, laid, track),
      graph: trunks.length <= MAX_REPEATED_NODES ? drawConstraints(channel, trunks, toneOf) : undefined,
    });
    for (const trunk of track) {
      const { net, left, right } = trunk;
      const caption = `Net ${channel.netNames[net]} takes track ${index + 1} from column ${left + 1} to ${right + 1}.`;
      const names = [namedTrack(index + 1, [(left + right) / 2, tracks.length - index])];
      trace.open?.draw({ phase: 'Tracks', line: 3, caption, names, highlights: [{ tone: 'focus', nets: [net] }] }, [
        horizontalWire(net, tracks.length - index, left, right),
      ]);
      laid.add(trunk);
    }
  }
  const caption = `The pins are joined to ${counted(tracks.length, 'track')} by ${counted(branches.length, 'vertical wire')}.`;
  trace.open?.draw({ phase: 'Branches', line: 4, caption }, branches);
}
