/** An array whose address the host sets. */
export function unset<T>(): StaticArray<T> {
  return changetype<StaticArray<T>>(0);
}
