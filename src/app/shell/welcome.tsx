import { ArrowRight, Columns2, FileUp, GraduationCap } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { scoreOf } from '../../core/figures.ts';
import { counted } from '../../core/words.ts';
import { useExplore } from '../explore/explore-store.ts';
import { pickFiles } from '../shared/pick-files.ts';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { playGlide, useGlide } from '../shared/view/glide.tsx';
import { openFiles } from '../state/opening.ts';
import { reportError, useShell } from '../state/shell-store.ts';
import { leaveWelcome } from '../state/welcome.ts';
import './welcome.css';

const WAYS = [
  {
    icon: FileUp,
    title: 'Open my files',
    about: 'KiCad, LEF/DEF or ISPD; no upload.',
    go: () => pickFiles(true).then(openFiles, reportError),
  },
  {
    icon: GraduationCap,
    title: 'Take the course',
    about: 'From one crossing to a chip’s timing.',
    go: () => useShell.setState({ tab: 'learn' }),
  },
  {
    icon: Columns2,
    title: 'Compare methods',
    about: 'Forty years of algorithms, side by side.',
    go: () => useShell.setState({ tab: 'compare' }),
  },
];

/** The count that the picture shows is marked. */
function BeforeAndAfter(): ReactNode {
  const report = useExplore(({ solution }) => solution?.report);
  const isAfter = useGlide(({ progress }) => progress > 0.5);
  if (!report?.before || !report.after) return null;
  return (
    <p className="welcome-score row numeric">
      <span aria-current={!isAfter}>Before: {counted(scoreOf(report.before), 'via')}</span>
      <ArrowRight aria-hidden />
      <span aria-current={isAfter}>After: {counted(scoreOf(report.after), 'via')}</span>
    </p>
  );
}

/** Plays the result once it comes. A click on a wire leads on to its inspector. */
function followExample(): () => void {
  return useExplore.subscribe(({ solution, selected }, before) => {
    if (solution && !before.solution && !matchMedia('(prefers-reduced-motion: reduce)').matches) playGlide();
    if (selected) leaveWelcome();
  });
}

/** The first screen: what this is, beside an example that shows it. */
export function Welcome(): ReactNode {
  useShortcuts({ Escape: leaveWelcome });
  useEffect(followExample, []);
  return (
    <>
      <section className="welcome" aria-label="Welcome">
        <h2>
          Viaduct puts each wire of a chip or board on the right layer, <em>for the fewest vias.</em>
        </h2>
        <div className="welcome-ways">
          {WAYS.map(({ icon: Icon, title, about, go }) => (
            <button type="button" key={title} onClick={go}>
              <Icon aria-hidden />
              <b>{title}</b> <span>{about}</span>
            </button>
          ))}
        </div>
        <button type="button" className="welcome-on row" onClick={leaveWelcome}>
          Explore this example <ArrowRight aria-hidden />
        </button>
      </section>
      <BeforeAndAfter />
    </>
  );
}
