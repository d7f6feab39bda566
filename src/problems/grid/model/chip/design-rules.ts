/** The geometric rules of a LEF's layers: in microns as they are read, and in a DEF's units after `scaledRules`. */

type Range = [from: number, to: number];

/** An entry of a spacing table, or a SPACING statement. It binds two shapes whose widths lie one in each range. */
export interface SpacingRule {
  spacing: number;
  widths: [Range, Range];
  /** They must run side by side for at least this length. */
  run: number;
}

/** An edge shorter than `width` needs `spacing` ahead of it, and for `within` to each side. */
export interface EndOfLineRule {
  spacing: number;
  width: number;
  within: number;
  /** It then holds only where one side, or both, has metal closer than `spacing`, up to `within` behind the end. */
  parallel?: { spacing: number; within: number; bothSides: boolean };
}

export interface CutSpacingRule {
  spacing: number;
  isCentreToCentre: boolean;
  /** It then holds only for a cut with at least `cuts` others closer than `within`. */
  adjacent?: { cuts: number; within: number };
}

/** Metal of at least `width` overhangs a cut by the one length on two opposite sides, and by the other on the rest. */
export interface EnclosureRule {
  overhangs: [number, number];
  width: number;
}

export interface DesignRules {
  /** Empty where the LEF states no spacing. */
  spacings: SpacingRule[];
  /** The least area of a piece of metal; 0 if not stated. */
  area: number;
  endsOfLine: EndOfLineRule[];
  /** These two are of the cut layer above. Of the enclosures for a width, meeting one is enough. */
  cutSpacings: CutSpacingRule[];
  enclosures: { below: EnclosureRule[]; above: EnclosureRule[] };
  /** The keywords of the geometric rules that the layer and the cut above it have besides, such as MINSTEP. */
  unread: string[];
}

export function noRules(): DesignRules {
  return { spacings: [], area: 0, endsOfLine: [], cutSpacings: [], enclosures: { below: [], above: [] }, unread: [] };
}

function isWithin([from, to]: Range, width: number): boolean {
  return width >= from && width <= to;
}

/**
 * The space that two shapes on a layer need between them. A shape's width is its shorter side, and `run` the length
 * for which they face each other, which is negative for two that lie corner to corner.
 */
export function spacingBetween({ spacings }: DesignRules, width: number, otherWidth: number, run = Infinity): number {
  let most = 0;
  for (const rule of spacings) {
    if (rule.spacing <= most || run < rule.run) continue;
    const [one, other] = rule.widths;
    if ((isWithin(one, width) && isWithin(other, otherWidth)) || (isWithin(one, otherWidth) && isWithin(other, width)))
      most = rule.spacing;
  }
  return most;
}

export function scaledRules(rules: DesignRules, unitsPerMicron: number): DesignRules {
  const units = (microns: number): number => Math.round(microns * unitsPerMicron);
  // The ends of ranges lie a hair beside whole units, which rounding would undo.
  const range = ([from, to]: Range): Range => [from * unitsPerMicron, to * unitsPerMicron];
  const enclosure = ({ overhangs: [one, other], width }: EnclosureRule): EnclosureRule => ({
    overhangs: [units(one), units(other)],
    width: units(width),
  });
  return {
    spacings: rules.spacings.map(({ spacing, widths, run }) => ({
      spacing: units(spacing),
      widths: [range(widths[0]), range(widths[1])],
      run: run * unitsPerMicron,
    })),
    area: units(rules.area * unitsPerMicron),
    endsOfLine: rules.endsOfLine.map(({ spacing, width, within, parallel }) => ({
      spacing: units(spacing),
      width: units(width),
      within: units(within),
      parallel: parallel && { ...parallel, spacing: units(parallel.spacing), within: units(parallel.within) },
    })),
    cutSpacings: rules.cutSpacings.map(({ spacing, isCentreToCentre, adjacent }) => ({
      spacing: units(spacing),
      isCentreToCentre,
      adjacent: adjacent && { ...adjacent, within: units(adjacent.within) },
    })),
    enclosures: { below: rules.enclosures.below.map(enclosure), above: rules.enclosures.above.map(enclosure) },
    unread: rules.unread,
  };
}
