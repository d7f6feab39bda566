/**
 * A lesson is data. In its texts, [via sites] marks a term of the glossary and *a* is emphasis.
 * Every count that a text states is written in digits, so that the tests can find it and hold it against the solver.
 */

import type { Settings } from '../../core/settings.ts';
import type { Corridor, Gate } from '../../examples/grid/corridor.ts';
import type { Plan } from '../../examples/grid/plan.ts';
import type { CellRow } from '../../examples/timed/cell-row.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import type { FlipUnit } from '../shared/diagram/moves.ts';

interface FigureBase {
  title: string;
  /** Solves it, gives its goal and records its steps; `auto` by default. */
  algorithm?: string;
  options?: Settings;
  seed?: number;
  rules?: Settings;
  /** The algorithm that Explore steps through, if it is another. */
  explore?: string;
  /** What the reader should reach: any legal assignment, as few vias as the algorithm, the least delay, or no negative slack. */
  goal?: 'legal' | 'fewest' | 'fastest' | 'on-time';
  /** The reader can switch between these. */
  variants?: { label: string; rules?: Settings; layout?: WireLayout; corridor?: Corridor }[];
}

/** `faces` shades the odd faces and counts corners; `odd-faces` only shades. */
export type Overlay = 'clusters' | 'cut' | 'faces' | 'odd-faces' | 'gains';

/** Of one tile's length of wire, and of one via. */
export interface Metal {
  /** By layer. */
  ohms: number[];
  femtofarads: number;
  viaOhms: number;
}

export interface CellTimes {
  launchPs: number;
  gatePs: number;
  setupPs: number;
}

interface FigureKinds {
  /** From above; stretches or clusters flip. */
  layout: { layout: WireLayout; flips: FlipUnit; overlay?: Overlay; overlayOnceSolved?: Overlay };
  /** In 3D; stretches flip. */
  solid: { layout: WireLayout };
  /** The reader places vias until no face is odd. */
  pairing: { layout: WireLayout };
  /** The algorithm's steps in these phases. With `grey`, the wires have no layers before the last. */
  steps: { layout: WireLayout; phases: string[]; overlay?: Overlay; curves?: boolean; grey?: boolean };
  /** A grid example of the gallery, in 3D. */
  chip: { example: string };
  /** The price map and the curves of the algorithm's passes over a grid example. */
  convergence: { example: string };
  /** From the side; the reader sets the layer of each wire. */
  corridor: { corridor: Corridor };
  /** The tree DP's table for a single net; the reader blocks tracks. */
  table: { corridor: Corridor };
  /** The reader sets the order of the nets. */
  order: { corridor: Corridor };
  /** The reader sets prices; with `bound`, their sum is worked out. */
  prices: { corridor: Corridor; prices: { gate: Gate; price: number }[]; bound?: boolean };
  /** The RC ladder of a single net with two pins, driven from the left; the reader sets its layers. */
  delay: { corridor: Corridor; metal: Metal };
  /** Each net ends a path through so many gates. The reader sets layers, from `start` by net, and without a goal the period. */
  slack: {
    corridor: Corridor;
    metal: Metal;
    cells: CellTimes;
    gates: Record<string, number>;
    periodPs: number;
    start?: number[];
  };
  /** A min-cost flow from whole nets to layers, with delays as costs. The reader sends them, from `start`, or steps through the solver. */
  flow: {
    corridor: Corridor;
    metal: Metal;
    multipliers?: Record<string, number>;
    start?: number[];
    stepped?: boolean;
    sideView?: boolean;
  };
  /** A single net from a driver to a gate, built layer by layer. It starts on these layers, from the left. */
  antenna: { corridor: Corridor; start: number[] };
  /** A small grid from above, solved on its routes and with rerouting. The reader changes the rule `blockages`. */
  plan: { plan: Plan };
  /** A path through a row of cells. The reader moves one of them, or else chooses the metal. */
  row: { row: CellRow };
  /** Nets 1, 2, … along the top, routed by each algorithm. The reader reorders the bottom pins. */
  channel: { bottom: number[]; routers: { label: string; algorithm: string }[] };
}

export type FigureKind = keyof FigureKinds;
export type FigureOf<Kind extends FigureKind> = FigureBase & { kind: Kind } & FigureKinds[Kind];
export type Figure = { [Kind in FigureKind]: FigureOf<Kind> }[FigureKind];

interface SectionBase {
  /** Unique in the course. Predictions are stored under it, so it never changes. */
  id: string;
  heading: string;
  text: string;
  figure: Figure;
}

/** One idea, and something to try on its figure. */
export interface Passage extends SectionBase {
  task: string;
}

/** A count or a time, or that no legal assignment exists. */
export type Answer = number | 'impossible';

/** It holds no answer: the solver measures the figure once the reader has chosen. */
export interface Question extends SectionBase {
  measure:
    | 'vias'
    | 'clusters'
    | 'bound'
    | 'delay'
    | 'fastest-vias'
    | 'fastest-position'
    | 'slack'
    | 'flow-cost'
    | 'antenna';
  choices: Answer[];
  explanation: string;
}

export type Section = Passage | Question;

export interface Lesson {
  /** Stored in links, so it never changes. */
  id: string;
  title: string;
  sections: Section[];
}

export function isQuestion(section: Section): section is Question {
  return 'choices' in section;
}

/** In reading order. */
export function textsOf(section: Section): string[] {
  return [section.text, isQuestion(section) ? section.explanation : section.task];
}
