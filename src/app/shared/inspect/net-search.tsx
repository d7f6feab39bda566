import { type KeyboardEvent, type ReactNode, type Ref, useId, useMemo, useState } from 'react';
import { findNets } from './find-nets.ts';
import './inspect.css';

const MAX_MATCHES = 8;

interface NetSearchProps {
  names: readonly string[];
  onChoose: (net: number) => void;
  ref?: Ref<HTMLInputElement>;
}

export function NetSearch({ names, onChoose, ref }: NetSearchProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const matches = useMemo(() => findNets(names, query, MAX_MATCHES), [names, query]);

  function type(text: string): void {
    setQuery(text);
    setActive(0);
  }

  function choose(net: number): void {
    type('');
    onChoose(net);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key === 'Escape') event.currentTarget.blur();
    if (matches.length === 0) return;
    if (event.key === 'Enter') choose(matches[active]);
    else if (event.key === 'ArrowDown') setActive((active + 1) % matches.length);
    else if (event.key === 'ArrowUp') setActive((active + matches.length - 1) % matches.length);
    else return;
    event.preventDefault();
  }

  return (
    <div className="net-search grow">
      <input
        ref={ref}
        className="input"
        type="text"
        role="combobox"
        aria-label="Find a net"
        placeholder="Find a net"
        spellCheck={false}
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? `${id}-${active}` : undefined}
        value={query}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => type('')}
      />
      <div id={id} className="menu" role="listbox" aria-label="Nets" hidden={matches.length === 0}>
        {matches.map((net, i) => (
          <div
            key={net}
            id={`${id}-${i}`}
            className="list-button"
            role="option"
            tabIndex={-1}
            aria-selected={i === active}
            onPointerDown={() => choose(net)}
          >
            <span className="clip">{names[net]}</span>
          </div>
        ))}
      </div>
      {query.trim() !== '' && matches.length === 0 && (
        <p className="menu note" role="status">
          No net has this in its name.
        </p>
      )}
    </div>
  );
}
