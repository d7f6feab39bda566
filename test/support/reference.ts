/** The generated parts of docs/reference, each from the records that the program itself uses. */

import { createProgram } from '../../src/cli/program.ts';
import { RULES } from '../../src/cli/rules-text.ts';
import { FIGURES } from '../../src/core/figures.ts';
import { describeValues } from '../../src/core/settings.ts';
import { catalogue } from '../../src/problems/catalogue.ts';
import { anchorOf, filesIn, headingsOf, textOf } from './manual.ts';

const KINDS = {
  grid: { title: 'Grids', notes: ['grid', 'timing', 'routers'] },
  wires: { title: 'Wire geometry', notes: ['wires', 'published-wires'] },
  pins: { title: 'Pin lists', notes: ['routers'] },
  placement: { title: 'Placements', notes: ['placement'] },
  buses: { title: 'Buses', notes: ['buses'] },
  optics: { title: 'Optics', notes: ['optics'] },
};

const code = (text) => `\`${text}\``;
const prose = (text) => text.replaceAll('*', '\\*');
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

function table(columns, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return ['<!-- biome-ignore format: generated -->', ...[columns, columns.map(() => '-'), ...rows].map(line)].join(
    '\n',
  );
}

function settingsTable(title, specs) {
  const rows = Object.entries(specs).map(([key, spec]) => [
    code(key),
    spec.choices?.map(code).join(', ') ?? prose(describeValues(spec).replaceAll(' | ', ', ')),
    (spec.default ?? '') === '' ? '' : code(spec.default),
    prose(spec.help),
  ]);
  return table([title, 'Values', 'Default', 'Meaning'], rows);
}

function commandBlocks(command) {
  const flags = command.options.map(({ flags, defaultValue, description, mandatory }) => [
    code(flags),
    mandatory ? 'required' : defaultValue === undefined ? '' : code(defaultValue),
    description,
  ]);
  return [
    `## ${code(command.name())}`,
    code(`viaduct ${command.name()} ${command.usage()}`),
    sentence(command.description()),
    table(['Flag', 'Default', 'Meaning'], flags),
  ];
}

/** An algorithm's note is under the first heading that names it. */
function noteOn(kind, id) {
  for (const page of KINDS[kind].notes) {
    const heading = headingsOf(`docs/methods/${page}.md`).find((text) => text.includes(code(id)));
    if (heading) return `../methods/${page}.md#${anchorOf(heading)}`;
  }
  throw new Error(`No heading names ${code(id)} in docs/methods: ${KINDS[kind].notes.join(', ')}.`);
}

function algorithmBlocks({ kind, id, name, summary, citation, needs, guarantee, sensitivity, movesWires, options }) {
  const facts = [
    `Source: ${citation ?? 'Viaduct’s own'}. [Method note](${noteOn(kind, id)}).`,
    needs.length > 0 && `Needs: ${needs.join('; ')}.`,
    `Guarantee: ${prose(guarantee)}`,
    sensitivity && prose(sensitivity),
    movesWires && 'It may move wires.',
  ];
  return [
    `### ${code(id)}: ${prose(name)}`,
    prose(summary),
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n'),
    ...(Object.keys(options).length > 0 ? [settingsTable('Option', options)] : []),
  ];
}

/** Types leave nothing behind at run time, so the fields and their comments are read from the source. */
function reportFields() {
  const [body] = filesIn('src', /\.ts$/).flatMap(
    (path) => textOf(path).match(/^export interface Report\b[\s\S]*?^}/m) ?? [],
  );
  return [...body.matchAll(/(?:^ {2}\/\*\* (.+) \*\/\n)?^ {2}(\w+)\??:/gm)].map(([, comment, field]) => {
    if (!comment) throw new Error(`The report's field ${field} needs a comment of one line.`);
    return [code(field), comment];
  });
}

const BLOCKS = {
  commands: () => createProgram().commands.flatMap(commandBlocks),
  rules: () => Object.entries(RULES).flatMap(([design, specs]) => [`## For ${design}`, settingsTable('Rule', specs)]),
  algorithms: () =>
    Object.entries(KINDS).flatMap(([kind, { title }]) => [
      `## ${title} (${code(kind)})`,
      ...catalogue.filter((algorithm) => algorithm.kind === kind).flatMap(algorithmBlocks),
    ]),
  report: () => [table(['Field', 'Meaning'], reportFields())],
  figures: () => [
    table(
      ['Figure', 'Label', 'Kind', 'Unit', 'Meaning'],
      FIGURES.map(({ key, label, on, unit, help }) => [code(key), label, on.join(', '), unit ?? '', help]),
    ),
  ],
};

/** The page, with all that lies between `<!-- generated: NAME -->` and `<!-- /generated -->` made anew. */
export function regenerated(page) {
  return page.replace(/(<!-- generated: (\w+) -->)[\s\S]*?(<!-- \/generated -->)/g, (_, start, name, end) =>
    [start, ...BLOCKS[name](), end].join('\n\n'),
  );
}
