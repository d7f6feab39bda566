import type { ReactNode } from 'react';
import { PURPOSES } from '../../examples/purposes.ts';
import { Dialog } from '../shared/controls/dialog.tsx';
import { EXAMPLES, type ExampleEntry } from '../shared/examples.ts';
import { useTheme } from '../shared/theme.ts';
import { useDesign } from '../state/design-store.ts';
import { openExample } from '../state/opening.ts';
import { notify, useShell } from '../state/shell-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { leaveWelcome } from '../state/welcome.ts';
import { GenerateForm } from './generate-form.tsx';
import './gallery.css';

function makeWay(): void {
  notify(null);
  leaveWelcome();
  useShell.setState(({ tab }) => ({ tab: showsDesign(tab) ? tab : 'explore' }));
}

/** `npm run pictures` takes the thumbnails from the view itself. */
function Card({ example }: { example: ExampleEntry }): ReactNode {
  const isOpen = useDesign(({ source }) => source?.type === 'example' && source.id === example.id);
  const theme = useTheme();

  function open(): void {
    makeWay();
    void openExample(example);
  }

  return (
    <button type="submit" className="example" aria-current={isOpen} onClick={open}>
      <img src={`./thumbnails/${example.id}-${theme}.webp`} alt="" />
      <b>{example.title}</b> <span className="note">{example.description}</span>
    </button>
  );
}

export function Gallery({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Examples, all synthetic" onClose={onClose}>
      <form method="dialog" className="gallery">
        {Object.entries(PURPOSES).map(([purpose, heading]) => (
          <section key={purpose} aria-label={heading}>
            <h3>{heading}</h3>
            {EXAMPLES.filter((example) => example.purpose === purpose).map((example) => (
              <Card key={example.id} example={example} />
            ))}
          </section>
        ))}
      </form>
      <section className="gallery" aria-label="Generate">
        <h3>Generate another size or seed</h3>
        <GenerateForm
          onOpen={() => {
            makeWay();
            onClose();
          }}
        />
      </section>
    </Dialog>
  );
}
