import { counted } from '../../../../core/words.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { HORIZONTAL_LAYER } from '../../../wires/model/layout-builder.ts';
import type { RouteTrace } from '../route-trace.ts';
import { namedTrack } from '../step-places.ts';
import { horizontalWire, type Wiring } from '../wiring.ts';
import type { SweepSettings } from './sweep.ts';
import { type Jog, type Reason, wireOf } from './tracks.ts';

export const pseudocode = [
  'for each column, from the left, until no net is split:',
  '  bring each pin to the nearest track that is empty or its own',
  '  join split nets with the jogs that free the most tracks',
  '  move the outer tracks of nets still split towards each other',
  '  move each other net towards the side of its next pin',
  '  add a track for a pin that reached none',
  '  extend the unfinished nets to the next column',
];

const lineOf: Record<Reason, number> = { pin: 1, collapse: 2, narrow: 3, steer: 4, widen: 5 };
const EXTEND_LINE = 6;

function describeJog({ reason, from, to }: Jog, name: string): string {
  const pin = from.y === 0 ? 'bottom' : 'top';
  switch (reason) {
    case 'pin':
      return to.y === 0
        ? `one wire joins the top and bottom pins of net ${name}`
        : `the ${pin} pin of net ${name} goes to track ${to.y}`;
    case 'collapse':
      return `a jog joins net ${name} from track ${from.y} to track ${to.y}`;
    case 'narrow':
      return `net ${name} stays split, and closes in from track ${from.y} to track ${to.y}`;
    case 'steer':
      return `net ${name} ${to.y > from.y ? 'rises' : 'falls'} from track ${from.y} to track ${to.y}, towards its next pin`;
    case 'widen':
      return `the ${pin} pin of net ${name} reaches no track, so track ${to.y} is added`;
  }
}

/** A finished sweep. */
export interface Swept {
  settings: SweepSettings;
  wiring: Wiring;
  jogs: Jog[];
  columns: number;
}

/** Records the sweep afterwards, since added tracks shift the others. Tracks are numbered from the bottom. */
export function recordSweep(trace: RouteTrace, { netNames }: PinProblem, swept: Swept, tried: number): void {
  const { settings, wiring, jogs } = swept;
  trace.draw({
    phase: 'Settings',
    line: 0,
    caption: `The best of ${counted(tried, 'sweep')} starts with ${counted(settings.initialTracks, 'track')}, jogs by at least ${settings.minJog} and looks ${counted(settings.steadyColumns, 'column')} ahead.`,
  });
  const horizontals = wiring.wires.filter(({ layer }) => layer === HORIZONTAL_LAYER);
  for (let column = 0; column < swept.columns && trace.open; column++) {
    for (const jog of jogs.filter((each) => each.column === column && each.from.y !== each.to.y)) {
      const caption = `Column ${column + 1}: ${describeJog(jog, netNames[jog.net])}.`;
      const ends = [jog.from.y, jog.to.y].filter((y) => y >= 1 && y <= wiring.tracks);
      const names = ends.map((y) => namedTrack(y, [column, y]));
      trace.open?.draw(
        { phase: 'Sweep', line: lineOf[jog.reason], caption, names, highlights: [{ tone: 'focus', nets: [jog.net] }] },
        [wireOf(jog)],
      );
    }
    const onward = horizontals.filter(({ from, to }) => from[0] <= column && column < to[0]);
    const caption = `Column ${column + 1} is wired, and wires run on in ${onward.length} of ${counted(wiring.tracks, 'track')}.`;
    trace.open?.draw(
      { phase: 'Sweep', line: EXTEND_LINE, caption, curve: { 'Tracks in use': onward.length } },
      onward.map(({ net, from }) => horizontalWire(net, from[1], column, column + 1)),
    );
  }
}
