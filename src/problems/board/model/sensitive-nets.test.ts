import { describe, expect, test } from 'vitest';
import { boardDesign, hopping, pour, row, solveParts, track, via } from '../../../../test/support/boards.ts';
import { sensitiveNets } from './sensitive-nets.ts';

// All boards here are synthetic.
const viasOf = async (...args) => (await solveParts(...args)).vias;
const hop = hopping(1, 'F', row(0, 0, 3, 7, 10));

describe('nets that are components', () => {
  test.for([
    ['/radio/RF_IN', 'impedance'],
    ['Net-(AE1-Pad1)', 'impedance'],
    ['/AC_L', 'mains'],
    ['230V', 'mains'],
    ['RF_CSN', undefined],
    ['/RF/SDA', undefined],
    ['DAC_L', undefined],
    ['+12V', undefined],
  ])('%s is taken for %s', async ([name, reason]) => {
    expect((await solveParts([hop], {}, { names: [name] })).reasons[0]).toBe(reason);
  });

  test.for([
    ['R1', '0.01', 'shunt'],
    ['R1', '5mOhm', 'shunt'],
    ['R1', '1M', undefined],
    ['J1', 'Conn_Coaxial', 'impedance'],
    ['D1', 'D_SMA', undefined],
  ])('a net at %s of value %s is taken for %s', async ([reference, value, reason]) => {
    const named = hop.replace(
      '"P0_0" (at 0 0) (layer "F.SilkS"))',
      `"${reference}" (at 0 0) (layer "F.SilkS")) (fp_text value "${value}" (at 0 0) (layer "F.Fab"))`,
    );
    expect((await solveParts([named])).reasons[0]).toBe(reason);
  });

  test('nothing moves into the creepage distance of mains, or the field of an antenna feed', async () => {
    const beside = (name, y) => viasOf([hop, hopping(2, 'F', row(y, 0, 10))], {}, { names: ['a', name] });
    expect(await Promise.all([beside('LIVE', 5), beside('LIVE', 8), beside('ANT', 0.95), beside('ANT', 5)])).toEqual([
      2, 0, 2, 0,
    ]);
  });
});

/** The reasons by net, on a board of parts such as 'R1 10k a b', each in a row of pins `pitch` apart. */
async function reasonsOf(lines, { pitch = 5, extra = [] } = {}) {
  const parts = lines.map((line) => line.split(' '));
  const names = [...new Set(parts.flatMap((words) => words.slice(2)))];
  const footprints = parts.map(([reference, value, ...nets], y) => {
    const pads = nets.map((net, i) => {
      const place = `(at ${i * pitch} 0) (size 1.6 1.6) (drill 1)`;
      return `(pad "${i + 1}" thru_hole circle ${place} (layers *.Cu) (net ${names.indexOf(net) + 1}))`;
    });
    const texts = `(fp_text reference "${reference}" (at 0 0) (layer "F.SilkS")) (fp_text value "${value}" (at 0 0) (layer "F.Fab"))`;
    return `(footprint "x" (layer "F.Cu") (at 0 ${10 * y}) ${texts} ${pads.join(' ')})`;
  });
  const { board } = (await boardDesign([...footprints, ...extra], { names })).boardFile;
  return sensitiveNets(board)
    .flatMap((reason, net) => (reason ? `${board.netNames[net]}:${reason}` : []))
    .join(' ');
}
const all = (reason, nets) => nets.replace(/\S+/g, `$&:${reason}`);

describe('mains without a telling name', () => {
  const relay = ['K1 G5LE +5V coil a b', 'Q1 BC337 coil base GND', 'J1 Load a b'];

  test.for([
    ['a module', ['PS1 HLK-PM01 a b out GND', 'F1 1A a c', 'J1 In c b', 'U1 LM1117 out GND +3V3'], 'a b c'],
    ['a triac', ['Q1 BT136 a b g', 'R1 360 g c', 'U1 MOC3021 led GND c a', 'R2 220 led +5V'], 'a b g c'],
    ['a varistor', ['RV1 S10K275 a b', 'D1 DB107 a b c d', 'U1 PC817 c d e f', 'C1 Y2 a PE'], 'a b c d'],
    ['a relay', relay, 'a b'],
    ['a transformer', ['T1 Trafo a b c d', 'J1 In a b', 'D1 DB107 c d +12V GND'], 'a b'],
    ['a terminal', ['J1 230V a b PE', 'R1 1M a c'], 'a b c'],
    ['an optotriac', ['U1 MOC3021 led GND a b', 'J1 Out a b', 'R1 1M a c', 'C1 1n c GND'], 'a b c'],
    ['a low-voltage fuse', ['J1 In a GND', 'F1 1A a b', 'U1 7805 b GND +5V'], ''],
  ])('is followed from %s', async ([, parts, nets]) => {
    expect(await reasonsOf(parts)).toBe(all('mains', nets));
  });

  test('a signal relay switches none', async () => {
    expect(await reasonsOf(relay, { pitch: 2.54 })).toBe('');
  });

  test('is known by a ground that keeps away from its terminals', async () => {
    const from = (y) => reasonsOf(['J1 In a b', 'U1 X a b GND c'], { extra: [pour(3, 'B', [-5, y], [30, 40])] });
    expect([await from(16), await from(8)]).toEqual(['a:mains b:mains', '']);
  });

  test('nothing moves beside a live pour, or under live copper on the next of four layers', async () => {
    const names = ['a', 'LIVE'];
    const beside = (y) => viasOf([hop, pour(2, 'F', [0, y], [10, 20])], {}, { names });
    const under = (layer) => {
      const live = track(2, layer, row(0, 4, 6));
      return viasOf([hop, live], { 'via-sites': 'existing' }, { names, fourLayers: true });
    };
    expect([await beside(4), await beside(8), await under('In1'), await under('In2')]).toEqual([2, 0, 2, 0]);
  });
});

test('a radio path is followed through its matching parts, as far as the chip', async () => {
  const parts = ['J1 SMA a GND', 'R1 0R a b', 'C1 1p b GND', 'L1 3n3 b c', 'FL1 2450BM c d e GND', 'L2 10n d VDD'];
  expect(await reasonsOf([...parts, 'R2 10k c bias', 'U1 Radio d e f g GND VDD'])).toBe(all('impedance', 'a b c d e'));
});

describe('a shunt', () => {
  test.for([
    ['0.1', true],
    ['R010', true],
    ['0R22', true],
    ['100m', true],
    ['0R', false],
    ['R', false],
    ['0.1k', false],
    ['4R7', false],
  ])('of value %s is one: %s', async ([value, isShunt]) => {
    expect(await reasonsOf([`R1 ${value} a GND`])).toBe(isShunt ? 'a:shunt' : '');
  });

  test('keeps its sense leads behind their filters, and no other branch', async () => {
    const parts = ['R1 0.01 a GND', 'R2 10 a p', 'R3 10 GND n', 'R4 470 GND led', 'U1 INA181 p n led +5V GND'];
    expect(await reasonsOf(parts)).toBe(all('shunt', 'a p n'));
  });
});

describe('a coil', () => {
  const spiral = (turns, size = 10) =>
    Array.from({ length: 4 * turns + 1 }, (_, i) => {
      const reach = size - i / 8;
      return [i % 4 < 2 ? reach : -reach, (i + 1) % 4 < 2 ? reach : -reach];
    });
  const shapeOf = (...extra) => reasonsOf(['P1 x a'], { extra });
  const points = spiral(3, 4);
  const legs = (draw) => points.slice(1).map((end, i) => draw(points[i], end));

  test.for([
    ['with imprecise ends', legs(([x, y], end) => track(1, 'F', [[x + 0.05, y], end]))],
    ['with a tap at each corner', legs((at, end) => track(1, 'F', [[at[0] + 0.3, at[1] + 0.3], at, end]))],
    ['on two layers, one above the other', [track(1, 'F', points), via(1, points[12]), track(1, 'B', points)]],
    ['of one turn', [track(1, 'B', spiral(1))]],
  ])('is known %s', async ([, copper]) => {
    expect(await shapeOf(...copper)).toBe('a:coil');
  });

  test('is not a track that goes round three sides, or round a small part', async () => {
    const tracks = [spiral(1).slice(1), spiral(1, 3)].map((points) => shapeOf(track(1, 'F', points)));
    expect(await Promise.all(tracks)).toEqual(['', '']);
  });

  test('is known as copper in a footprint', async () => {
    const line = '(gr_line (start 0 0) (end 5 0) (layer "F.Cu") (width 0.3))';
    expect(await reasonsOf(['L1 2uH a b', 'R1 1k b c'], { extra: [line] })).toBe('a:coil b:coil');
  });
});
