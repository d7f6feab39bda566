import { sumOf } from '../../../../../core/numbers.ts';
import type { StepGraph, StepTable, Tone } from '../../../../../core/steps.ts';
import { andList, counted } from '../../../../../core/words.ts';
import { type Cell, rowOf, short, summed, sumText } from '../../../../../core/working.ts';
import { ROW } from '../../../../../engine/incremental/leaf-solver.ts';
import { remainder, rounded } from '../../working/words.ts';
import type { Context } from '../start.ts';
import type { SolvedLeaf } from './leaf-methods.ts';
import type { LeafModel } from './leaf-model.ts';
import type { Box, Leaf } from './leaves.ts';

export const LINE = { release: 0, repeat: 1, quarter: 2, solve: 3, keep: 4, post: 5, match: 6 };
const MOST_LEAVES_DRAWN = 600;
const MOST_CHOICES_SHOWN = 12;

function outlines(title: string, boxes: Box[], tone: Tone): StepGraph {
  const nodes = boxes.flatMap(({ left, bottom, right, top }) =>
    [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ].map(([x, y]) => ({ x: x - 0.5, y: y - 0.5, tone })),
  );
  return {
    title,
    place: 'over',
    nodes,
    edges: nodes.map((_, from) => ({ from, to: from % 4 === 3 ? from - 3 : from + 1, tone })),
  };
}

export function recordLeaves({ steps }: Context, phase: string, leaves: Leaf[]): void {
  const segments = leaves.reduce((sum, leaf) => sum + leaf.segments.length, 0);
  const caption = `The self-adaptive partition puts ${counted(segments, 'critical segment')} into ${counted(leaves.length, 'leaf', 'leaves')}, to be solved one after another.`;
  steps.record(
    {
      phase,
      line: LINE.quarter,
      caption,
      graph: leaves.length <= MOST_LEAVES_DRAWN ? outlines('The leaves', leaves, 'focus') : undefined,
    },
    [],
  );
}

const segmentName = (segment: number): string => `s_{${segment + 1}}`;

/** What a segment pays on a layer by itself: the diagonal of T. */
function ownCost({ kernel }: Context, model: LeafModel, i: number, j: number): Exclude<Cell, string | number> {
  const { weight, downFf } = kernel.arrays;
  const [segment, on] = [model.segments[i], model.layers[i][j]];
  const [wires, total] = [model.wireCost(segment, on), model.program.cost[model.program.firstChoice[i] + j]];
  const vias = remainder(total, wires);
  const working = [
    `${segmentName(i)} has ${counted(segment.length, 'edge')}, a weight of ${short(weight[segment[0]])}, and C_{down} = ${short(downFf[segment[0]])} fF beyond the first`,
    `t_{s}(${i + 1}, ${on + 1}) = weight · Σ R · (C / 2 + C_{down}) = ${short(wires)}`,
    `With the t_{v} to pins and to wires outside the leaf: ${sumText([wires, vias])} = ${short(total)}`,
  ];
  return { text: short(total), working };
}

function costTable(context: Context, model: LeafModel): StepTable {
  const layers = [...new Set(model.layers.flat())].sort((a, b) => a - b);
  const rows = model.segments.map((segment, i) => {
    const cells = layers.map((on): Cell => {
      const j = model.layers[i].indexOf(on);
      return j < 0
        ? '–'
        : { ...ownCost(context, model, i, j), tone: on === context.kernel.arrays.layer[segment[0]] ? 'good' : null };
    });
    return rowOf([segmentName(i), ...cells], { wires: context.steps.wires(segment) });
  });
  return {
    title: 't_{s}(i, j), in ps',
    note: 'The cost of segment s_{i} on layer j, without the vias t_{v} between the leaf’s segments. Green marks x_{ij} = 1. V_{o} is the most by which vias exceed their capacity.',
    columns: ['', ...layers.map((on, j) => `${j === 0 ? 'j = ' : ''}${on + 1}`)],
    rows,
  };
}

/** The objective for a choice of each segment. V_o is the most by which a via capacity is exceeded. */
function objectiveText({ model: { program }, viaPrice }: SolvedLeaf, chosen: number[]): string {
  const { cost, terms, kind, bound } = program;
  const products = program.products.flatMap((pair, k) =>
    pair.every((x) => chosen.includes(x)) ? program.choices + k : [],
  );
  const sums = [chosen, products].map((variables) => sumOf(variables.map((variable) => cost[variable])));
  if (viaPrice === undefined) return `T • X = Σ t_{s} · x + Σ t_{v} · y = ${summed(sums)}`;
  const excess = bound.map((most) => -most);
  for (const own of [...chosen, ...products].map((variable) => terms[variable]))
    for (let at = 0; at < own.length; at += 2) excess[own[at]] += own[at + 1];
  const slack = Math.max(0, ...excess.filter((_, row) => kind[row] === ROW.soft));
  const numbers = `${sumText(sums)} + ${short(viaPrice)} · ${short(slack)} = ${short(sumOf(sums) + viaPrice * slack)}`;
  return `Σ t_{s} · x + Σ t_{v} · y + α · V_{o} = ${numbers}`;
}

/** A choice of a leaf: segment i on its jth layer. */
interface Choice {
  i: number;
  j: number;
  /** Its subscript, as in x_{2,3}. */
  index: string;
}

/** T or X, with a row and a column for each choice. */
function matrixTable(
  context: Context,
  model: LeafModel,
  name: string,
  note: string,
  cellOf: (row: Choice, column: Choice, at: [number, number]) => Cell,
): StepTable {
  const shown = model.layers
    .flatMap((layers, i) => layers.map((on, j) => ({ i, j, index: `${i + 1},${on + 1}` })))
    .slice(0, MOST_CHOICES_SHOWN);
  const rows = shown.map((row, r) =>
    rowOf([`x_{${row.index}}`, ...shown.map((column, c) => cellOf(row, column, [r, c]))], {
      wires: context.steps.wires(model.segments[row.i]),
    }),
  );
  const title = model.program.choices > shown.length ? `A corner of ${name}` : name;
  return { title, note, columns: ['', ...shown.map(({ index }) => `x_{${index}}`)], rows };
}

function costMatrix(context: Context, model: LeafModel): StepTable {
  const { products, cost, choices } = model.program;
  const note = 'x_{i,j} stands for s_{i} on layer j. The diagonal has t_{s}, and the rest half of each t_{v}, in ps.';
  return matrixTable(context, model, 'T', note, (row, column, [r, c]) => {
    if (r === c) return ownCost(context, model, row.i, row.j);
    const product = products.findIndex((pair) => pair.includes(r) && pair.includes(c));
    if (product < 0) return '';
    const [vias, text] = [short(cost[choices + product]), short(cost[choices + product] / 2)];
    return {
      text,
      working: [
        `T • X counts the via twice, so the entry is t_{v}(${row.index}, ${column.index}) / 2 = ${vias} / 2 = ${text}`,
      ],
    };
  });
}

function solutionMatrix(context: Context, model: LeafModel, matrix: Float64Array): StepTable {
  const note =
    'The diagonal has x_{ij}, the share of s_{i} on layer j, and the rest y_{ijpq}, the share of the via between two.';
  return matrixTable(context, model, 'X', note, (_row, _column, [r, c]) => {
    const value = Math.round(100 * matrix[r * model.program.choices + c]) / 100;
    return { text: rounded(value), tone: value >= 0.9 ? 'good' : value >= 0.1 ? 'focus' : 'muted' };
  });
}

export function recordLeaf(context: Context, phase: string, leaf: Leaf, solved: SolvedLeaf): void {
  const { model, matrix, iterations = 0 } = solved;
  const { kernel, steps } = context;
  const { program, segments } = model;
  const nodes = segments.flat();
  const chosen = segments.map(
    ([first], i) => program.firstChoice[i] + model.layers[i].indexOf(kernel.arrays.layer[first]),
  );
  const moves = chosen.flatMap((choice, i) =>
    choice === program.chosen[i]
      ? []
      : `${segmentName(i)} from layer ${model.layerOf(i, program.chosen[i]) + 1} to ${model.layerOf(i, choice) + 1}`,
  );
  const outcome = andList(moves) || 'a part of a segment';
  const lead = `This leaf has ${counted(segments.length, 'segment')} with a choice.`;
  const shared = {
    phase,
    line: LINE.solve,
    names: segments.map((segment, i) => ({ text: segmentName(i), wires: steps.wires(segment) })),
    highlights: [{ tone: 'focus' as const, label: 'The leaf’s segments', wires: steps.wires(nodes) }],
    graph: outlines('The leaf', [leaf], 'focus'),
  };
  const working = [`Before: ${objectiveText(solved, program.chosen)}`, `After: ${objectiveText(solved, chosen)}`];
  if (!matrix) {
    const caption = `${lead} The ILP weighs their layers and the vias between them together. Its optimum moves ${outcome}.`;
    steps.record({ ...shared, caption, working, table: costTable(context, model) }, nodes);
    return;
  }
  const size = `${lead} The matrix T of their costs has ${counted(program.choices, 'row')}, one for each segment and layer.`;
  steps.record({ ...shared, caption: size, table: costMatrix(context, model) }, []);
  const caption = `The SDP finds X in ${counted(iterations, 'iteration')}. Mapping its diagonal to layers moves ${outcome}.`;
  steps.record({ ...shared, caption, working, table: solutionMatrix(context, model, matrix) }, nodes);
}
