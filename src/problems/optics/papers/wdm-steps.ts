import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { StepGraph, StepProfile, Things } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import { CHANNELS, CM, LIGHT, type Waveguide } from '../model/optics.ts';
import { LINE } from './steps.ts';
import type { Connection } from './wdm.ts';

/** A larger flow is shown in part. */
const MOST_IN_GRAPH = 8;

const wayOf = ([{ isVertical }]: Connection[]): string => (isVertical ? 'vertical' : 'horizontal');

/** Each waveguide as far as its connections reach. */
function thingsOf(waveguides: Waveguide[], connections: Connection[]): Things {
  const lineOf = new Map(connections.map(({ connection, line }) => [connection, line]));
  const lines = waveguides.map(({ isVertical, at, carries }) => {
    const ends = carries
      .flatMap(({ connection }) => lineOf.get(connection) ?? [])
      .flatMap((line) => (isVertical ? [line.y1, line.y2] : [line.x1, line.x2]));
    const [from, to] = [Math.min(...ends), Math.max(...ends)];
    return {
      ...(isVertical ? { x1: at, y1: from, x2: at, y2: to } : { x1: from, y1: at, x2: to, y2: at }),
      low: LIGHT,
      high: LIGHT,
    };
  });
  return { lines };
}

function loadsOf(waveguides: Waveguide[]): StepProfile {
  return {
    title: `Bits per waveguide, of ${CHANNELS}`,
    values: waveguides.map(({ carries }) => sumOf(carries.map(({ bits }) => bits))),
  };
}

export function sweepStep(connections: Connection[], placed: Waveguide[]): StepEntry {
  return {
    phase: 'WDM placement',
    line: LINE.sweep,
    caption: `In order of their places, a ${wayOf(connections)} connection joins the last WDM if it fits whole and lies within dis_{u}. For ${counted(connections.length, 'connection')} that opens ${counted(placed.length, 'WDM')}.`,
    highlights: [{ tone: 'focus', ...thingsOf(placed, connections), label: 'WDM' }],
    profile: loadsOf(placed),
  };
}

export function closingStep(closed: Waveguide, load: number, open: Waveguide[], connections: Connection[]): StepEntry {
  return {
    phase: 'WDM assignment',
    line: LINE.sweep + 1,
    caption: `The WDM at ${digits(closed.at / CM)} cm had ${counted(load, 'bit')}. A flow of all bits exists without it, so it closes and leaves ${open.length}.`,
    highlights: [
      { tone: 'muted', ghost: true, ...thingsOf(open, connections), label: 'Open' },
      { tone: 'bad', ...thingsOf([closed], connections), label: 'Closed' },
    ],
  };
}

function flowGraph(connections: Connection[], waveguides: Waveguide[]): StepGraph {
  const shown = connections.slice(0, MOST_IN_GRAPH);
  const arcsOf = ({ carries }: Waveguide) =>
    carries.flatMap(({ connection, bits }) => {
      const from = shown.findIndex((own) => own.connection === connection);
      return from < 0 ? [] : { from, label: `${bits}` };
    });
  const used = waveguides.filter((own) => arcsOf(own).length > 0);
  return {
    title:
      shown.length < connections.length
        ? `The flow of the first ${shown.length} connections`
        : 'The flow, from connections to WDMs',
    place: 'beside',
    nodes: [
      ...shown.map(({ bits, line }, i) => ({
        x: i / shown.length,
        y: 0,
        label: `${bits}`,
        about: { lines: [{ ...line, low: LIGHT, high: LIGHT }] },
      })),
      ...used.map((own, i) => ({
        x: i / used.length,
        y: 1,
        tone: 'focus' as const,
        about: thingsOf([own], connections),
      })),
    ],
    edges: used.flatMap((own, i) => arcsOf(own).map((arc) => ({ ...arc, to: shown.length + i }))),
  };
}

export function flowStep(connections: Connection[], waveguides: Waveguide[]): StepEntry {
  const bits = sumOf(connections.map((own) => own.bits));
  return {
    phase: 'WDM assignment',
    line: LINE.sweep + 2,
    caption: `A min-cost flow sends the ${counted(bits, `${wayOf(connections)} bit`)} to the ${counted(waveguides.length, 'open WDM')}, each as near as can be. No packing has fewer than ${Math.ceil(bits / CHANNELS)}.`,
    highlights: [{ tone: 'focus', ...thingsOf(waveguides, connections), label: 'WDM' }],
    graph: flowGraph(connections, waveguides),
    profile: loadsOf(waveguides),
  };
}
