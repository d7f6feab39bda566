import { Flame } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { counted, digits } from '../../../core/words.ts';
import { findHotSpots, type HotSpot } from '../../../problems/grid/view/hot-spots.ts';
import { type GridPicture, usageIn } from '../../../problems/grid/view/picture.ts';
import { isStack } from '../../../problems/grid/view/runs.ts';
import { layerColour } from '../../../render/palette.ts';
import { Swatch } from '../controls/badge.tsx';
import { Menu } from '../controls/menu.tsx';
import { layerName } from '../format.ts';
import './inspect.css';

function SpotButton({
  spot: { x, y, layer, used, capacity, price, gcells },
  names,
  onClick,
}: {
  spot: HotSpot;
  names?: readonly string[];
  onClick: () => void;
}): ReactNode {
  return (
    <button type="button" className="list-button" onClick={onClick}>
      <Swatch color={layerColour(layer)} />
      {layerName(layer, names)}
      <span className="grow soft">
        ({Math.floor(x)}, {Math.floor(y)}){gcells > 1 && `, ${digits(gcells)} GCells`}
      </span>
      <span className={used > capacity ? 'bad' : undefined}>
        {price === undefined ? `${digits(used)} of ${counted(capacity, 'track')}` : `${price.toFixed(1)} vias`}
      </span>
    </button>
  );
}

interface HotSpotMenuProps {
  picture: GridPicture;
  onChoose: (spot: HotSpot) => void;
}

/** They are sought only once the menu opens, which on a large chip takes a tenth of a second. */
function HotSpotList({ picture, onChoose }: HotSpotMenuProps): ReactNode {
  const spots = useMemo(() => findHotSpots(picture.grid, usageIn(picture), picture.prices), [picture]);
  return (
    <>
      <p className="hot-spots-title note">
        {spots.some(({ price }) => price) ? 'By the price of a track' : 'The fullest places'}, overflow first
      </p>
      <ul className="hot-spots numeric" aria-label="Hot spots">
        {spots.map((spot) => (
          <li key={spot.edge}>
            <SpotButton spot={spot} names={picture.chip?.layerNames} onClick={() => onChoose(spot)} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function HotSpotMenu({ picture, onChoose }: HotSpotMenuProps): ReactNode {
  return (
    <Menu
      icon={Flame}
      label="Hot spots"
      disabled={picture.route.from.every((_, segment) => isStack(picture.grid, picture.route, segment))}
    >
      {(close) => (
        <HotSpotList
          picture={picture}
          onChoose={(spot) => {
            close();
            onChoose(spot);
          }}
        />
      )}
    </Menu>
  );
}
