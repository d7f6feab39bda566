/** Disjoint sets whose members are known to be equal (parity 0) or opposite (parity 1). */
export class ParityUnionFind {
  /** A root holds minus the size of its set. */
  private readonly parent: Int32Array;
  private readonly toParent: Uint8Array;

  constructor(count: number) {
    this.parent = new Int32Array(count).fill(-1);
    this.toParent = new Uint8Array(count);
  }

  /** Puts each of the first `count` members by itself, for a use that needs no others. */
  reset(count: number): void {
    for (let member = 0; member < count; member++) {
      this.parent[member] = -1;
      this.toParent[member] = 0;
    }
  }

  find(member: number): number {
    const parent = this.parent[member];
    if (parent < 0) return member;
    const root = this.find(parent);
    this.toParent[member] ^= this.toParent[parent];
    this.parent[member] = root;
    return root;
  }

  /** Relative to the root of its set. */
  parity(member: number): number {
    this.find(member);
    return this.toParent[member];
  }

  /** Ties two members. Returns false, and changes nothing, if that contradicts earlier ties. */
  union(a: number, b: number, parity = 0): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    const between = this.toParent[a] ^ this.toParent[b] ^ parity;
    if (rootA === rootB) return between === 0;
    const larger = this.parent[rootA] <= this.parent[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    this.parent[larger] += this.parent[smaller];
    this.parent[smaller] = larger;
    this.toParent[smaller] = between;
    return true;
  }

  /** The members of each set, in the order of `label`. */
  sets(): number[][] {
    const { count, setOf } = this.label();
    const sets = Array.from({ length: count }, (): number[] => []);
    for (let member = 0; member < setOf.length; member++) sets[setOf[member]].push(member);
    return sets;
  }

  /** Numbers the sets in the order of their first members. */
  label(): { count: number; setOf: Int32Array } {
    const setOf = new Int32Array(this.parent.length).fill(-1);
    let count = 0;
    for (let member = 0; member < setOf.length; member++) {
      const root = this.find(member);
      if (setOf[root] < 0) setOf[root] = count++;
      setOf[member] = setOf[root];
    }
    return { count, setOf };
  }
}
