import type { StepTable } from '../../../../../core/steps.ts';
import { type Cell, rowOf, setText } from '../../../../../core/working.ts';
import type { SegmentView } from '../segments.ts';
import { describeCandidate, netSet } from '../steps.ts';
import { BOTTOM, type Savings, TOP } from './tracks.ts';

const SCORES = [
  ['n', 'the vias surely saved, since all that crosses their verticals has its layer'],
  ['nn', 'the vias possibly saved, since one of their two verticals is still open'],
  ['nnn', 'the verticals crossing x that cross only this layer so far'],
];

/** The savings with side A on layer 1, and on layer 3. The score that decides is in focus. */
export function scoreTable(view: SegmentView, savings: Savings[], favoured: number): StepTable {
  const differing = savings[0].findIndex(({ size }, i) => size !== savings[1][i].size);
  const rows = [BOTTOM, TOP].map((layer, row) => {
    const cells = savings[row].map((counted, i): Cell => {
      const [symbol, meaning] = SCORES[i];
      const members =
        symbol === 'nnn'
          ? `of the nets ${netSet(view, [...counted])}`
          : `at ${setText(Array.from(counted, (at) => describeCandidate(view, at)))}`;
      const isFocus = layer === favoured && i === Math.max(0, differing);
      const working = [
        `${symbol}${layer + 1} counts ${meaning}.`,
        ...(counted.size > 0 ? [`They are ${members}.`] : []),
        `${symbol}${layer + 1} = ${counted.size}`,
      ];
      return { text: String(counted.size), working, tone: isFocus ? 'focus' : null };
    });
    return rowOf([layer + 1, ...cells], {
      points: [...savings[row][0], ...savings[row][1]].map((at) => view.candidates[at].point),
    });
  });
  return {
    title: 'Scores of the two orientations',
    note: 'The larger wins, from left to right, and a tie goes to layer 3. A_{x} is the side with x, and B_{x} the side that overlaps it.',
    columns: ['A_{x} on layer', ...SCORES.map(([symbol]) => symbol)],
    rows,
  };
}
