import { FolderOpen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SettingSpecs } from '../../../core/settings.ts';
import { PURPOSES } from '../../../examples/purposes.ts';
import { runSpecs } from '../../../run/run-specs.ts';
import { SettingsForm } from '../../shared/algorithm/settings-form.tsx';
import { Badge } from '../../shared/controls/badge.tsx';
import { Button, IconButton } from '../../shared/controls/button.tsx';
import { Section } from '../../shared/controls/section.tsx';
import { EXAMPLES } from '../../shared/examples.ts';
import type { OpenedDesign } from '../../shared/worker/messages.ts';
import { RunFoot } from '../run-foot.tsx';
import { addOwnDesigns, chosenInputs } from './inputs.ts';
import { playTournament, stopTournament } from './playing.ts';
import { DEFAULT_LIMITS, MOST_SEEDS, useTournament } from './tournament-store.ts';
import './tournament.css';

const LIMIT_SPECS: SettingSpecs = {
  seeds: {
    type: 'integer',
    min: 1,
    max: MOST_SEEDS,
    default: DEFAULT_LIMITS.seeds,
    label: 'Seeds',
    help: 'Each algorithm runs once with each seed, from 1 up.',
  },
  timeLimit: { ...runSpecs.timeLimit, default: DEFAULT_LIMITS.timeLimit, label: 'Seconds per run' },
};

function Tick({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <label className="row tick">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      <span className="clip">{label}</span>
    </label>
  );
}

function OwnDesigns({ openName }: { openName: string }): ReactNode {
  const withOpenDesign = useTournament((state) => state.withOpenDesign);
  const ownDesigns = useTournament((state) => state.ownDesigns);
  const remove = (name: string): void =>
    useTournament.setState({ ownDesigns: ownDesigns.filter((own) => own.name !== name) });
  return (
    <Section title="Your inputs">
      <Tick
        label={`${openName} (open)`}
        checked={withOpenDesign}
        onChange={(checked) => useTournament.setState({ withOpenDesign: checked })}
      />
      {ownDesigns.map(({ name }) => (
        <div className="row" key={name}>
          <span className="grow clip">{name}</span>
          <IconButton icon={X} label={`Remove ${name}`} onClick={() => remove(name)} />
        </div>
      ))}
      <Button icon={FolderOpen} title="The files of one design or of several" onClick={addOwnDesigns}>
        Add files
      </Button>
    </Section>
  );
}

function Examples(): ReactNode {
  const examples = useTournament((state) => state.examples);
  const toggle = (id: string, checked: boolean): void =>
    useTournament.setState({ examples: checked ? [...examples, id] : examples.filter((own) => own !== id) });
  return (
    <Section title="Examples" aside={<Badge>synthetic</Badge>}>
      {Object.entries(PURPOSES).map(([purpose, heading]) => (
        <div key={purpose}>
          <h3 className="note">{heading}</h3>
          {EXAMPLES.filter((example) => example.purpose === purpose).map(({ id, title }) => (
            <Tick key={id} label={title} checked={examples.includes(id)} onChange={(checked) => toggle(id, checked)} />
          ))}
        </div>
      ))}
    </Section>
  );
}

function Limits(): ReactNode {
  const seeds = useTournament((state) => state.seeds);
  const timeLimit = useTournament((state) => state.timeLimit);
  return (
    <Section title="Runs">
      <SettingsForm
        specs={LIMIT_SPECS}
        values={{ seeds, timeLimit }}
        onChange={(values) => useTournament.setState({ ...DEFAULT_LIMITS, ...values })}
      />
    </Section>
  );
}

function Foot(): ReactNode {
  const progress = useTournament((state) => state.progress);
  const hasInputs = useTournament(() => chosenInputs().length > 0);
  const onRun = hasInputs ? playTournament : undefined;
  return <RunFoot label="Run the tournament" progress={progress} onRun={onRun} onStop={stopTournament} />;
}

export function TournamentPanel({ design }: { design: OpenedDesign }): ReactNode {
  return (
    <>
      <div className="panel-scroll">
        <Limits />
        <OwnDesigns openName={design.name} />
        <Examples />
      </div>
      <Foot />
    </>
  );
}
