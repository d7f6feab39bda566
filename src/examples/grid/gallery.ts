import type { GridDesign } from '../../problems/design.ts';
import { generateChip } from './generate-chip.ts';
import { gridListing, type ListedGridExample } from './listing.ts';

export interface GridExample extends ListedGridExample {
  build(): GridDesign;
}

export const gridExamples: readonly GridExample[] = gridListing.map((listed) => ({
  ...listed,
  build: () => generateChip({ ...listed.options, name: listed.title }),
}));
