import type { ReactNode } from 'react';
import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import { SettingsForm } from '../../shared/algorithm/settings-form.tsx';
import { Section } from '../../shared/controls/section.tsx';
import type { OpenedDesign } from '../../shared/worker/messages.ts';
import { RunFoot } from '../run-foot.tsx';
import { chooseWeight, stopTracing, traceCurve } from './tracing.ts';
import { clearPoints, type Objective, useTradeOff, WEIGHT } from './trade-off-store.ts';

const AIM: SettingSpecs = {
  objective: {
    type: 'choice',
    choices: ['delay', 'slack'],
    default: 'delay',
    label: 'Vias against',
    help: 'The total Elmore delay of all nets, or the total negative slack of all paths.',
  },
};

export function TradeOffPanel({ design }: { design: OpenedDesign }): ReactNode {
  const { objective, weight, progress } = useTradeOff();
  const slider = design.algorithms.find(({ id }) => id === 'auto')?.options[WEIGHT];
  const aimAt = (values: Settings): void => {
    clearPoints();
    useTradeOff.setState({ objective: (values.objective ?? AIM.objective.default) as Objective });
  };
  return (
    <>
      <div className="panel-scroll">
        <Section title="Objective">
          <SettingsForm specs={AIM} values={{ objective }} onChange={aimAt} explained />
        </Section>
        {slider && (
          <Section title="A point on the curve">
            <SettingsForm
              specs={{ weight: slider }}
              values={{ weight }}
              onChange={(values) => chooseWeight(Number(values.weight ?? slider.default))}
              explained
            />
          </Section>
        )}
      </div>
      <RunFoot label="Trace the curve" progress={progress} onRun={traceCurve} onStop={stopTracing} />
    </>
  );
}
