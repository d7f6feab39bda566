import { zeros } from './rows';

/** Disjoint sets. */
export class UnionFind {
  /** A root holds minus the size of its set. */
  private parent: StaticArray<i32> = zeros<i32>(0);
  private capacity: i32 = 0;

  /** Puts each of so many members by itself. */
  reset(count: i32): void {
    if (count > this.capacity) {
      this.capacity = max(count, 2 * this.capacity);
      this.parent = zeros<i32>(this.capacity);
    }
    for (let member = 0; member < count; member++) this.parent[member] = -1;
  }

  find(member: i32): i32 {
    let root = member;
    while (this.parent[root] >= 0) root = this.parent[root];
    if (root !== member) this.parent[member] = root;
    return root;
  }

  /** False if they were in one set already. */
  union(a: i32, b: i32): bool {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = this.parent[rootA] <= this.parent[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    this.parent[larger] += this.parent[smaller];
    this.parent[smaller] = larger;
    return true;
  }
}
