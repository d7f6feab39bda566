/** What an example is for. The gallery has a group for each, in this order. */
export const PURPOSES = {
  chip: 'Assign a chip’s layers',
  vias: 'Remove vias from a board or channel',
  route: 'Route from the pins',
  place: 'Move a chip’s cells',
  idea: 'See one idea at a time',
  scale: 'Try it at scale',
};

export type Purpose = keyof typeof PURPOSES;
