import type { Cost, Job } from './constants.ts';
import type { Sorter } from './regions.ts';

/** What wasm/grid/index.ts exports. Lists are addresses, and `from` and `to` are places in `order` or in the agenda. */
export interface Exports extends Sorter {
  post(job: Job, list: number, bounds: number, tasks: number): void;
  join(tasks: number): number;

  addDemands(fromNet: number, toNet: number): void;
  findKeys(fromNet: number, toNet: number): void;
  numberLine(rows: number, firstEdge: number, stride: number, length: number): number;
  listUsedEdges(): number;
  placeTrees(): void;
  worstOverflow(rows: number): number;
  shareOverflow(rows: number, eastShare: number, northShare: number): void;

  fillCosts(tree: number, cost: Cost, weight: number): void;
  tabulate(tree: number): void;

  assignInOrder(from: number, to: number, isGreedy: boolean): void;
  placeInput(count: number): void;
  refineTrees(from: number, to: number, viasOf: number): number;

  preassignedVias(node: number, layer: number): number;
  followAgenda(agenda: number, from: number, to: number): void;
  fillWithShifts(tree: number): void;
  shiftTrees(from: number, to: number): number;
  shiftsMade(): number;

  congestionPenalty(room: number): number;
  negotiateTrees(from: number, to: number, cost: Cost, weight: number): number;
  separateTrees(from: number, to: number, perGate: boolean): number;
  countViolations(count: number): number;
  setLabelOptions(pruning: number, tau: number, separatorCost: number): void;
  tabulateLabels(tree: number): number;
  resetLabels(tau: number, longest: number): void;
  offer(cost: number, length: number, top: number, separator: number, gate: number, ...links: [number, number]): void;
  prune(pruning: number, low: number, high: number): void;
  labelsEnd(): number;

  weighCongestion(via: number, fill: number, spare: number, overflow: number, isStrict: boolean): void;
  spareCost(row: number, slot: number): number;
  moveWire(node: number, lane: number, widthRow: number, isContended: boolean): void;
  liftTree(tree: number): void;
  layTree(tree: number): void;
  tabulateLifted(tree: number): number;
  reassignTree(tree: number, onlyIfCheaper: boolean): void;
  timeTree(tree: number): void;
}
