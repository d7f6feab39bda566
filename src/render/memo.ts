/** Keeps the latest `limit` results, so that a long flight over a design does not keep all of it. */
export function cached<Value>(limit: number, make: (key: number) => Value): (key: number) => Value {
  const values = new Map<number, Value>();
  return (key) => {
    if (values.has(key)) return values.get(key) as Value;
    if (values.size >= limit) values.delete(values.keys().next().value as number);
    const value = make(key);
    values.set(key, value);
    return value;
  };
}

/** Keeps one result, for as long as the inputs stay the same by identity. */
export class Memo<Value> {
  private last: { inputs: readonly unknown[]; value: Value } | null = null;

  get(inputs: readonly unknown[], make: () => Value): Value {
    const { last } = this;
    if (last?.inputs.length === inputs.length && inputs.every((input, i) => input === last.inputs[i]))
      return last.value;
    this.last = { inputs, value: make() };
    return this.last.value;
  }
}
