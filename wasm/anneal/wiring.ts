/** Pieces and joints as in src/problems/wires/model/problem.ts, with the current layers and what they block. */
export class Wiring {
  layerCount: i32 = 0;
  from!: StaticArray<i32>;
  to!: StaticArray<i32>;
  allowed!: StaticArray<u16>;
  firstConflict!: StaticArray<i32>;
  conflicts!: StaticArray<i32>;
  firstArm!: StaticArray<i32>;
  arms!: StaticArray<i32>;
  /** 0 where no via may stand. */
  viaLayers!: StaticArray<u16>;
  firstPassing!: StaticArray<i32>;
  passing!: StaticArray<i32>;
  /** Per piece: the joints that it passes. */
  firstPassed!: StaticArray<i32>;
  passed!: StaticArray<i32>;

  layers!: StaticArray<u8>;
  isMovable!: StaticArray<bool>;
  /** Per joint: the mask of its via's layers, or 0. */
  span!: StaticArray<u16>;
  /** Per piece and layer: the rival pieces and vias there. */
  blockers!: StaticArray<i32>;
  /** Per joint and layer: the passing pieces there. */
  passers!: StaticArray<i32>;
}

/** Adds (+1) or withdraws (-1) what a piece blocks on its layer. */
export function markPiece(wiring: Wiring, piece: i32, sign: i32): void {
  const layer = <i32>wiring.layers[piece];
  for (let i = wiring.firstConflict[piece]; i < wiring.firstConflict[piece + 1]; i++) {
    wiring.blockers[wiring.conflicts[i] * wiring.layerCount + layer] += sign;
  }
  for (let i = wiring.firstPassed[piece]; i < wiring.firstPassed[piece + 1]; i++) {
    wiring.passers[wiring.passed[i] * wiring.layerCount + layer] += sign;
  }
}

/** Brings a joint's via, and what it blocks, up to date with the layers of its arms. */
function refreshVia(wiring: Wiring, joint: i32): void {
  let used = 0;
  for (let i = wiring.firstArm[joint]; i < wiring.firstArm[joint + 1]; i++) {
    used |= 1 << (<i32>wiring.layers[wiring.arms[i]]);
  }
  const span = used & (used - 1) ? (1 << (32 - clz(used))) - (used & -used) : 0;
  for (let changed = span ^ <i32>wiring.span[joint]; changed; changed &= changed - 1) {
    const layer = ctz(changed);
    const sign = (span >> layer) & 1 ? 1 : -1;
    for (let i = wiring.firstPassing[joint]; i < wiring.firstPassing[joint + 1]; i++) {
      wiring.blockers[wiring.passing[i] * wiring.layerCount + layer] += sign;
    }
  }
  wiring.span[joint] = <u16>span;
}

export function movePiece(wiring: Wiring, piece: i32, layer: i32): void {
  markPiece(wiring, piece, -1);
  wiring.layers[piece] = <u8>layer;
  markPiece(wiring, piece, 1);
  refreshVia(wiring, wiring.from[piece]);
  refreshVia(wiring, wiring.to[piece]);
}
