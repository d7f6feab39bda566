/** Undo and redo over immutable values. */
export interface History<Value> {
  past: Value[];
  present: Value;
  future: Value[];
}

const MOST_UNDOS = 500;

export function historyFrom<Value>(present: Value): History<Value> {
  return { past: [], present, future: [] };
}

/** A value that is the present one already makes no step. */
export function withStep<Value>(history: History<Value>, value: Value): History<Value> {
  if (value === history.present) return history;
  return { past: [...history.past, history.present].slice(-MOST_UNDOS), present: value, future: [] };
}

export function undone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  return past.length === 0
    ? history
    : { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<Value>(history: History<Value>): History<Value> {
  const { past, present, future } = history;
  return future.length === 0 ? history : { past: [...past, present], present: future[0], future: future.slice(1) };
}
