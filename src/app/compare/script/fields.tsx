import type { ReactNode } from 'react';
import type { OwnKind } from '../../../problems/own-problem.ts';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { Section } from '../../shared/controls/section.tsx';

/** The manual's docs/reference/entrants.md in brief. */
const FIELDS: Record<OwnKind | 'both', Record<string, string>> = {
  grid: {
    'grid.cols, rows, layers':
      'GCell (x, y) is tile y · cols + x. Its east edge is 2 · tile, and its north edge the next.',
    'grid.capacity': 'The room on an edge, at edge · layers + layer.',
    usage: 'What a wire of a net takes of that room, at net · layers + layer.',
    'trees.firstNode': 'A net’s nodes run from firstNode[net] up to firstNode[net + 1], parents first.',
    'trees.parent, tile, edge': 'Per node. The edge leads to the parent; a root has −1 for both.',
    'trees.pinLow, pinHigh':
      'The layers of a node’s pins, or 255 and 0. A node has a via for each layer between its lowest and highest pin or wire.',
  },
  wires: {
    'pieces.net, from, to': 'Per piece of wire: its net, and the joints at its ends.',
    'pieces.allowed': 'A bit for each layer that it may take, of rules.layerCount.',
    'pieces.conflicts':
      'Lists of the pieces that may not share its layer. List i is items from first[i] up to first[i + 1].',
    'joints.arms': 'Lists of the pieces that meet. If they differ in layer, the joint has a via.',
    'joints.isSite, viaLayers, passing':
      'Whether a via may stand there, the layers that it may span, and lists of the pieces that must stay out of that span.',
    clusters:
      'On two layers, else null. Any bits that keep fixedBit are legal, with a piece on layer bit[clusterOf[piece]] ^ parity[piece].',
  },
  both: {
    inputLayers: 'The input’s layers, from 0, with 255 for none. Return { layers } in the same form.',
    'run.step(caption, layers, wires)': 'A step for Step together. With wires, only those are looked at, and lit.',
    'run.seed, run.shouldStop()': 'The seed; and, awaited, whether the time limit has passed.',
  },
};

export function Fields({ kind }: { kind: OwnKind }): ReactNode {
  return (
    <Section title="What solve is given" folded>
      <ScrollBox className="script-fields">
        <dl className="note">
          {Object.entries({ ...FIELDS[kind], ...FIELDS.both }).map(([name, meaning]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </ScrollBox>
    </Section>
  );
}
