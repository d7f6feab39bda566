const DIGIT_BITS = 11;

/** Stably, by `bits` bits of their keys from `shift` up. */
export function sortedByDigit(items: Int32Array, keys: Int32Array, shift: number, bits = DIGIT_BITS): Int32Array {
  const starts = new Int32Array((1 << bits) + 1);
  const mask = (1 << bits) - 1;
  for (let i = 0; i < items.length; i++) starts[((keys[items[i]] >> shift) & mask) + 1]++;
  for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[starts[(keys[items[i]] >> shift) & mask]++] = items[i];
  return sorted;
}

/** The nets that have a tree, by rising key, none negative, and equal ones by number. */
export function netsByKey(firstNode: Int32Array, keys: Int32Array): Int32Array {
  const nets = new Int32Array(keys.length);
  let count = 0;
  for (let net = 0; net < keys.length; net++) if (firstNode[net + 1] > firstNode[net]) nets[count++] = net;
  return [0, 1, 2].reduce<Int32Array>(
    (items, digit) => sortedByDigit(items, keys, digit * DIGIT_BITS),
    nets.subarray(0, count),
  );
}
