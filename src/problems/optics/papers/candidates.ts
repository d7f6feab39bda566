import type { Line } from '../../../core/geometry/geometry.ts';
import { entryOf } from '../../../core/groups.ts';
import { lineBetween } from '../../buses/model/shape.ts';
import { manhattan } from '../../buses/model/steiner.ts';
import { CM, LOSS_PER_CM, type OpticsRules, type SignalTree, splitLoss, wiredTree } from '../model/optics.ts';
import { flowsOf, frontsOf, type Label } from './co-design.ts';
import { euclidean, type HyperNet } from './hyper-nets.ts';

/** A straight piece of waveguide that some candidates of one hyper net would lay. */
export interface Edge extends Line {
  owner: Net;
  /** Those of other hyper nets that it would cross. */
  crossers: Edge[];
  /** Whether the owner's choice has it, and how many of its crossers are so. */
  isLit: boolean;
  crossings: number;
}

/** From a modulator to a detector. `fixed` is its loss without crossings. */
export interface Path {
  edges: Edge[];
  fixed: number;
}

export interface Candidate {
  trees: SignalTree[];
  energy: number;
  edges: Edge[];
  paths: Path[];
}

export interface Net extends HyperNet {
  /** By rising energy. The last is all wire. */
  candidates: Candidate[];
  /** The shortest tree all in light, if that is within the limit when nothing crosses it. It may cost more than wire. */
  allLight?: Candidate;
  edges: Edge[];
  chosen: Candidate;
}

export const allWire = ({ candidates }: Net): Candidate => candidates[candidates.length - 1];

function pathsOf(tree: SignalTree, edgeAt: (node: number) => Edge): Path[] {
  const { nodes } = tree;
  const paths: Path[] = [];
  const leaving: Path[] = [];
  flowsOf(tree).forEach(({ tapped, children }, node) => {
    const { parent, isLight } = nodes[node];
    const lit = children.filter((child) => nodes[child].isLight).length;
    const detects = isLight && (tapped !== 0 || lit < children.length);
    const arrived = isLight ? leaving[parent].fixed + (LOSS_PER_CM * euclidean(nodes[parent], nodes[node])) / CM : 0;
    leaving[node] = {
      edges: isLight ? [...leaving[parent].edges, edgeAt(node)] : [],
      fixed: arrived + splitLoss(lit + Number(detects)),
    };
    if (detects) paths.push(leaving[node]);
  });
  return paths;
}

/** The `most` cheapest labellings of the baselines that beat wire, the one all in light, and wire. */
export function netOf(hyperNet: HyperNet, baselines: SignalTree[], rules: OpticsRules, most: number): Net {
  const { bits, pins, taps } = hyperNet;
  const trees = bits.map(wiredTree);
  let [wireLength, stubLength] = [0, 0];
  for (const [i, { nodes }] of trees.entries()) {
    for (let node = 1; node < nodes.length; node++) wireLength += manhattan(nodes[nodes[node].parent], nodes[node]);
    for (const [at, pin] of bits[i].pins.entries()) stubLength += manhattan(pin, pins[at > 0 ? taps[i][at - 1] : 0]);
  }
  const wire: Candidate = { trees, energy: (rules['wire-energy'] * wireLength) / CM, edges: [], paths: [] };
  const stubs = (rules['wire-energy'] * stubLength) / CM;
  const net: Net = { ...hyperNet, candidates: [], edges: [], chosen: wire };
  const [edges, known] = [new Map<string, Edge>(), new Map<string, Candidate>()];
  const candidateOf = (baseline: SignalTree, { energy, lit }: Label): Candidate =>
    entryOf(known, `${baselines.indexOf(baseline)} ${lit.toSorted()}`, () => {
      const tree = { ...baseline, nodes: baseline.nodes.map((node, i) => ({ ...node, isLight: lit.includes(i) })) };
      const edgeAt = (node: number): Edge => {
        const line = lineBetween(tree.nodes[tree.nodes[node].parent], tree.nodes[node]);
        return entryOf(edges, `${Object.values(line)}`, () => ({
          ...line,
          owner: net,
          crossers: [],
          isLit: false,
          crossings: 0,
        }));
      };
      return { trees: [tree], energy: energy + stubs, edges: lit.map(edgeAt), paths: pathsOf(tree, edgeAt) };
    });
  const cheapest = baselines
    .flatMap((baseline) => frontsOf(baseline, rules)[0][0].map((label) => ({ baseline, label })))
    .filter(({ label }) => label.lit.length > 0 && label.energy + stubs < wire.energy)
    .sort((a, b) => a.label.energy - b.label.energy)
    .slice(0, most)
    .map(({ baseline, label }) => candidateOf(baseline, label));
  const [whole] = frontsOf(baselines[0], rules, true)[0][0];
  net.allLight = whole && candidateOf(baselines[0], whole);
  const useful = new Set(net.allLight && net.allLight.energy < wire.energy ? [...cheapest, net.allLight] : cheapest);
  net.candidates = [...[...useful].sort((a, b) => a.energy - b.energy), wire];
  net.edges = [...edges.values()];
  return net;
}
