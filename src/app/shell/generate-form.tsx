import { Sparkles } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Settings } from '../../core/settings.ts';
import { GENERATORS, generatedProject } from '../../examples/generators.ts';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button } from '../shared/controls/button.tsx';
import { openDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';

const KIND = {
  kind: {
    type: 'choice',
    choices: Object.keys(GENERATORS),
    default: 'buses',
    label: 'Problem',
    help: 'What the design is made for.',
  },
} as const;

/** `onOpen` is called before the design opens. */
export function GenerateForm({ onOpen }: { onOpen: () => void }): ReactNode {
  const [kind, setKind] = useState<string>(KIND.kind.default);
  const [options, setOptions] = useState<Settings>({});

  function chooseKind(values: Settings): void {
    setKind(String(values.kind ?? KIND.kind.default));
    setOptions({});
  }

  async function open(): Promise<void> {
    onOpen();
    const { input, rules } = generatedProject(kind, options);
    await openDesign({ type: 'saved', input }, `generated ${kind}`, rules);
  }

  return (
    <div className="generate">
      <SettingsForm specs={KIND} values={{ kind }} onChange={chooseKind} />
      <SettingsForm key={kind} specs={GENERATORS[kind].options} values={options} onChange={setOptions} />
      <Button icon={Sparkles} onClick={() => open().catch(reportError)}>
        Generate
      </Button>
    </div>
  );
}
