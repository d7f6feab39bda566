/** The answer to "why is this here?" for what is selected, and how it shows in the layout. */
import { create } from 'zustand';
import type { Highlight } from '../../core/steps.ts';
import type { Answer, Move } from '../../core/why.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Pane } from '../../render/content.ts';
import type { Hit } from '../../render/types.ts';
import { select, useExplore } from './explore-store.ts';

interface WhyState {
  /** With the drawing that it speaks of. */
  answer: (Answer & { drawing: Drawing }) | null;
  /** The layer on which the selected wire is being tried. */
  tried: number | null;
  /** The certificate of a result, while it is on show. */
  proof: { drawing: Drawing; highlights: Highlight[] } | null;
}

export const useWhy = create<WhyState>(() => ({ answer: null, tried: null, proof: null }));

export function triedMove({ answer, tried }: WhyState): Move | undefined {
  return answer?.moves.find(({ layer }) => layer === tried);
}

/** "+2 vias, 1 full edge". */
export function costText({ addedVias, obstacle }: Move): string {
  const vias = `${['−', '±', '+'][Math.sign(addedVias) + 1]}${Math.abs(addedVias)} ${Math.abs(addedVias) === 1 ? 'via' : 'vias'}`;
  return obstacle ? `${vias}, ${obstacle}` : vias;
}

/** The last layer tried stays on show when the drag ends. */
export function dragWire(hit: Hit, layer: number | null): void {
  if (layer === null) return;
  if (useExplore.getState().selected !== hit) select(hit);
  useWhy.setState({ tried: layer });
}

function withProof(pane: Pane, { proof }: WhyState): Pane {
  if (proof?.drawing !== pane.content) return pane;
  return {
    ...pane,
    overlay: { ...pane.overlay, highlights: [...(pane.overlay?.highlights ?? []), ...proof.highlights] },
  };
}

export function withWhy(pane: Pane, why: WhyState, selected: Hit | null): Pane {
  if (why.answer?.drawing !== pane.content) return withProof(pane, why);
  const move = triedMove(why);
  const { ghost, highlights } = move ?? why.answer.explanation;
  const alternative =
    ghost.length > 0
      ? [{ tone: 'good' as const, label: 'ghost of the alternative', lines: ghost, ghost: true as const }]
      : [];
  const cost = move &&
    selected && { kind: 'hot-spot' as const, x: selected.x, y: selected.y, layer: move.layer, label: costText(move) };
  return {
    ...pane,
    overlay: { ...pane.overlay, highlights: [...(pane.overlay?.highlights ?? []), ...highlights, ...alternative] },
    markers: cost ? [...(pane.markers ?? []), cost] : pane.markers,
  };
}

useExplore.subscribe(({ selected }, before) => selected !== before.selected && useWhy.setState({ tried: null }));
