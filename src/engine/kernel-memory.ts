/** The exports of a kernel that takes its input as arrays in its own memory. */
export interface KernelMemory {
  memory: WebAssembly.Memory;
  allocate(bytes: number): number;
}

export function copyTo(kernel: KernelMemory, address: number, data: ArrayBufferView): void {
  new Uint8Array(kernel.memory.buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), address);
}

/** Returns the address of the copy. */
export function copyIn(kernel: KernelMemory, data: ArrayBufferView): number {
  const address = kernel.allocate(data.byteLength);
  copyTo(kernel, address, data);
  return address;
}

/** A view of the numbers in the `Rows` (wasm/collections/rows.ts) at this address, valid until the memory grows. */
export function rowsIn({ buffer }: WebAssembly.Memory, rows: number): Int32Array {
  const [address, bytes] = new Uint32Array(buffer, rows >>> 0, 2);
  return new Int32Array(buffer, address, bytes / 4);
}

/** Copies of the columns of such a table, whose rows have `width` numbers. */
export function columnsIn(
  kernel: { memory: WebAssembly.Memory; column(rows: number, width: number, field: number): number },
  rows: number,
  width: number,
): Int32Array[] {
  return Array.from({ length: width }, (_, field) => rowsIn(kernel.memory, kernel.column(rows, width, field)).slice());
}
