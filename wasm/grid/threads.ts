// How threads share a job's tasks, through counters in the first 1,024 bytes of the memory. Tasks are numbered on through
// all jobs, so a thread that wakes late can never claim one of a finished job.

const NEXT_TASK: usize = 64;
const END_OF_TASKS: usize = 128;
const DONE_TASKS: usize = 192;
const SPINS_BEFORE_SLEEP: i32 = 20000;

export const NO_TASK: i32 = -1;

/** The job in hand. Its task i is the stretch of `list` from bounds[i] up to bounds[i + 1]. */
class Posted {
  job: i32;
  firstTask: i32;
  list: StaticArray<i32>;
  bounds: StaticArray<i32>;
}

export function posted(): Posted {
  return changetype<Posted>(256);
}

export function post(job: i32, list: usize, bounds: usize, tasks: i32): void {
  const first = atomic.load<i32>(END_OF_TASKS);
  posted().job = job;
  posted().firstTask = first;
  posted().list = changetype<StaticArray<i32>>(list);
  posted().bounds = changetype<StaticArray<i32>>(bounds);
  atomic.store<i32>(END_OF_TASKS, first + tasks);
  atomic.notify(END_OF_TASKS, -1);
}

/** The task's number within its job. */
export function claimTask(): i32 {
  while (true) {
    const task = atomic.load<i32>(NEXT_TASK);
    if (task >= atomic.load<i32>(END_OF_TASKS)) return NO_TASK;
    if (atomic.cmpxchg<i32>(NEXT_TASK, task, task + 1) == task) return task - posted().firstTask;
  }
}

export function finishTask(): void {
  atomic.add<i32>(DONE_TASKS, 1);
}

/** Returns when a task may be waiting. Spins first, since the next job is usually microseconds away. */
export function awaitJob(): void {
  const taken = atomic.load<i32>(NEXT_TASK);
  for (let spins = 0; spins < SPINS_BEFORE_SLEEP; spins++) if (atomic.load<i32>(END_OF_TASKS) != taken) return;
  atomic.wait<i32>(END_OF_TASKS, taken, -1);
}

/**
 * Spins for the tasks in flight. A page's main thread may not sleep, and a loop around atomic.wait here hangs under
 * Node 20's baseline compiler (though not under --no-liftoff).
 */
export function awaitTasks(): void {
  const end = atomic.load<i32>(END_OF_TASKS);
  while (atomic.load<i32>(DONE_TASKS) != end) {}
}
