/** Smaller arrays may as well wait for a full collection. */
const LEAST_BYTES = 2 ** 22;

/**
 * Frees arrays that no one will use again; a full collection comes too late for a large chip. Their memory passes to
 * new objects, which the next minor collection takes.
 */
export function giveUp(...arrays: (Int32Array | Uint8Array)[]): void {
  for (const { buffer } of arrays)
    if (buffer.byteLength >= LEAST_BYTES) structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}
