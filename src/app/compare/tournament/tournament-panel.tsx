import { FilePlus, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { PURPOSES } from '../../../examples/purposes.ts';
import { isLiveRule } from '../../explore/live-edits.ts';
import { SettingsForm } from '../../shared/algorithm/settings-form.tsx';
import { Badge } from '../../shared/controls/badge.tsx';
import { Button } from '../../shared/controls/button.tsx';
import { Section } from '../../shared/controls/section.tsx';
import { EXAMPLES } from '../../shared/examples.ts';
import type { OpenedDesign, Refusals } from '../../shared/worker/messages.ts';
import { MethodList, Removable, TermsForm, Tick } from '../experiments/setup-sections.tsx';
import { RunFoot } from '../run-foot.tsx';
import { addOwnDesigns, addResultFiles, chosenInputs } from './inputs.ts';
import { playTournament, tournament } from './playing.ts';
import { USUAL_TERMS, useTournament } from './tournament-store.ts';

interface PanelProps {
  design: OpenedDesign;
  refusals: Refusals;
}

function Entries({ design, refusals }: PanelProps): ReactNode {
  const { entries, entersScript, resultFiles } = useTournament();
  return (
    <Section title="Entries">
      {entries.length === 0 && <p className="note">Every method that aims at the objective, until you add some.</p>}
      <MethodList
        design={design}
        refusals={refusals}
        entries={entries}
        onChange={(next) => useTournament.setState({ entries: next })}
      />
      <div className="row">
        <div className="grow">
          <Tick
            label="Your algorithm"
            checked={entersScript}
            onChange={(checked) => useTournament.setState({ entersScript: checked })}
          />
        </div>
        <Button
          icon={FilePlus}
          title="Another program’s results. Each name begins with that of its input."
          onClick={addResultFiles}
        >
          Add results
        </Button>
      </div>
      {resultFiles.map((file) => (
        <Removable
          key={file.name}
          name={file.name}
          onRemove={() => useTournament.setState({ resultFiles: resultFiles.filter((own) => own !== file) })}
        />
      ))}
    </Section>
  );
}

/** Those of the open design, but for the ones that name its nets, places or layers. */
function Rules({ design: { ruleSpecs } }: { design: OpenedDesign }): ReactNode {
  const rules = useTournament((state) => state.rules);
  const specs = Object.fromEntries(
    Object.entries(ruleSpecs).filter(
      ([key, spec]) => spec.type !== 'text' && !isLiveRule(key) && !('layerNames' in spec),
    ),
  );
  const others = Object.entries(rules).filter(([key]) => !(key in specs));
  return (
    <Section
      title="Rules"
      folded
      aside={Object.keys(rules).length > 0 && <Badge tone="accent">{`${Object.keys(rules).length} changed`}</Badge>}
    >
      <p className="note">
        What you change here holds for every input that has the rule. Otherwise each keeps its own.
      </p>
      <SettingsForm
        specs={specs}
        values={rules}
        onChange={(values) => useTournament.setState({ rules: { ...Object.fromEntries(others), ...values } })}
      />
      {others.map(([key, value]) => (
        <Removable
          key={key}
          name={`${key}=${value}`}
          onRemove={() =>
            useTournament.setState({ rules: Object.fromEntries(Object.entries(rules).filter(([own]) => own !== key)) })
          }
        />
      ))}
    </Section>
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
        <Removable key={name} name={name} onRemove={() => remove(name)} />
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

function Runs(): ReactNode {
  return (
    <Section title="Runs">
      <TermsForm terms={useTournament()} usual={USUAL_TERMS} onChange={(terms) => useTournament.setState(terms)} />
    </Section>
  );
}

function Foot(): ReactNode {
  const progress = useTournament((state) => state.progress);
  const hasInputs = useTournament(() => chosenInputs().length > 0);
  const onRun = hasInputs ? playTournament : undefined;
  return <RunFoot label="Run the tournament" progress={progress} onRun={onRun} onStop={() => tournament.stop()} />;
}

export function TournamentPanel({ design, refusals }: PanelProps): ReactNode {
  return (
    <>
      <div className="panel-scroll">
        <Entries design={design} refusals={refusals} />
        <Runs />
        <Rules design={design} />
        <OwnDesigns openName={design.name} />
        <Examples />
      </div>
      <Foot />
    </>
  );
}
