import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { IconButton } from '../shared/controls/button.tsx';
import { EXAMPLES, type ExampleEntry } from '../shared/examples.ts';
import { useDesign } from '../state/design-store.ts';
import { openExample } from '../state/opening.ts';
import { notify } from '../state/shell-store.ts';
import { Thumbnail } from './thumbnail.tsx';

function Card({ example }: { example: ExampleEntry }): ReactNode {
  const isOpen = useDesign(({ source }) => source?.type === 'example' && source.id === example.id);

  function open(): void {
    notify(null);
    void openExample(example);
  }

  return (
    <button type="button" className="example" title={example.description} aria-current={isOpen} onClick={open}>
      <Thumbnail id={example.id} />
      <span className="example-text">
        {example.title}
        <span className="note">synthetic</span>
      </span>
    </button>
  );
}

export function Gallery(): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const scroll = (pages: number): void =>
    list.current?.scrollBy({ left: pages * list.current.clientWidth, behavior: 'smooth' });
  return (
    <nav className="gallery" aria-label="Examples">
      <ul ref={list}>
        {EXAMPLES.map((example) => (
          <li key={example.id}>
            <Card example={example} />
          </li>
        ))}
      </ul>
      <IconButton icon={ChevronLeft} label="Earlier examples" onClick={() => scroll(-0.8)} />
      <IconButton icon={ChevronRight} label="More examples" onClick={() => scroll(0.8)} />
    </nav>
  );
}
