/** The sum and the minimum behind each entry of the DP for vias. */

import type { Working } from '../../../../core/steps.ts';
import { andList, counted } from '../../../../core/words.ts';
import { summed } from '../../../../core/working.ts';
import { type TreeSteps, vertexName } from '../tree-steps.ts';
import { type Dp, type Notation, workOut } from './dp-steps.ts';
import { rounded } from './words.ts';

const CHOICES_SHOWN = 4;

export interface ViaNotation extends Notation {
  /** The cost of the vias at a vertex, such as vc(v_{3}). */
  vias(vertex: string): string;
  /** The paper's cost of one via; 1 by default. */
  viaCost?: number;
  /** What a wire pays for its layer, where it pays anything. */
  edgeTerm?: string;
  /** Costs are whole, but for what breaks ties. */
  isWhole?: boolean;
}

/** Every way to give each child a layer. */
function choicesOf(children: number[], costs: number[][]): number[][] {
  return children.reduce<number[][]>(
    (choices, child) =>
      choices.flatMap((choice) => costs[child].flatMap((cost, layer) => (cost < Infinity ? [[...choice, layer]] : []))),
    [[]],
  );
}

/** At the edge costs last filled. */
export function viaDp(tree: TreeSteps, notation: ViaNotation): Dp {
  const { entry, layer: symbol, viaCost = 1, edgeTerm, isWhole } = notation;
  const scaled = (cost: number): number => viaCost * (isWhole ? Math.round(cost) : cost);
  const costs = tree.tabulate().map((row) => row.map(scaled));

  function explain(i: number, layer: number): Working {
    const children = tree.childrenOf(i);
    const pins = tree.pinLayersOf(i);
    const choices = choicesOf(children, costs)
      .map((layers) => {
        const [low, high] = [Math.min(layer, ...pins, ...layers), Math.max(layer, ...pins, ...layers)];
        const terms = children.map((child, j) => costs[child][layers[j]]);
        const span = `${viaCost === 1 ? '' : `${viaCost} · `}(${high + 1} − ${low + 1})`;
        const total = terms.reduce((sum, term) => sum + term, viaCost * (high - low));
        const given = children.map((child, j) => `${symbol}_{${child}} = ${layers[j] + 1}`).join(', ');
        return {
          total,
          text: `${given && `${given}:  `}${[...terms.map(rounded), span].join(' + ')} = ${rounded(total)}`,
        };
      })
      .sort((a, b) => a.total - b.total);
    const sum = [...children.map((child) => entry(child, `${symbol}_{${child}}`)), notation.vias(vertexName(i))].join(
      ' + ',
    );
    const paid = i > 0 && edgeTerm ? [scaled(tree.edgeCostOf(i, layer))] : [];
    const joined = [
      ...(i > 0 ? [`its edge on layer ${layer + 1}`] : []),
      ...(children.length > 0 ? ['the edges of its children'] : []),
      ...pins.map((pin) => `a pin on layer ${pin + 1}`),
    ];
    const terms = [choices[0].total, ...paid];
    const more = choices.length - CHOICES_SHOWN;
    return [
      `${entry(i, layer + 1)} = ${children.length > 0 ? `min [${sum}]` : sum}${paid.length > 0 ? ` + ${edgeTerm}` : ''}`,
      `The vias at ${vertexName(i)} join ${andList(joined)}.`,
      ...choices.slice(0, CHOICES_SHOWN).map(({ text }) => `  ${text}`),
      ...(more > 0 ? [`  and ${counted(more, 'choice')} no cheaper`] : []),
      `${entry(i, layer + 1)} = ${summed(terms, rounded)}`,
    ];
  }

  return { notation, costs, format: rounded, workings: workOut(costs, explain) };
}
