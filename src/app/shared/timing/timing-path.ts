import type { Connection, Things } from '../../../core/steps.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import type { SignalFlow } from '../../../problems/grid/view/signal-flow.ts';
import type { PathDrawing } from '../../../render/content.ts';
import {
  type CheckType,
  type Endpoint,
  type Stage,
  slacksOf,
  worstPath,
} from '../../../timing/inputs/timing-analysis.ts';
import { factsOf } from '../inspect/picture-facts.ts';

export interface PathStage extends Stage {
  /** The wire that leads to this pin; null if a cell does, and at the start. */
  connection: Connection | null;
}

export interface TimingPath extends PathDrawing {
  endpoint: Endpoint;
  stages: PathStage[];
}

/** The worst path to a pin; null if the drawing is not timed, or the pin is no endpoint there. */
export function pathTo(drawing: Drawing, pin: number | null, type: CheckType = 'setup'): TimingPath | null {
  const { timing } = factsOf(drawing);
  if (!timing?.circuit || pin === null) return null;
  const slacks = slacksOf(timing, type);
  const endpoint = slacks.endpoints.find((each) => each.pin === pin);
  if (!endpoint) return null;
  const stages = worstPath({ circuit: timing.circuit }, slacks, endpoint).map((stage, i, all) => {
    const isWire = all[i - 1]?.net === stage.net;
    return { ...stage, connection: isWire ? { net: stage.net, fromPin: all[i - 1].pin, toPin: stage.pin } : null };
  });
  const connections = stages.flatMap(({ connection }) => connection ?? []);
  return { from: stages[0].name, to: endpoint.name, connections, endpoint, stages };
}

/** A cell stands for the wire that it drives. */
export function thingsOfStage(stages: PathStage[], index: number): Things {
  const wire = stages.slice(index).find(({ connection }) => connection)?.connection;
  return { connections: wire ? [wire] : [] };
}

export interface Passage {
  /** Those that it runs along, from the lowest. */
  layers: number[];
  vias: number;
}

/** What the signal passes between two pins; null if no copper joins them. */
export function passageOf(flow: SignalFlow, layerCount: number, { net, fromPin, toPin }: Connection): Passage | null {
  const way = flow.way(net, fromPin, toPin)?.map((point) => point % layerCount);
  if (!way) return null;
  const along = way.filter((layer, i) => layer === way[i - 1]);
  return { layers: [...new Set(along)].sort((a, b) => a - b), vias: way.length - 1 - along.length };
}
