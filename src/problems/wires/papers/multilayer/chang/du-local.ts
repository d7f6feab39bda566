import type { Run } from '../../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import { counted, digits } from '../../../../../core/words.ts';
import { CHANG_DU } from '../citations.ts';
import { Colouring } from '../colouring.ts';
import { defineMultilayer, inputRefusal, NO_LEGAL_INPUT } from '../define-multilayer.ts';
import { pieceLayers } from '../segments.ts';
import { aboutSegments, litCandidates, litSegments, namedCandidate, netName, netSet, stateOf } from '../steps.ts';

/** One try at putting all the subnets of a via on one layer. */
interface Trial {
  level: 1 | 2;
  layer: number;
  /** Subnets of level 2 that were on that layer. */
  displaced: number[];
  removed: boolean;
}

/** Depth first over the layers of `ring`, each subnet's old layer first. Leaves it lifted when it fails. */
function placeRing(colouring: Colouring, ring: number[], old: number[], viasToBeat: number, budget: number): boolean {
  let placements = 0;
  const placeFrom = (depth: number): boolean => {
    if (colouring.vias >= viasToBeat) return false;
    if (depth === ring.length) return true;
    const subnet = ring[depth];
    for (let offset = 0; offset < colouring.view.layerCount && placements < budget + ring.length; offset++) {
      const layer = (old[depth] + offset) % colouring.view.layerCount;
      if (!colouring.fits(subnet, layer)) continue;
      placements++;
      colouring.set(subnet, layer);
      if (placeFrom(depth + 1)) return true;
      colouring.set(subnet, NO_LAYER);
    }
    return false;
  };
  return placeFrom(0);
}

function tryWithRing(colouring: Colouring, arms: number[], ring: number[], layer: number, budget: number): Trial {
  const { layers, vias } = colouring;
  const displaced = ring.filter((subnet) => layers[subnet] === layer);
  const ordered = [...displaced, ...ring.filter((subnet) => layers[subnet] !== layer)];
  const all = [...ordered, ...arms];
  const old = all.map((subnet) => layers[subnet]);
  for (const subnet of ordered) colouring.set(subnet, NO_LAYER);
  for (const arm of arms) colouring.set(arm, layer);
  const removed = arms.every((arm) => colouring.fits(arm, layer)) && placeRing(colouring, ordered, old, vias, budget);
  if (!removed) for (const [i, subnet] of all.entries()) colouring.set(subnet, old[i]);
  return { level: 2, layer, displaced, removed };
}

function trialsUntilRemoved(colouring: Colouring, arms: number[], ring: number[], budget: number): Trial[] {
  const trials: Trial[] = [];
  for (const level of budget > 0 ? [1, 2] : [1]) {
    for (const layer of colouring.everyLayer) {
      const trial: Trial =
        level === 1
          ? { level, layer, displaced: [], removed: colouring.improveBy(arms, layer) }
          : tryWithRing(colouring, arms, ring, layer, budget);
      trials.push(trial);
      if (trial.removed) return trials;
    }
  }
  return trials;
}

function tryRemovingVia(colouring: Colouring, via: number, budget: number, pass: number, run: Run): void {
  const { view, vias } = colouring;
  const { arms } = view.candidates[via];
  const ring = [...new Set(arms.flatMap((arm) => view.segments[arm].conflicts))];
  const trials = trialsUntilRemoved(colouring, arms, ring, budget);
  const { level, layer, removed } = trials[trials.length - 1];
  // Later passes would only repeat the failures of the first.
  if (!removed && pass > 1) return;
  run.steps?.add({
    phase: `Pass ${pass}`,
    line: level,
    caption: removed
      ? `At level ${level}, the subnets at this via of ${netName(view, arms[0])} all fit on layer ${layer + 1}: that takes ${counted(vias, 'via')} to ${digits(colouring.vias)}.`
      : `This via of ${netName(view, arms[0])} stays: none of ${counted(trials.length, 'trial')} saves a via.`,
    names: [namedCandidate(view, via)],
    working: [
      `Level 1: the ${arms.length} subnets at the via.`,
      `Level 2: those in conflict with them, by net: ${netSet(view, ring)}`,
    ],
    highlights: [
      litSegments(view, ring, { group: 1 }, 'Level 2'),
      litSegments(view, arms, 'focus', 'Level 1'),
      litCandidates(view, [via], removed ? 'good' : 'bad', removed ? 'Removed' : 'Stays'),
    ],
    table: {
      title: 'Trials',
      columns: ['Level', 'Common layer', 'Displaced subnets', 'Outcome'],
      rows: trials.map((trial) => ({
        cells: [trial.level, trial.layer + 1, trial.displaced.length, trial.removed ? 'fewer vias' : 'no gain'],
        tone: trial.removed ? 'good' : undefined,
        about: aboutSegments(view, [...arms, ...trial.displaced]),
      })),
    },
    ...stateOf(colouring),
  });
}

async function removeVias(colouring: Colouring, budget: number, run: Run): Promise<void> {
  const { view } = colouring;
  const best = (): Uint8Array => pieceLayers(view, colouring.layers);
  for (let pass = 1, before = Infinity; colouring.vias < before; pass++) {
    before = colouring.vias;
    for (const via of view.candidates.keys()) {
      if (!colouring.hasVia[via]) continue;
      if (await run.shouldStop()) return;
      tryRemovingVia(colouring, via, budget, pass, run);
      run.progress({ phase: `Pass ${pass}`, fraction: 1 - 2 ** -pass * (2 - via / view.candidates.length), best });
    }
    const caption = `Pass ${pass} removed ${counted(before - colouring.vias, 'via')}, and leaves ${colouring.vias}.`;
    run.steps?.add({ phase: `Pass ${pass}`, line: 0, caption });
  }
}

export const changDuLocal = defineMultilayer({
  id: 'chang-du-local',
  name: 'Chang and Du: local search',
  summary:
    'Removes the input’s vias one at a time, by giving new layers to the wires at each and to those in conflict with them.',
  citation: CHANG_DU,
  needs: ['legal input layers'],
  guarantee: 'Never more vias than the input.',
  candidates: 'input-vias',
  generalised: true,
  options: {
    trials: {
      type: 'integer',
      min: 0,
      max: 1_000_000,
      default: 300,
      label: 'Trials',
      help: 'How many extra placements the search at level 2 may try, per via and layer; 0 stops at level 1.',
    },
  },
  pseudocode: [
    'for each via, until a pass removes none:',
    '  level 1: put the subnets at the via on one layer, if that saves a via',
    '  level 2: else do so while searching new layers for the segments in conflict with them',
  ],
  refusal: inputRefusal,
  async solve(view, { trials }, run) {
    const colouring = Colouring.ofInput(view);
    if (!colouring) return { failure: NO_LEGAL_INPUT };
    await removeVias(colouring, trials, run);
    return { layers: colouring.layers };
  },
});
