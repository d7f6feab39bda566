import { read } from '../../src/run/read.ts';

/** Five layers, the odd ones horizontal, with a track per micron. Tiles are 10 microns wide. */
const layer = (n) => `LAYER m${n}
  TYPE ROUTING ;
  DIRECTION ${n % 2 ? 'HORIZONTAL' : 'VERTICAL'} ;
  PITCH 1 ;
  WIDTH 0.4 ;
  SPACING 0.3 ;
  THICKNESS 0.5 ;
  RESISTANCE RPERSQ 0.2 ;
  CAPACITANCE CPERSQDIST 5e-5 ;
  EDGECAPACITANCE 4e-5 ;
END m${n}
${n < 5 ? `LAYER v${n}\n  TYPE CUT ;\n  RESISTANCE ${n} ;\nEND v${n}` : ''}
`;

const via = (name, layers) =>
  `VIA ${name} DEFAULT\n${layers.map((on) => `  LAYER ${on} ;\n  RECT -0.2 -0.2 0.2 0.2 ;\n`).join('')}END ${name}\n`;

export const techLef = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
${[1, 2, 3, 4, 5].map(layer).join('')}${via('via12', ['m1', 'v1', 'm2'])}${via('via23', ['m3', 'm2', 'v2'])}END LIBRARY
`;

const pin = (name, direction, rect) =>
  `  PIN ${name}\n    DIRECTION ${direction} ;\n    PORT\n      LAYER m1 ;\n      RECT ${rect} ;\n    END\n  END ${name}\n`;

export const cellsLef = `VERSION 5.8 ;
MACRO BUF
  CLASS CORE ;
  SIZE 4 BY 2 ;
${pin('A', 'INPUT', '0.3 0.3 0.7 0.7')}${pin('Y', 'OUTPUT', '3.3 0.3 3.7 0.7')}END BUF
MACRO RAM
  CLASS BLOCK ;
  SIZE 8 BY 4 ;
  OBS
    LAYER m3 ;
    RECT 0 0 8 4 ;
  END
END RAM
END LIBRARY
`;

const section = (name, items) =>
  `${name} ${items.length} ;\n${items.map((item) => `- ${item} ;\n`).join('')}END ${name}\n`;

export const GCELLS = 'GCELLGRID X 0 DO 4 STEP 10000 ;\nGCELLGRID Y 0 DO 4 STEP 10000 ;';

/** `ports` maps a name to "x y layer". */
export function defText({
  units = 1000,
  die = '( 0 0 ) ( 40000 40000 )',
  head = GCELLS,
  components = [],
  ports = { a: '5000 5000 m1', b: '35000 25000 m1' },
  blockages = [],
  special = [],
  nets = ['n ( PIN a ) ( PIN b )'],
} = {}) {
  const pins = Object.entries(ports).map(([name, place]) => {
    const [x, y, on] = place.split(' ');
    return `${name} + NET ${name} + DIRECTION INPUT + LAYER ${on} ( -10 -10 ) ( 10 10 ) + PLACED ( ${x} ${y} ) N`;
  });
  const sections = { COMPONENTS: components, PINS: pins, BLOCKAGES: blockages, SPECIALNETS: special, NETS: nets };
  const body = Object.entries(sections).map(([name, items]) => section(name, items));
  return `VERSION 5.8 ;\nDESIGN top ;\nUNITS DISTANCE MICRONS ${units} ;\nDIEAREA ${die} ;\n${head}\n${body.join('')}END DESIGN\n`;
}

/** Each rectangle is "left bottom right top layer", in tiles, its last ones included. */
export function guideText(nets) {
  const rectangle = (text) => {
    const [left, bottom, right, top, on] = text.split(' ');
    return `${[+left, +bottom, +right + 1, +top + 1].map((tiles) => tiles * 10000).join(' ')} ${on}\n`;
  };
  return Object.entries(nets)
    .map(([name, rectangles]) => `${name}\n(\n${rectangles.map(rectangle).join('')})\n`)
    .join('');
}

/** For the default design: three tile edges east on m1, two north on m2, and two vias. */
export const lGuide = guideText({ n: ['0 0 3 0 m1', '3 0 3 2 m2', '3 2 3 2 m1'] });

export function filesOf(texts) {
  return Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
}

export function readChip(def, more = {}) {
  return read(filesOf({ 'tech.lef': techLef, 'cells.lef': cellsLef, 'top.def': defText(def), ...more }));
}
