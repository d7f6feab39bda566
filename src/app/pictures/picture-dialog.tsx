import { Image, PenTool } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { create } from 'zustand';
import { scoreText } from '../../core/figures.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../core/settings.ts';
import { plainSymbols } from '../../core/symbols.ts';
import { PALETTES } from '../../render/palette.ts';
import type { Theme } from '../../render/types.ts';
import { useExplore } from '../explore/explore-store.ts';
import { SettingsForm } from '../shared/algorithm/settings-form.tsx';
import { Button } from '../shared/controls/button.tsx';
import { Dialog } from '../shared/controls/dialog.tsx';
import { download } from '../shared/download.ts';
import { useTheme } from '../shared/theme.ts';
import type { Tab } from '../shell/tabs.ts';
import { useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { type Slide, slideCanvas, slidePng, slideSvg } from './slide.ts';
import './pictures.css';

const side = { type: 'integer', min: 200, max: 4096, help: 'In pixels.', shownWith: ['size', 'other'] } as const;

const SPECS = {
  size: {
    type: 'choice',
    choices: ['1920 × 1080', '3840 × 2160', '1600 × 1200', '1200 × 1200', 'other'],
    default: '1920 × 1080',
    label: 'Size',
    help: 'In pixels.',
  },
  width: { ...side, default: 1920, label: 'Width' },
  height: { ...side, default: 1080, label: 'Height' },
  ground: {
    type: 'choice',
    choices: ['white', 'dark', 'clear'],
    default: 'white',
    label: 'Ground',
    help: 'A clear picture has the colours of the page’s theme.',
  },
  legend: { type: 'switch', default: true, label: 'Legend', help: 'What the colours mean.' },
} as const satisfies SettingSpecs;

const PREVIEW_AREA = 640 * 360;

/** The pictures of one talk should match, so the choices outlast the dialog. */
const useChoices = create<Settings>(() => ({}));

function captionFor(tab: Tab): string {
  const { design, assessment } = useDesign.getState();
  if (!showsDesign(tab.id) || !design) return '';
  if (tab.id !== 'explore') return design.name;
  const { solution, showing, step } = useExplore.getState();
  if (solution?.trace && step !== null) return plainSymbols(solution.trace.steps[step - 1]?.caption ?? design.name);
  const { before, after } = solution && showing !== 'input' ? solution.report : { ...assessment?.report, after: null };
  const method = design.algorithms.find(({ id }) => id === solution?.report.algorithm)?.name;
  const figures = [before && `${scoreText(before)} in the input`, after && `${scoreText(after)} by ${method}`];
  return [design.name, figures.filter(Boolean).join(', ')].filter(Boolean).join(': ');
}

function slideOf(choices: Settings, caption: string, pageTheme: Theme): Slide {
  const { size, ground, legend, ...own } = resolveSettings(SPECS, choices);
  const [width, height] = size === 'other' ? [own.width, own.height] : size.split(' × ').map(Number);
  const look = {
    white: { theme: 'light', ground: '#ffffff' },
    dark: { theme: 'dark', ground: PALETTES.dark.background },
    clear: { theme: pageTheme, ground: null },
  } as const;
  return { width, height, ...look[ground], hasLegend: legend, caption };
}

function Preview({ slide }: { slide: Slide }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const scale = devicePixelRatio * Math.sqrt(PREVIEW_AREA / (slide.width * slide.height));
    const small = { ...slide, width: Math.round(scale * slide.width), height: Math.round(scale * slide.height) };
    // Not within React's own work, since a picture in the other theme renders the page again.
    const timer = setTimeout(() =>
      slideCanvas(small).then(
        (canvas) => box.current?.replaceChildren(canvas),
        (error) => box.current?.replaceChildren(error.message),
      ),
    );
    return () => clearTimeout(timer);
  }, [slide]);
  return <div className="picture-preview" role="img" aria-label="Preview" ref={box} />;
}

export function PictureDialog({ tab, onClose }: { tab: Tab; onClose: () => void }): ReactNode {
  const choices = useChoices();
  const theme = useTheme();
  const design = useDesign((state) => (showsDesign(tab.id) ? state.design : null));
  const [caption, setCaption] = useState(() => captionFor(tab));
  // Legends and pane titles hold figures too, so a generated design says what it is under any caption.
  const marked = design?.synthetic ? `${caption} (synthetic)` : caption;
  const slide = useMemo(() => slideOf(choices, marked, theme), [choices, marked, theme]);
  const save = (extension: string, make: (slide: Slide) => Promise<BlobPart>): Promise<void> =>
    make(slide).then((file) => download(`${design?.name ?? tab.id}.${extension}`, file), reportError);
  const captionSpec = {
    type: 'text',
    format: 'any text',
    default: '',
    label: 'Caption',
    help: 'Under the picture.',
  } as const;
  return (
    <Dialog title="Save a picture" onClose={onClose}>
      <div className="picture-dialog">
        <Preview slide={slide} />
        <div className="stack">
          <SettingsForm specs={SPECS} values={choices} onChange={(values) => useChoices.setState(values, true)} />
          <SettingsForm
            specs={{ caption: captionSpec }}
            values={{ caption }}
            onChange={(values) => setCaption(String(values.caption ?? ''))}
          />
          <form method="dialog" className="row">
            <Button type="submit" look="primary" icon={Image} onClick={() => save('png', slidePng)}>
              Save PNG
            </Button>
            <Button type="submit" icon={PenTool} onClick={() => save('svg', slideSvg)}>
              Save SVG
            </Button>
          </form>
        </div>
      </div>
    </Dialog>
  );
}
