/** The steps of the co-design, for one hyper net that stands for all. */

import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import type { Highlight } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import { lineBetween } from '../../buses/model/shape.ts';
import { LIGHT, type OpticsRules, WIRE } from '../model/optics.ts';
import { allWire, type Net } from './candidates.ts';
import { baselinesOf, frontsOf, type Label } from './co-design.ts';
import { LINE, labelOf, netsOf } from './steps.ts';

const MOST_NODES_SHOWN = 8;

export function coDesignSteps(nets: Net[], rules: OpticsRules): StepEntry[] {
  const isShowable = ({ pins }: Net): boolean => pins.length <= MOST_NODES_SHOWN / 2;
  const interestOf = (net: Net): number => (isShowable(net) ? net.candidates.length : 0);
  const net = nets.reduce((best, own) => (interestOf(own) > interestOf(best) ? own : best));
  const [tree] = baselinesOf(net);
  const { nodes } = tree;
  const linesOf = (some: number[], layer: number) =>
    some.map((node) => ({ ...lineBetween(nodes[nodes[node].parent], nodes[node]), low: layer, high: layer }));
  const baseline: Highlight = {
    tone: 'muted',
    ghost: true,
    lines: linesOf([...nodes.keys()].slice(1), LIGHT),
    label: 'Baseline',
  };
  const rowsOf = (labels: Label[], edge: string) =>
    labels.map(({ energy, open, done, lit }) => ({
      cells: [edge, digits(energy), digits(Math.max(open, done))],
      about: { lines: linesOf(lit, LIGHT) },
    }));
  const fronts = frontsOf(tree, rules).map((front, node): StepEntry => {
    const rows =
      node === 0 ? rowsOf(front[WIRE], 'none') : [...rowsOf(front[WIRE], 'wire'), ...rowsOf(front[LIGHT], 'light')];
    const kept = counted(rows.length, 'labelling');
    return {
      phase: 'Co-design',
      line: LINE.coDesign,
      spotlight: netsOf([net]),
      caption:
        node === 0
          ? `At the root, power and loss leave ${kept} undominated. With all its baselines, this hyper net has ${counted(net.candidates.length, 'candidate')}, and in wire it takes ${digits(allWire(net).energy)} pJ.`
          : `From the sinks up: the edge into this node may be wire or light. Of its subtree, power and loss leave ${kept} undominated.`,
      highlights: [
        baseline,
        { tone: 'focus', points: [[nodes[node].x, nodes[node].y]], label: node === 0 ? 'The root' : 'The node' },
      ],
      table: {
        title: 'The node’s front',
        note: 'Point at a row to see which edges it makes light. Crossings are not counted yet.',
        columns: ['Its edge', 'pJ', 'Worst dB'],
        rows,
      },
    };
  });
  return [
    {
      phase: 'Hyper nets',
      line: LINE.hyperPins,
      spotlight: netsOf([net]),
      caption: `Hyper net ${net.name} has ${counted(net.bits.length, 'bit')}, whose pins merge into ${counted(net.pins.length, 'hyper pin')}. A Steiner tree at any angle joins those.`,
      names: labelOf(net),
      highlights: [
        { tone: 'focus', nets: netsOf([net]), label: 'Its bits' },
        baseline,
        { tone: 'good', points: net.pins.map(({ x, y }) => [x, y]), label: 'Hyper pins' },
      ],
    },
    ...fronts.slice(0, MOST_NODES_SHOWN).reverse(),
  ];
}
