import { useMemo } from 'react';
import { allLayers, lowestOf } from '../../core/layers.ts';
import type { Drawing } from '../../problems/drawing.ts';
import { antennaMarks } from '../../problems/grid/view/antennas.ts';
import { timedDrawing } from '../../problems/grid/view/timed-drawing.ts';
import type { Marker, Pane } from '../../render/content.ts';
import type { Hit } from '../../render/types.ts';
import type { Report } from '../../run/result.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { stepPane } from '../shared/steps/step-pane.ts';
import { pathTo } from '../shared/timing/timing-path.ts';
import type { OpenedDesign, Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { type Setup, type Showing, useExplore } from './explore-store.ts';
import { useWhy, withWhy } from './why-store.ts';

/** The design, with its input as the rules leave it. Beside a result, a SPEF gives way: it knows only the old layers. */
export function useRuledDesign(): OpenedDesign | null {
  const design = useDesign((state) => state.design);
  const input = useDesign(({ assessment }) => assessment?.timedInput);
  const likeResult = useExplore(({ showing, solution }) =>
    showing !== 'input' && input?.timing?.wires === 'spef' ? solution?.timingBefore : undefined,
  );
  return useMemo(() => {
    if (!design || !input) return design;
    return { ...design, input: likeResult ? timedDrawing(input, likeResult, design.synthetic) : input };
  }, [design, input, likeResult]);
}

/** The result that the panels speak of: that of the rules in force, or the one that is about to follow them. */
export function useShownSolution(): Solution | null {
  return useExplore(({ running, solution }) => solution ?? running?.updates ?? null);
}

/** The best so far while a run streams it, and else the last result. */
export function useResultDrawing(): Drawing | null {
  return useExplore(({ running, solution }) => running?.drawing ?? solution?.drawing ?? null);
}

/** The drawing that the inspector and the lists speak of. */
export function useShownDrawing(design: OpenedDesign, pane = 1): Drawing {
  const result = useResultDrawing();
  const showsInput = useExplore(({ showing }) => showing === 'input' || (showing === 'both' && pane === 0));
  return showsInput || !result ? design.input : result;
}

/** The drawing whose slacks are listed. A best result so far has none, so the last one stays during a run. */
export function useTimedDrawing({ input }: OpenedDesign): Drawing | null {
  const drawing = useExplore(
    ({ showing, solution, running }) => (showing !== 'input' && (solution ?? running?.updates)?.drawing) || input,
  );
  return factsOf(drawing).timing ? drawing : null;
}

function faultMarkers(report: Report | undefined): Marker[] {
  return report?.faults.map(({ x, y }) => ({ kind: 'fault', x, y })) ?? [];
}

/** Without a result: the input, with what forbids one lit. */
function inputPane(input: Drawing, inputReport: Report, solution: Solution | null): Pane {
  const markers = faultMarkers(inputReport);
  if (!solution?.obstruction || input.kind !== 'layout') return { content: input, markers };
  const highlights = [{ tone: 'bad' as const, wires: solution.obstruction.pieces, label: 'cannot all have a layer' }];
  return { content: { ...input, problem: solution.problem }, overlay: { highlights }, markers };
}

/** A selected net stands out by itself; a tile needs a mark. */
function withTileMarked(pane: Pane, selected: Hit | null): Pane {
  if (selected?.kind !== 'tile' || (selected.tile === undefined && selected.edge === undefined)) return pane;
  const { x, y, layer } = selected;
  return { ...pane, markers: [...(pane.markers ?? []), { kind: 'hot-spot', x, y, layer }] };
}

/** How many of the lowest layers show, if all above them are hidden: the metal half built. */
export function builtLayers(hiddenLayers: number, layerCount: number): number | null {
  const built = lowestOf(hiddenLayers);
  return built > 0 && hiddenLayers === (allLayers(layerCount) & ~allLayers(built)) ? built : null;
}

function withAntennas(pane: Pane, drawing: Drawing, hiddenLayers: number): Pane {
  const { gridDrawing, layerCount } = factsOf(drawing);
  if (!gridDrawing?.antennas?.count) return pane;
  const { markers, highlights } = antennaMarks(gridDrawing.antennas, builtLayers(hiddenLayers, layerCount));
  return { ...pane, overlay: { highlights }, markers: [...(pane.markers ?? []), ...markers] };
}

function arrange(showing: Showing, input: Pane, result: Pane): Pane[] {
  if (showing === 'both')
    return [
      { ...input, title: 'Input' },
      { ...result, title: 'Result' },
    ];
  return [showing === 'input' ? input : result];
}

/** `result` is the solution's drawing, or the best so far. */
export function panesOf(
  input: Drawing,
  inputReport: Report,
  solution: Solution | null,
  result: Drawing | null,
  {
    showing,
    step,
    endpoint,
    check,
    hiddenLayers,
  }: Pick<Setup, 'showing' | 'step' | 'endpoint' | 'check'> & { hiddenLayers: number },
): Pane[] {
  if (solution?.trace && step !== null) return [stepPane(input, solution, solution.trace, step)];
  const before = withAntennas(
    { ...inputPane(input, inputReport, solution), path: pathTo(input, endpoint, check) },
    input,
    hiddenLayers,
  );
  if (!result) return [before];
  const markers = result === solution?.drawing ? faultMarkers(solution.report) : [];
  const after = { content: result, baseline: input, markers, path: pathTo(result, endpoint, check) };
  return arrange(showing, before, withAntennas(after, result, hiddenLayers));
}

export function usePanes({ input }: OpenedDesign, inputReport: Report): Pane[] {
  const solution = useExplore((state) => state.solution);
  const showing = useExplore((state) => state.showing);
  const step = useExplore((state) => state.step);
  const result = useResultDrawing();
  const selected = useExplore((state) => state.selected);
  const endpoint = useExplore((state) => state.endpoint);
  const check = useExplore((state) => state.check);
  const hidden = useExplore(({ view }) => view.hiddenLayers);
  const panes = useMemo(
    () => panesOf(input, inputReport, solution, result, { showing, step, endpoint, check, hiddenLayers: hidden }),
    [input, inputReport, solution, showing, step, result, endpoint, check, hidden],
  );
  const why = useWhy();
  return useMemo(
    () => panes.map((pane) => withWhy(withTileMarked(pane, selected), why, selected)),
    [panes, selected, why],
  );
}
