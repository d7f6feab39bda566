import { FIELDS, FROM, LABEL } from '../../../../../engine/strips.ts';
import type { Cell } from '../../evidence.ts';
import type { PieceNetwork } from '../piece-network.ts';
import { codeCount, type PieceBands, recoding } from './moves.ts';

/** The moves as a certificate has them. A shift belongs to the layers of a move's pieces and of all that its band holds. */
export function cellsOf(bands: PieceBands, shifts: Int16Array, network: PieceNetwork, choices: Uint8Array): Cell[] {
  const { transitions } = bands;
  return bands.stages.flatMap(({ move: { band, pieces: own, before, first, count }, taker, gate }) => {
    if (taker) return [];
    const joints = (gate?.factors ?? []).flatMap((factor) =>
      network.weight[factor] > 0 ? network.jointOf[factor] : [],
    );
    if (band === 0 || band === bands.count - 1) return { band, pieces: own, joints, shifts: new Int32Array() };
    const others = before.held.filter((piece) => !own.includes(piece));
    const [pieces, labels] = [[...own, ...others], codeCount(own, choices)];
    const codeOfOthers = recoding(before.held, others, choices);
    const pairs = new Int32Array(2 * count);
    let length = 0;
    for (let i = first; i < first + count; i++) {
      if (shifts[i] === 0) continue;
      pairs[length++] =
        transitions[FIELDS * i + LABEL] + labels * codeOfOthers[before.codes[transitions[FIELDS * i + FROM]]];
      pairs[length++] = shifts[i];
    }
    return { band, pieces, joints, shifts: pairs.subarray(0, length) };
  });
}
