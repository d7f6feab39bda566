import { GripVertical } from 'lucide-react';
import type { PointerEvent, ReactNode } from 'react';
import { useSlider } from './controls.ts';

interface CardProps {
  label: string;
  title: string;
  place: number;
  count: number;
  onMove: (place: number) => void;
}

function Card({ label, title, place, count, onMove }: CardProps): ReactNode {
  function placeAt({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
    return Math.floor((count * (clientX - left)) / width);
  }

  const text = `${place + 1} of ${count}`;
  const slider = useSlider({ label, value: place, count, text, valueAt: placeAt, onChange: onMove });
  return (
    <div className="order-card" style={{ width: `${100 / count}%`, translate: `${100 * place}%` }} {...slider}>
      <span className="row">
        <GripVertical aria-hidden /> {title}
      </span>
    </div>
  );
}

interface OrderCardsProps {
  /** What a card's place means, such as "Turn of". */
  label: string;
  titles: string[];
  /** Indices into `titles`, from the left. */
  order: number[];
  onChange: (order: number[]) => void;
}

/** Cards keep their order in the page and only slide, so that neither the focus nor a drag is lost. */
export function OrderCards({ label, titles, order, onChange }: OrderCardsProps): ReactNode {
  return (
    <div className="order-cards grow">
      {titles.map((title, card) => (
        <Card
          key={title}
          label={`${label} ${title.toLowerCase()}`}
          title={title}
          place={order.indexOf(card)}
          count={order.length}
          onMove={(place) => onChange(order.filter((other) => other !== card).toSpliced(place, 0, card))}
        />
      ))}
    </div>
  );
}
