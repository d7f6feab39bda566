/** What `make` returns, made when it is first asked for. What `make` holds on to is then let go. */
export function lazy<Value>(make: () => Value): () => Value {
  let pending: (() => Value) | null = make;
  let value: Value;
  return () => {
    if (pending) value = pending();
    pending = null;
    return value;
  };
}

export type Makers<Made> = { [Key in keyof Made]: () => Made[Key] };

/** Gives `known` further fields, each made when it is first read. Copying or cloning the object reads them all. */
export function withLazy<Known extends object, Made>(known: Known, makers: Makers<Made>): Known & Made {
  for (const key in makers) Object.defineProperty(known, key, { get: lazy(makers[key]), enumerable: true });
  return known as Known & Made;
}
