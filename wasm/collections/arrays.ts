// The host's arrays, by the address of their item 0.

export function ints(address: usize): StaticArray<i32> {
  return changetype<StaticArray<i32>>(address);
}

export function bytes(address: usize): StaticArray<u8> {
  return changetype<StaticArray<u8>>(address);
}
