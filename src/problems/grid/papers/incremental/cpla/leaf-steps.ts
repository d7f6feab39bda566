import type { StepGraph, StepTable, Tone } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import type { Context } from '../start.ts';
import { short } from '../steps.ts';
import type { SolvedLeaf } from './leaf-methods.ts';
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
  const caption = `The quadtree puts ${counted(segments, 'critical segment')} into ${counted(leaves.length, 'leaf', 'leaves')}, to be solved one after another.`;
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

const letter = (segment: number): string => (segment < 26 ? String.fromCharCode(97 + segment) : `s${segment + 1}`);

function costTable({ kernel, steps }: Context, { model }: SolvedLeaf): StepTable {
  const { program, segments } = model;
  const layers = [...new Set(model.layers.flat())].sort((a, b) => a - b);
  const rows = segments.map((segment, i) => {
    const costs = layers.map((on) =>
      model.layers[i].includes(on) ? short(program.cost[program.firstChoice[i] + model.layers[i].indexOf(on)]) : '',
    );
    const tones = layers.map((on): Tone | null => (on === kernel.arrays.layer[segment[0]] ? 'good' : null));
    return {
      cells: [steps.nameOf(segment[0]), ...costs],
      cellTones: [null, ...tones],
      about: { wires: steps.wires(segment) },
    };
  });
  return {
    title: 'Weighted delay (ps), without the vias between the leaf’s segments',
    columns: ['Segment of', ...layers.map((on) => `Layer ${on + 1}`)],
    rows,
  };
}

function matrixTable({ steps }: Context, { model }: SolvedLeaf, matrix: Float64Array): StepTable {
  const { choices } = model.program;
  const shown = model.layers
    .flatMap((layers, i) => layers.map((on) => ({ i, name: `${letter(i)}${on + 1}` })))
    .slice(0, MOST_CHOICES_SHOWN);
  const rows = shown.map(({ i, name }, row) => {
    const values = shown.map((_, column) => Math.round(10 * matrix[row * choices + column]) / 10 + 0);
    const tones = values.map((value): Tone => (value >= 0.9 ? 'good' : value >= 0.1 ? 'focus' : 'muted'));
    return { cells: [name, ...values], cellTones: [null, ...tones], about: { wires: steps.wires(model.segments[i]) } };
  });
  const title = `${choices > shown.length ? 'A corner of X' : 'X'}: a3 is segment a on layer 3`;
  return { title, columns: ['', ...shown.map(({ name }) => name)], rows };
}

export function recordLeaf(context: Context, phase: string, leaf: Leaf, solved: SolvedLeaf, moved: number): void {
  const { model, matrix, iterations = 0 } = solved;
  const nodes = model.segments.flat();
  const how = matrix
    ? `X has ${counted(model.program.choices, 'row')} and is found in ${counted(iterations, 'iteration')}. Rounding its diagonal`
    : 'Branch and bound weighs their layers and the vias between them together. Its optimum';
  context.steps.record(
    {
      phase,
      line: LINE.solve,
      caption: `This leaf has ${counted(model.segments.length, 'segment')} with a choice. ${how} moves ${counted(moved, 'wire')}.`,
      highlights: [{ tone: 'focus', label: 'The leaf’s segments', wires: context.steps.wires(nodes) }],
      graph: outlines('The leaf', [leaf], 'focus'),
      table: matrix ? matrixTable(context, solved, matrix) : costTable(context, solved),
    },
    nodes,
  );
}
