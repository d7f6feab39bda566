/** Locks, blockages and derating are the live rules: a result of `auto` follows them at once. */
import { create } from 'zustand';
import type { Settings } from '../../core/settings.ts';
import { type Blockage, formatBlockages } from '../../problems/grid/model/blockages.ts';
import { formatLocks, parseLocks } from '../../problems/grid/model/locks.ts';
import { setRules, useDesign } from '../state/design-store.ts';

/** The layer on which a drag paints a blockage, or null while it turns the view. */
export const useBrush = create<{ layer: number | null }>(() => ({ layer: null }));

export function isLiveRule(key: string): boolean {
  return key === 'locks' || key === 'blockages' || key.startsWith('derate-');
}

function setText(key: string, text: string): Promise<void> {
  const { [key]: _before, ...others } = useDesign.getState().rules;
  return setRules(text ? { ...others, [key]: text } : others);
}

/** By net name. Text that is not yet accepted locks nothing. */
export function locksIn({ locks }: Settings): Map<string, number> {
  try {
    return new Map(parseLocks(String(locks ?? '')));
  } catch {
    return new Map();
  }
}

/** Layers count from 1, and 0 lifts the lock. */
export function lockNet(name: string, layer: number): Promise<void> {
  const locks = locksIn(useDesign.getState().rules).set(name, layer);
  return setText('locks', formatLocks([...locks].filter(([, own]) => own > 0)));
}

export function addBlockage(blockage: Blockage): Promise<void> {
  return setText('blockages', `${useDesign.getState().rules.blockages ?? ''} ${formatBlockages([blockage])}`.trim());
}

export function removeLastBlockage(): Promise<void> {
  return setText('blockages', String(useDesign.getState().rules.blockages ?? '').replace(/\s*\S+\s*$/, ''));
}

useDesign.subscribe(({ design }, before) => design !== before.design && useBrush.setState({ layer: null }));
