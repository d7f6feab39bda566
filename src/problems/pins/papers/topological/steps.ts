import type { StepGraph, Tone, Working } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { setText, summed } from '../../../../core/working.ts';
import { netsRoundBorder } from '../../../wires/model/border.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { interleave, totalWeight } from '../interval-dp.ts';
import type { RouteTrace } from '../route-trace.ts';
import type { Wiring } from '../wiring.ts';
import { type Chord, isWeighted, type Layering } from './chords.ts';

/** The nets as straight lines, coloured by the layers that they have so far; those that need a via are dashed. */
export type Diagram = (layering?: Partial<Layering>) => StepGraph;

function diagramOf(
  list: PinProblem,
  chords: Chord[],
  title: string,
  place: (pin: number) => [number, number],
): Diagram {
  return ({ layers = [], withVia = [] } = {}) => {
    const tones = new Map<number, Tone>(
      layers.flatMap((own, layer) => own.map(({ net }) => [net, { layer }] as const)),
    );
    const dashed = new Set(withVia.map(({ net }) => net));
    const nodes = netsRoundBorder(list).map((net, pin) => {
      const [x, y] = place(pin);
      return { x, y, label: list.netNames[net], tone: tones.get(net), about: { nets: [net] } };
    });
    const edges = chords.map(({ net, left: from, right: to }): StepGraph['edges'][number] => {
      return {
        from,
        to,
        tone: dashed.has(net) ? 'bad' : tones.get(net),
        dashed: dashed.has(net),
        about: { nets: [net] },
      };
    });
    return { title: `${title}${dashed.size > 0 ? ': dashed nets take a via' : ''}`, place: 'beside', nodes, edges };
  };
}

export function chordDiagram(list: PinProblem, chords: Chord[]): Diagram {
  const count = netsRoundBorder(list).length;
  const diagram = diagramOf(list, chords, 'Chord diagram', (pin) => {
    const angle = (2 * Math.PI * (pin + 0.5)) / count;
    return [-Math.cos(angle), Math.sin(angle)];
  });
  return (layering) => ({ ...diagram(layering), aspect: 1 });
}

export function matchingDiagram(list: PinProblem, chords: Chord[]): Diagram {
  const count = netsRoundBorder(list).length;
  const below = list.bottom.filter((net) => net >= 0).length;
  const diagram = diagramOf(list, chords, 'Matching diagram', (pin) => (pin < below ? [pin, 1] : [count - 1 - pin, 0]));
  return (layering) => ({ ...diagram(layering), aspect: 2 });
}

export function recordCrossings(trace: RouteTrace, chords: Chord[], diagram: Diagram): void {
  const pairs = chords.reduce((sum, a) => sum + chords.filter((b) => a.left < b.left && interleave(a, b)).length, 0);
  const caption = `Among ${counted(chords.length, 'net')}, ${counted(pairs, 'pair')} must cross, wherever the wires go.`;
  trace.draw({ phase: 'Crossings', line: 0, caption, graph: diagram() });
}

/** The nets of each layer so far, and the rest. */
export function layersWorking({ netNames }: PinProblem, layers: Chord[][], all: Chord[]): Working {
  const set = (some: Chord[]): string => setText(some.map(({ net }) => netNames[net]));
  const placed = new Set(layers.flat().map(({ net }) => net));
  return [
    'No two nets of a layer cross:',
    ...layers.map((own, layer) => `  layer ${layer + 1}: ${set(own)}`),
    `The rest: ${set(all.filter(({ net }) => !placed.has(net)))}`,
    `nets left = ${summed([all.length, ...layers.map(({ length }) => -length)])}`,
  ];
}

/** "5 nets", with their weight where that says more. */
export function describeSet(set: Chord[], all: Chord[]): string {
  return `${counted(set.length, 'net')}${isWeighted(all) ? ` of weight ${totalWeight(set)}` : ''}`;
}

/** Draws the nets without a via a layer at a time, and then each of the others. */
export function recordWiring(
  trace: RouteTrace,
  { netNames }: PinProblem,
  layering: Layering,
  { wires }: Wiring,
  graph: StepGraph,
  line: number,
): void {
  for (const [layer, own] of layering.layers.entries()) {
    const nets = new Set(own.map(({ net }) => net));
    const caption = `Layer ${layer + 1} takes ${counted(nets.size, 'net')} from pin to pin.`;
    const drawn = wires.filter(({ net }) => nets.has(net));
    if (nets.size > 0) trace.open?.draw({ phase: 'Wires', line, caption, graph }, drawn);
  }
  for (const { net } of layering.withVia) {
    const caption = `Net ${netNames[net]} starts on layer 1 and ends on layer 2; the others have made way for it.`;
    const highlights = [{ tone: 'focus' as const, nets: [net] }];
    const drawn = wires.filter((wire) => wire.net === net);
    trace.open?.draw({ phase: 'Vias', line: line + 1, caption, graph, highlights }, drawn);
  }
  const caption = `${counted(layering.withVia.length, 'via')} in all; ${counted(layering.layers.flat().length, 'net')} went without.`;
  trace.open?.draw({ phase: 'Vias', line: line + 1, caption, graph });
}
