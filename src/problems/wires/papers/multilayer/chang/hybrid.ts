import type { Run } from '../../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import { Random } from '../../../../../core/random.ts';
import { counted } from '../../../../../core/words.ts';
import { CHANG } from '../citations.ts';
import { Colouring } from '../colouring.ts';
import { defineMultilayer } from '../define-multilayer.ts';
import { pieceLayers, type Segment, type SegmentView } from '../segments.ts';
import { litSegments, namedSegment, netName, stateOf } from '../steps.ts';
import { expectationTable, expectationWorking, expectedLayers } from './expected.ts';
import { colourGlobally, GLOBAL_PSEUDOCODE } from './global.ts';

const STYLES = ['go-through', 'adjacent', '1r', '2r'] as const;
type Style = (typeof STYLES)[number];

const SWEEP_LINE = GLOBAL_PSEUDOCODE.length;

function touchesPin({ problem: { pieces, joints } }: SegmentView, segment: Segment): boolean {
  return segment.pieces.some((piece) => joints.hasPin[pieces.from[piece]] || joints.hasPin[pieces.to[piece]]);
}

/** The terminal's own layer is the input's, or else layer 2; the second lies next to it, below where it can. */
function terminalMask({ inputLayer, allowed }: Segment, style: '1r' | '2r'): number {
  const own = 1 << (inputLayer === NO_LAYER ? 1 : inputLayer);
  const first = own & allowed || allowed & -allowed;
  return style === '1r' ? first : (first | (first >> 1 || 2)) & allowed;
}

/** A mask stands for the paper's dummy segments, which are never evicted. */
function inStyle(view: SegmentView, style: Style): SegmentView {
  if (style === 'go-through') return view;
  if (style === 'adjacent') return { ...view, adjacentViasOnly: true };
  const segments = view.segments.map((segment) =>
    touchesPin(view, segment) ? { ...segment, allowed: terminalMask(segment, style) } : segment,
  );
  return { ...view, segments };
}

/** Returns how many segments moved. A move joins two segments and parts none, so the sweeps come to an end. */
function sweep(colouring: Colouring, random: Random, phase: string, run: Run): number {
  const { view, layers } = colouring;
  let moves = 0;
  for (const segment of layers.keys()) {
    const expected = expectedLayers(colouring, segment);
    const from = layers[segment];
    if (expected.length === 0 || expected.includes(from)) continue;
    const viasBefore = colouring.vias;
    colouring.set(segment, random.pick(expected));
    moves++;
    run.steps?.add({
      phase,
      line: SWEEP_LINE + 1,
      caption:
        `Nothing joined to segment u of ${netName(view, segment)} shares its layer ${from + 1}. It moves to ` +
        `layer ${layers[segment] + 1}, which saves ${counted(viasBefore - colouring.vias, 'via')}.`,
      highlights: [litSegments(view, [segment], 'focus', 'Moved')],
      names: [namedSegment(view, segment), namedSegment(view, segment, 'u')],
      working: [`Before: a(u) = ${from + 1}, which is not in e(u).`, ...expectationWorking(colouring, segment)],
      table: expectationTable(colouring, segment, layers[segment]),
      ...stateOf(colouring),
    });
  }
  return moves;
}

async function sweepUntilStable(colouring: Colouring, run: Run): Promise<void> {
  const random = new Random(run.seed);
  for (let round = 1; !(await run.shouldStop()); round++) {
    const phase = `Sweep ${round}`;
    run.progress({ phase, fraction: 1, best: () => pieceLayers(colouring.view, colouring.layers) });
    const moves = sweep(colouring, random, phase, run);
    const caption = `${phase} moved δ = ${counted(moves, 'segment')}, and leaves ${counted(colouring.vias, 'via')}.`;
    run.steps?.add({ phase, line: SWEEP_LINE, caption });
    if (moves === 0) return;
  }
}

export const changHybrid = defineMultilayer({
  id: 'chang-hybrid',
  name: 'Chang: hybrid sense',
  summary: 'The global colouring, then sweeps that move each isolated segment to the layer of one joined to it.',
  citation: CHANG,
  guarantee: 'The sweeps never add a via to the global colouring.',
  generalised: true,
  usesSeed: true,
  options: {
    style: {
      type: 'choice',
      choices: STYLES,
      default: 'go-through',
      label: 'Style',
      help: 'A limit on top of the rules: none; vias between adjacent layers only; or terminals on one layer (1r) or two (2r).',
    },
  },
  pseudocode: [
    ...GLOBAL_PSEUDOCODE,
    'POST-IMPROVE: sweep over the segments until none moves (δ = 0):',
    '  if e(u) has layers, but not a(u): move to one of them, at random',
  ],
  async solve(view, { style }, run) {
    const colouring = new Colouring(inStyle(view, style));
    const attempt = await colourGlobally(colouring, run);
    if ('failure' in attempt) return attempt;
    await sweepUntilStable(colouring, run);
    return { ...attempt, layers: colouring.layers };
  },
});
