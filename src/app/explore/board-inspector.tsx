import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../shared/controls/button.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { setRules, useDesign } from '../state/design-store.ts';

function termsOf(list: unknown): string[] {
  return String(list ?? '')
    .split(',')
    .map((term) => term.trim())
    .filter(Boolean);
}

const SWITCHES = [
  { key: 'lock', other: 'free', label: 'Lock', icon: Lock },
  { key: 'free', other: 'lock', label: 'Free', icon: LockOpen },
];

/** Puts a net into the rule `lock` or `free`, or takes it out. */
export function NetLocks({ design, net }: { design: OpenedDesign; net: number }): ReactNode {
  const rules = useDesign((state) => state.rules);
  // A comma would end the name in the list.
  const name = design.netNames[net].replaceAll(',', '*');
  const without = (key: string): string[] => termsOf(rules[key]).filter((term) => term !== name);
  return (
    <div className="row">
      {SWITCHES.map(({ key, other, label, icon }) => {
        const isOn = termsOf(rules[key]).includes(name);
        const terms = isOn ? without(key) : [...without(key), name];
        return (
          <Button
            key={key}
            icon={icon}
            title={design.ruleSpecs[key]?.help}
            aria-pressed={isOn}
            onClick={() => setRules({ ...rules, [key]: terms.join(', '), [other]: without(other).join(', ') })}
          >
            {label}
          </Button>
        );
      })}
    </div>
  );
}
