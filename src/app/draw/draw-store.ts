import * as z from 'zod/mini';
import { create } from 'zustand';
import { firstGrid, firstWires } from '../../examples/drawings.ts';
import type { DrawnGrid, DrawnProblem, DrawnWires, Place } from '../../formats/drawing/drawing.ts';
import { drawingSchema, drawnGridSchema, drawnWiresSchema } from '../../formats/drawing/schema.ts';
import { keepTab } from '../persistence/keep-tab.ts';
import { type History, historyFrom, withStep } from '../shared/history.ts';
import { notify } from '../state/shell-store.ts';
import type { Gesture } from './net-edits.ts';
import { extended, isAt } from './paths.ts';
import type { Brush } from './sheet-edits.ts';
import { type Tool, WIRE_TOOL } from './tools.ts';

export type DrawingKind = DrawnProblem['kind'];

/** A gesture under way, and the drawing as it would leave it. */
interface Draft {
  gesture: Gesture;
  drawing: DrawnProblem;
}

interface DrawState {
  kind: DrawingKind;
  /** Each kind keeps its own. */
  histories: Record<DrawingKind, History<DrawnProblem>>;
  tool: Tool;
  brush: Brush;
  /** The net that the tools are held to. */
  net: string | null;
  draft: Draft | null;
}

export const useDraw = create<DrawState>(() => ({
  kind: 'wires',
  histories: { wires: historyFrom<DrawnProblem>(firstWires), grid: historyFrom<DrawnProblem>(firstGrid) },
  tool: WIRE_TOOL,
  brush: { tracks: 0, pair: 1 },
  net: null,
  draft: null,
}));

export function drawingOf({ histories, kind }: DrawState): DrawnProblem {
  return histories[kind].present;
}

export function setKind(kind: DrawingKind): void {
  useDraw.setState(({ tool }) => ({ kind, tool: tool.gridOnly ? WIRE_TOOL : tool, net: null, draft: null }));
}

export function setTool(tool: Tool): void {
  useDraw.setState({ tool, draft: null });
}

export function setHistory(history: History<DrawnProblem>): void {
  useDraw.setState(({ histories, kind }) => ({ histories: { ...histories, [kind]: history }, draft: null }));
}

/** A drawing that is the same in all but identity makes no step. */
function withDrawing(history: History<DrawnProblem>, drawing: DrawnProblem): History<DrawnProblem> {
  return JSON.stringify(drawing) === JSON.stringify(history.present) ? history : withStep(history, drawing);
}

/** Refuses what could not be stored and opened again. */
export function commit(drawing: DrawnProblem): void {
  const { histories, kind } = useDraw.getState();
  const fits = drawingSchema.safeParse(drawing).success;
  if (!fits) notify({ tone: 'hint', text: 'That would be more nets, wires, pins or bends than a drawing can hold.' });
  setHistory(fits ? withDrawing(histories[kind], drawing) : histories[kind]);
}

function setGesture(gesture: Gesture): void {
  const state = useDraw.getState();
  useDraw.setState({ draft: { gesture, drawing: state.tool.apply(drawingOf(state), gesture, state.brush) } });
}

export function beginGesture(place: Place, aim: Place): void {
  setGesture({ trail: [place], aim, net: useDraw.getState().net });
}

/** Leads the gesture on to a place: by the way that it came, or afresh from its start with one bend at most. */
export function leadGesture(place: Place, way: 'freehand' | 'direct'): void {
  const gesture = useDraw.getState().draft?.gesture;
  if (!gesture || isAt(gesture.trail[gesture.trail.length - 1], place)) return;
  setGesture({ ...gesture, trail: extended(way === 'direct' ? [gesture.trail[0]] : gesture.trail, place) });
}

export function endGesture(): void {
  const { draft } = useDraw.getState();
  if (draft) commit(draft.drawing);
}

export function cancelGesture(): void {
  useDraw.setState({ draft: null });
}

/** As a step, so that Undo brings back what a file replaced. The starter is nobody's work, and is not brought back. */
function withRestored(history: History<DrawnProblem>, drawing: DrawnProblem): History<DrawnProblem> {
  const isStarter = history.past.length === 0 && (history.present === firstWires || history.present === firstGrid);
  return isStarter ? historyFrom(drawing) : withDrawing(history, drawing);
}

keepTab({
  name: 'draw',
  store: useDraw,
  schema: z.object({ kind: z.enum(['wires', 'grid']), wires: drawnWiresSchema, grid: drawnGridSchema }),
  save: ({ kind, histories }) => ({
    kind,
    wires: histories.wires.present as DrawnWires,
    grid: histories.grid.present as DrawnGrid,
  }),
  restore({ kind, wires, grid }): void {
    useDraw.setState(({ histories }) => ({
      histories: { wires: withRestored(histories.wires, wires), grid: withRestored(histories.grid, grid) },
    }));
    setKind(kind);
  },
});
