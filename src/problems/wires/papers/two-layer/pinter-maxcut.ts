import { CITATIONS } from './citations.ts';
import { cutByPairing, PAIRING_LINES } from './plane/pair-odd-faces.ts';
import { EMBEDDING_LINE, PLANAR_GUARANTEE, RESTORING_LINE, solveInPlane } from './plane/solve-in-plane.ts';
import { defineTwoLayer } from './shared/define-two-layer.ts';
import { clusterGraph, ring } from './shared/links.ts';

const NOTATION = {
  graph: '',
  candidates: 'p',
  vias: 'q',
  note: 'Of the p candidates between two clusters, q hold a via. So w(e) is 2q − p.',
};

export const pinterMaxCut = defineTwoLayer({
  id: 'pinter-maxcut',
  name: 'Pinter: maximum cut',
  summary:
    'Weighs each pair of clusters by the vias that switching one saves, and cuts that graph by Hadlock’s method.',
  citation: CITATIONS.pinter,
  guarantee: PLANAR_GUARANTEE,
  lines: {
    Graph: 'join clusters that share p candidates, q with a via, by weight 2q − p',
    Embedding: EMBEDDING_LINE,
    'Odd faces': 'mark each face with an odd number of positive edges',
    ...PAIRING_LINES,
    Layers: 'cut the positive edges off the paths and the negative on them; switch one side',
    'Fixed pins': RESTORING_LINE,
  },
  solve: (context) =>
    solveInPlane(context, clusterGraph(context.model, ring), NOTATION, (embedded) => cutByPairing(context, embedded)),
});
