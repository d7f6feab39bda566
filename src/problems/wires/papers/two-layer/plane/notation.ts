/** The weights and the cut of a link graph, written out in the symbols of a method's paper. */

import { sumOf } from '../../../../../core/numbers.ts';
import type { StepTable, Working } from '../../../../../core/steps.ts';
import { rowOf, short, summed } from '../../../../../core/working.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import { aboutLinks, type Link, type LinkGraph, VIA } from '../shared/links.ts';
import { briefSum, describeCandidates, MAX_LISTED } from '../shared/pictures.ts';
import { holdsVia, viasOf } from '../shared/switching.ts';

export interface Notation {
  /** The graph's name. */
  graph: string;
  /** Of an edge: how many candidates it stands for, and how many of them hold a via. */
  candidates: string;
  vias: string;
  /** Relates the graph to the paper. */
  note?: string;
}

/** For the papers that write no weights. */
export const PLAIN_COUNTS = { candidates: 'candidates', vias: 'vias' };

function weightWorking(
  model: ClusterModel,
  link: Link,
  { candidates, vias }: Notation,
): { counts: number[]; working: Working } {
  const all = [...new Set(link.candidates)];
  const plain = all.filter((at) => model.candidates[at].length === 2);
  const junctions = all.filter((at) => !plain.includes(at));
  const withVia = plain.filter((at) => holdsVia(model.candidates[at], model.start));
  const own = 2 * withVia.length - plain.length;
  const share = link.weight / VIA - own;
  const formula = [
    `It stands for ${describeCandidates(plain)}, with a via at ${withVia.length > 0 ? describeCandidates(withVia) : 'none'}.`,
    `w(e) = ${vias} − (${candidates} − ${vias})`,
    `  = ${withVia.length} − (${plain.length} − ${withVia.length}) = ${short(own)}`,
  ];
  const shared = [
    `At ${describeCandidates(junctions)} more than two arms meet, and pairs of them share the via: a pair counts for the edge if its layers differ, and else against it.`,
    `w(e) = ${summed(plain.length > 0 ? [own, share] : [share])}`,
  ];
  return {
    counts: [plain.length, withVia.length],
    working: [...(plain.length > 0 ? formula : []), ...(junctions.length > 0 ? shared : [])],
  };
}

export function weightTable(model: ClusterModel, graph: LinkGraph, notation: Notation): StepTable {
  const links = graph.links.filter(({ candidates }) => candidates.length > 0);
  const rows = links.slice(0, MAX_LISTED).map((link, row) => {
    const { counts, working } = weightWorking(model, link, notation);
    const ends = [link.from, link.to].map((vertex) => graph.nodeOf(vertex).label ?? '·');
    const weight = { text: short(link.weight / VIA), working, tone: row === 0 ? ('focus' as const) : null };
    return rowOf([ends.join('–'), ...counts, weight], aboutLinks(model, [link]));
  });
  return {
    title: links.length > rows.length ? `The first ${rows.length} edges` : 'Edges',
    note: notation.note,
    columns: ['e', notation.candidates, notation.vias, 'w(e)'],
    rows,
  };
}

export function cutWorking(model: ClusterModel, { links }: LinkGraph, side: Uint8Array, { vias }: Notation): Working {
  const weights = links.flatMap(({ from, to, weight }) => (side[from] === side[to] ? [] : weight / VIA));
  const [before, cut] = [viasOf(model, model.start), sumOf(weights)];
  return [
    'L_{0} is the assignment before, and L after.',
    `Σ w(e) over the cut = ${briefSum(weights)}`,
    `${vias}(L) = ${vias}(L_{0}) − Σ w(e)`,
    `  = ${summed([before, -cut])}`,
  ];
}
