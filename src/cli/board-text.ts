import { counted } from '../core/words.ts';
import { KEPT_BECAUSE, type KeptReason } from '../problems/board/model/kept-vias.ts';
import { describeCosts } from '../problems/board/model/review.ts';
import type { Report } from '../run/result.ts';

const CHANGES_LISTED = 10;

/** For a result on a circuit board: its largest changes, and why vias stay. */
export function boardParagraphs({ algorithm, board }: Report): string[][] {
  if (!board || algorithm === null) return [];
  const { changes, keptVias } = board;
  const listed = changes
    .slice(0, CHANGES_LISTED)
    .flatMap((change) => [`  ${change.text}`, `    At (${change.atMm.join(', ')}) mm. ${describeCosts(change)}`]);
  if (changes.length > CHANGES_LISTED) listed.push('  The others are listed by --json.');
  const reasons = (Object.keys(KEPT_BECAUSE) as KeptReason[]).flatMap((reason) => {
    const count = keptVias.filter((via) => via.reason === reason).length;
    return count > 0 ? [`  ${String(count).padStart(4)}  ${KEPT_BECAUSE[reason]}`] : [];
  });
  return [
    changes.length > 0 ? [`${counted(changes.length, 'change')}:`, ...listed] : ['Nothing changes.'],
    reasons.length > 0 ? ['Vias that stay, since each one:', ...reasons] : [],
  ];
}
