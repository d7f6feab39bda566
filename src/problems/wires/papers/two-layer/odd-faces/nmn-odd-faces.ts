import { CITATIONS } from '../citations.ts';
import { PLAIN_COUNTS } from '../plane/notation.ts';
import { cutByPairing, PAIRING_LINES } from '../plane/pair-odd-faces.ts';
import { EMBEDDING_LINE, PLANAR_GUARANTEE, RESTORING_LINE, solveInPlane } from '../plane/solve-in-plane.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import { crossingGraph } from './crossing-graph.ts';

const NOTATION = {
  ...PLAIN_COUNTS,
  graph: '',
  note: 'The layer alternates at each corner of a face. So a face has an odd number of corners just when it has an odd number of positive edges.',
};

export const nmnOddFaces = defineTwoLayer({
  id: 'nmn-odd-faces',
  name: 'Naclerio, Masuda and Nakajima: odd faces',
  summary: 'Finds the faces of the layout that have an odd number of corners, and joins them in pairs by rows of vias.',
  citation: CITATIONS.naclerio,
  guarantee: PLANAR_GUARANTEE,
  lines: {
    Graph: 'make a vertex per crossing, and an edge per wire between two',
    Embedding: EMBEDDING_LINE,
    'Odd faces': 'mark each face with an odd number of corners',
    ...PAIRING_LINES,
    Layers: 'put a via on each wire that a matched path crosses; propagate the layers',
    'Fixed pins': RESTORING_LINE,
  },
  solve: (context) =>
    solveInPlane(context, crossingGraph(context.model), NOTATION, (embedded) => cutByPairing(context, embedded)),
});
