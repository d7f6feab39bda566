function commonStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Sorts the files of several designs: each companion, such as a route, joins the design whose name begins most like its own. */
export function groupFiles<Named extends { name: string }>(
  files: Named[],
  isCompanion: (file: Named) => boolean,
): Named[][] {
  const groups = files.filter((file) => !isCompanion(file)).map((design) => [design]);
  const companions = files.filter(isCompanion);
  // The reader will say that their design is missing.
  if (groups.length === 0) return companions.map((companion) => [companion]);
  for (const companion of companions) {
    const likeness = ([design]: Named[]): number => commonStart(design.name, companion.name);
    groups.reduce((best, group) => (likeness(group) > likeness(best) ? group : best)).push(companion);
  }
  return groups;
}
