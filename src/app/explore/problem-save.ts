import { Braces } from 'lucide-react';
import type { Saving } from '../persistence/save-items.tsx';
import { download } from '../shared/download.ts';
import { useDesign } from '../state/design-store.ts';

/** What `viaduct export` writes, if the open design has that form. */
export function problemSaves(): Saving[] {
  const { design, session, assessment } = useDesign.getState();
  if (!design?.ownKind || !session || !assessment) return [];
  const save = async (): Promise<void> =>
    download(`${design.name}.problem.json`, await session.writeProblem(assessment.rules));
  return [{ label: 'Problem (JSON)', icon: Braces, save }];
}
