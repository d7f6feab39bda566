/** Adds an item to the list under `key`, which it begins if there is none. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

type Store<Key, Value> = Pick<Map<Key, Value>, 'get'> & { set(key: Key, value: Value): unknown };

/** The value under `key`, made on first use. As `getOrInsertComputed`, which Node 20 lacks. */
export function entryOf<Key, Value>(store: Store<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const known = store.get(key);
  if (known !== undefined) return known;
  const value = make();
  store.set(key, value);
  return value;
}

/** A function that keeps its last value for each owner, for as long as the inputs stay the same by identity. */
export function lastPerOwner<Value>(): (owner: object, inputs: unknown[], make: () => Value) => Value {
  const last = new WeakMap<object, { inputs: unknown[]; value: Value }>();
  return (owner, inputs, make) => {
    const known = last.get(owner);
    if (known && inputs.every((input, i) => input === known.inputs[i])) return known.value;
    const value = make();
    last.set(owner, { inputs, value });
    return value;
  };
}
