import { beforeEach, expect, test } from 'vitest';
import { drawnNet, firstGrid, firstWires } from '../../examples/drawings.ts';
import { DRAWING_LIMITS, netName } from '../../formats/drawing/drawing.ts';
import { restoreTabs, useTabStates } from '../persistence/keep-tab.ts';
import { undone } from '../shared/history.ts';
import { useShell } from '../state/shell-store.ts';
import { commit, drawingOf, setHistory, useDraw } from './draw-store.ts';

const mine = { ...firstWires, nets: [drawnNet('mine', '0,0 3,0')] };
const shown = () => drawingOf(useDraw.getState());
const restore = (wires: unknown) =>
  restoreTabs({ draw: { state: { kind: 'wires', wires, grid: firstGrid }, solutions: {} } });

beforeEach(() => {
  useShell.setState({ notice: null });
  commit(mine);
});

test('both drawings are kept, and undo brings back the one that a link replaced', async () => {
  expect(useTabStates.getState().draw.state).toEqual({ kind: 'wires', wires: mine, grid: firstGrid });
  await restore(firstWires);
  expect(shown()).toEqual(firstWires);
  setHistory(undone(useDraw.getState().histories.wires));
  expect(shown()).toEqual(mine);
});

test('a damaged drawing gives a message and replaces nothing', async () => {
  await restore({ ...firstWires, cols: 3 });
  expect(useShell.getState().notice?.text).toContain('damaged');
  expect(shown()).toEqual(mine);
});

test('an edit that could not be opened again is refused', () => {
  commit({
    ...mine,
    nets: Array.from({ length: DRAWING_LIMITS.nets + 1 }, (_, net) => drawnNet(netName(net), '0,0 1,0')),
  });
  expect(useShell.getState().notice?.text).toContain('than a drawing can hold');
  expect(shown()).toEqual(mine);
});
