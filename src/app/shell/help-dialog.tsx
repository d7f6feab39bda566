import type { ReactNode } from 'react';
import { Dialog } from '../shared/controls/dialog.tsx';
import { Facts } from '../shared/controls/facts.tsx';

/** By topic, what each key or gesture does. Several are separated by spaces. */
const CONTROLS: Record<string, Record<string, string>> = {
  Anywhere: {
    'Open files': 'O',
    'Undo, redo': 'Ctrl+Z Ctrl+Y',
    Run: 'R',
    Stop: 'X',
    'Step through': 'S',
    'Find a net': '/',
    'Clear the selection': 'Esc',
    'Fold the sidebar': 'B',
    'Presentation mode': 'Shift+P',
    'This help': '?',
  },
  'Step player': {
    'Play or pause': 'Space',
    'Step back, forward': '← →',
    'The same, in the view': ', .',
    'Previous, next phase': '[ ]',
    'The same, with repeats': '{ }',
    'First, last step': 'Home End',
    'Slower, faster': '< >',
  },
  View: {
    Orbit: 'drag Shift+arrows',
    Pan: 'right-drag arrows',
    Zoom: 'wheel + −',
    'Fit the layout': '0',
    Inspect: 'click Enter',
  },
  Lecture: {
    'Add Explore’s view as a scene': 'L',
    Forward: '→ PgDn',
    Back: '← PgUp',
    'Previous, next scene': '↑ ↓',
    'Stop presenting': 'Esc',
  },
  Draw: {
    'Wire, pin, fix layer': 'W P F',
    'Move, erase, capacity': 'M E C',
    'Move the cursor': 'arrows',
    'Begin, end': 'Enter',
    'Give up a stroke': 'Esc',
    'Undo, redo': 'Ctrl+Z Ctrl+Y',
  },
  Puzzle: {
    'Next stretch, next net': '→ ↓',
    Flip: 'click Enter',
    'Stretches or clusters': 'C',
    Hint: 'H',
    'Next puzzle, once solved': 'N',
  },
};

function Keys({ keys }: { keys: string }): ReactNode {
  return keys.split(' ').map((key) => <kbd key={key}>{key}</kbd>);
}

export function HelpDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="How to use Viaduct" onClose={onClose}>
      <div className="help">
        <p>
          Viaduct decides which metal layer each wire goes on, so that few vias are needed, and proves how far the
          answer can be from the best. Drop a chip’s files or folder (LEF, DEF, guides, Liberty, SDC), an ISPD design, a
          routed channel, a pin list or a project anywhere on the page. Files never leave this machine.
        </p>
        {Object.entries(CONTROLS).map(([topic, controls]) => (
          <section key={topic} className="stack">
            <h3>{topic}</h3>
            <Facts
              facts={Object.entries(controls).map(([action, keys]) => [action, <Keys key={action} keys={keys} />])}
            />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
