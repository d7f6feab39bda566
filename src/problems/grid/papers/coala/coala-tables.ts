/** COALA's queues and maps as tables, in the symbols of its paper. */

import { sumOf } from '../../../../core/numbers.ts';
import type { StepTable } from '../../../../core/steps.ts';
import { type Cell, rowOf } from '../../../../core/working.ts';
import type { CoalaKernel, Turn } from '../../../../engine/coala.ts';
import { tileOf, tileXY } from '../../model/geometry.ts';
import { RANKS_SHOWN, rounded } from '../working/words.ts';

/** The paper's α and β, for fragments and for connections. */
const GAIN = { demand: 20, available: 1 };
const COST = { length: 1, congestion: 100 };

function queueTable(
  { problem }: CoalaKernel,
  title: string,
  note: string,
  columns: string[],
  turns: Turn[],
  cellsOf: (turn: Turn) => Cell[],
): StepTable {
  const hasObstacles = turns.some(({ relevance }) => relevance > 0);
  const rows = turns.map((turn) => {
    const cells = [problem.nets.names[turn.net], ...(hasObstacles ? [turn.relevance] : []), ...cellsOf(turn)];
    return rowOf(cells, { wires: turn.nodes });
  });
  return {
    title,
    note: hasObstacles
      ? `${note} Before all that comes Score_{rel} = Σ w · S, the obstacle scores above both ends.`
      : note,
    columns: ['Net', ...(hasObstacles ? ['Score_{rel}'] : []), ...columns],
    rows,
  };
}

export function wholeSegments(kernel: CoalaKernel, turns: Turn[]): StepTable {
  const note = 'Residual parts of fragmented segments go first, then the highest Completeness, then the shortest.';
  return queueTable(kernel, 'The first in S_{seg}', note, ['Complete', 'Length', 'Outcome'], turns, (turn) => {
    const { merit, total, isResidual, nodes, outcome } = turn;
    const text = rounded(merit / 100);
    const working = [
      ...(isResidual ? ['It is the residual part of a fragmented segment.'] : []),
      `Completeness = N_{assigned} / N_{total} = ${Math.round((merit * total) / 100)} / ${total} = ${text}`,
    ];
    return [
      { text, working },
      `${nodes.length}${isResidual ? ' left' : ''}`,
      { text: outcome, tone: outcome === 'placed' ? 'good' : 'bad' },
    ];
  });
}

export function fragments(kernel: CoalaKernel, turns: Turn[]): StepTable {
  const note = 'AT counts the available tiles that a fragment covers, and DT those of them with a predicted demand.';
  return queueTable(kernel, 'The first fragments', note, ['DT', 'AT', 'Gain'], turns, ({ merit, nodes }) => {
    const available = nodes.length + 1;
    const needy = (merit - GAIN.available * available) / GAIN.demand;
    const working = [
      `Gain = α_{1} · DT + β_{1} · AT = ${GAIN.demand} · ${needy} + ${GAIN.available} · ${available} = ${merit}`,
    ];
    return [needy, available, { text: String(merit), working }];
  });
}

/** Before any wire is placed: how a tile's 2D demand in one direction is poured into its layers. */
export function pouring({ arrays, problem }: CoalaKernel, tile: number, direction: number): StepTable {
  const layers = [...arrays.directions.keys()].filter((layer) => arrays.directions[layer] & (1 << direction)).reverse();
  const points = layers.map((layer) => tile * problem.grid.layers + layer);
  const poured = points.map((point) => arrays.prediction[2 * point + direction]);
  const rows = layers.map((layer, i) => {
    const [left, capacity, isLowest] = [
      sumOf(poured.slice(i)),
      Math.max(0, arrays.room[points[i]]),
      i === layers.length - 1,
    ];
    const working = [
      `Of a 2D demand of ${sumOf(poured)}, the layers above leave ${left}.`,
      isLowest
        ? `The lowest layer gets all the rest = ${left}`
        : `min(${left}, its capacity of ${capacity}) = ${Math.min(left, capacity)}`,
    ];
    return rowOf([layer + 1, capacity, { text: String(poured[i]), working, tone: isLowest ? 'focus' : null }]);
  });
  const note = 'A wire takes 2 units of a tile that it crosses, and 1 of a tile in which it ends.';
  return { title: 'The demand prediction of one tile', note, columns: ['Layer', 'Capacity', 'Prediction'], rows };
}

/** Before any is made: the two-endpoint nets, in their order. */
export function connections(kernel: CoalaKernel): StepTable {
  const { grid, nets } = kernel.problem;
  const open = kernel.connections().slice(0, 3 * RANKS_SHOWN);
  const rows = Array.from({ length: open.length / 3 }, (_, i) => {
    const [net, from, to] = open.subarray(3 * i);
    const [[x1, y1], [x2, y2]] = [from, to].map((point) => tileXY(grid, tileOf(grid, point)));
    const length = Math.abs(x1 - x2) + Math.abs(y1 - y2) + Math.abs((from % grid.layers) - (to % grid.layers));
    const cost = kernel.exports.connectionCost(from, to);
    const [text, congestion] = [rounded(cost), rounded((cost - COST.length * length) / COST.congestion)];
    const working = [
      `Cost = α_{2} · WL + β_{2} · Con = ${COST.length} · ${length} + ${COST.congestion} · ${congestion} = ${text}`,
    ];
    return rowOf([nets.names[net], length, congestion, { text, working }], {
      points: [
        [x1, y1],
        [x2, y2],
      ],
    });
  });
  const note =
    'WL is the Manhattan distance in 3D, and Con the mean capacity left in the box. The cheapest goes first.';
  return { title: 'The first connections to make', note, columns: ['Net', 'WL', 'Con', 'Cost'], rows };
}
