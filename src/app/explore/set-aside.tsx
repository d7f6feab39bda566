import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { scoreText } from '../../core/figures.ts';
import { Button } from '../shared/controls/button.tsx';
import type { Solution } from '../shared/worker/messages.ts';
import { setRules, useDesign } from '../state/design-store.ts';
import { changedRules, rulesGivenTo } from '../state/provenance.ts';

function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return String(value ?? '') || 'not set';
}

/** Stands where a result would, after the rules have changed. */
export function SetAside({ solution }: { solution: Solution }): ReactNode {
  const { design } = useDesign();
  const { after } = solution.report;
  const then = changedRules(solution).map(
    (key) => `${design?.ruleSpecs[key]?.label ?? key}: ${valueText(solution.rules[key])}`,
  );
  return (
    <div className="callout stack">
      <p>
        Your result{after && ` of ${scoreText(after)}`} was made under other rules ({then.join('; ')}), and is set
        aside. Run solves under the new ones.
      </p>
      <Button icon={History} onClick={() => setRules(rulesGivenTo(solution))}>
        Back to those rules
      </Button>
    </div>
  );
}
