import type { Design, ProblemKind } from '../problems/design.ts';

type Blank<Kind> = Pick<
  Extract<Design, { problemKind: Kind }>,
  'kind' | 'problemKind' | 'name' | 'synthetic' | 'warnings' | 'readSeconds'
>;

/** The fields that every design has, for a reader or a generator to add its own to. */
export function blankDesign<Kind extends ProblemKind>(problemKind: Kind, name: string, synthetic = false): Blank<Kind> {
  const kind = problemKind === 'board' || problemKind === 'layer-pair' ? 'wires' : problemKind;
  return { kind, problemKind, name, synthetic, warnings: [], readSeconds: 0 } as Blank<Kind>;
}
