/**
 * The exercises of a class are the leaves of a hash tree, whose root names the set. Each carries the digests on its way
 * to the root. Nobody can change a name or a wire, or add an exercise, and keep the root that the others have.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Exercise } from './schema.ts';

type Unsealed = Omit<Exercise, 'set' | 'seal'>;

export function digestOf(value: unknown): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(value))).subarray(0, 16));
}

function leafOf({ title, student, classSize, wires }: Unsealed): string {
  return digestOf([title, student, classSize, wires]);
}

function parentOf(a: string, b: string): string {
  return digestOf([a, b].sort());
}

export function sealed(exercises: Unsealed[]): Exercise[] {
  const seals = exercises.map((): string[] => []);
  let row = exercises.map(leafOf);
  for (let height = 0; row.length > 1; height++) {
    const below = row;
    for (const [leaf, seal] of seals.entries()) seal.push(...[below[(leaf >> height) ^ 1] ?? []].flat());
    row = below.flatMap((own, i) => (i % 2 ? [] : below[i + 1] ? parentOf(own, below[i + 1]) : own));
  }
  return exercises.map((exercise, i) => ({ ...exercise, set: row[0], seal: seals[i] }));
}

export function isIntact(exercise: Exercise): boolean {
  return exercise.seal.reduce(parentOf, leafOf(exercise)) === exercise.set;
}
