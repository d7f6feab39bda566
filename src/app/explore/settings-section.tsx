import { Info } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { runSpecs } from '../../run/run-specs.ts';
import { AlgorithmAbout } from '../shared/algorithm/algorithm-picker.tsx';
import { seedMatters } from '../shared/algorithm/seed.ts';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button } from '../shared/controls/button.tsx';
import { RememberedSection } from '../shared/controls/section.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { DEFAULT_SEED, useExplore } from './explore-store.ts';
import { ChangedBadge, RuleSections } from './rule-sections.tsx';
import { useAlgorithm } from './solving.ts';

/** The chosen algorithm's options, and the design's rules. */
export function SettingsSection({ design }: { design: OpenedDesign }): ReactNode {
  const algorithm = useAlgorithm(useExplore((state) => state.algorithm));
  const options = useExplore((state) => state.options);
  const seed = useExplore((state) => state.seed);
  const rules = useDesign((state) => state.rules);
  const [explained, setExplained] = useState(false);
  if (!algorithm) return null;
  return (
    <RememberedSection
      title="Settings"
      aside={<ChangedBadge specs={{ ...algorithm.options, ...design.ruleSpecs }} values={{ ...options, ...rules }} />}
    >
      {explained ? <AlgorithmAbout algorithm={algorithm} /> : <p className="note">{algorithm.summary}</p>}
      <SettingsForm
        key={algorithm.id}
        specs={algorithm.options}
        values={options}
        onChange={(values) => useExplore.setState({ options: values })}
        explained={explained}
      />
      {seedMatters(design, algorithm.id) && (
        <SettingsForm
          specs={{ seed: runSpecs.seed }}
          values={{ seed }}
          onChange={(values) => useExplore.setState({ seed: Number(values.seed ?? DEFAULT_SEED) })}
          explained={explained}
        />
      )}
      <RuleSections design={design} explained={explained} />
      <Button
        look="quiet"
        className="explain"
        icon={Info}
        aria-pressed={explained}
        onClick={() => setExplained(!explained)}
      >
        Explain the settings
      </Button>
    </RememberedSection>
  );
}
