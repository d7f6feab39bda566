/** Steps that each count over a whole grid hand one array on: the garbage collector is too late for a large chip. */
let spare: WeakRef<Int32Array> | undefined;

/** The caller must not use the array any more. */
export function giveUp(array: Int32Array): void {
  spare = new WeakRef(array);
}

export function zeros(length: number): Int32Array {
  const array = spare?.deref();
  if (array?.length !== length) return new Int32Array(length);
  spare = undefined;
  return array.fill(0);
}
