import { readdirSync, readFileSync } from 'node:fs';
import { read } from '../../src/run/read.ts';
import { openSta, unzipped } from './opensta.ts';
import { dataFile, dataPath } from './shared-data.ts';

/** Each with its SDC, and the names of its references for the case that the SDC asks for. */
export const timedBundles = [
  { bundle: 'gcd_nangate45', sdc: 'gcd.sdc', nowire: 'nowire_ideal' },
  { bundle: 'gcd_nangate45_congested', sdc: 'gcd.sdc', nowire: 'nowire_ideal' },
  { bundle: 'gcd_nangate45_routed', sdc: 'gcd.sdc', nowire: 'nowire_ideal', dmp: 'spef_ideal_dmp' },
  { bundle: 'gcd_sky130hd', sdc: 'gcd.sdc', nowire: 'nowire_propagated', dmp: 'spef_propagated_dmp' },
  { bundle: 'aes_nangate45', sdc: 'aes.sdc', nowire: 'nowire_ideal' },
  { bundle: 'ibex_nangate45', sdc: 'ibex.sdc', nowire: 'nowire_ideal' },
  { bundle: 'ledctl_sky130hd', sdc: 'ledctl.sdc', nowire: 'nowire_propagated', dmp: 'spef_propagated_dmp' },
  { bundle: 'ledctl_sky130hd', sdc: 'simple.sdc', nowire: 'simple_nowire_ideal', dmp: 'simple_spef_ideal_dmp' },
];

export function bundleFiles({ bundle, sdc }) {
  const filesIn = (folder, pattern) =>
    readdirSync(dataPath(`lefdef/${folder}`))
      .filter((name) => pattern.test(name))
      .map((name) => dataFile(`lefdef/${folder}/${name}`));
  const technology = bundle.includes('sky130hd') ? 'sky130hd' : 'nangate45';
  return [
    ...filesIn(technology, /lef|lib|csv/),
    ...filesIn(bundle, /\.(def|spef)/),
    dataFile(`lefdef/${bundle}/${sdc}`),
  ];
}

export const readBundle = (entry) => read(bundleFiles(entry));

/** A bundle as OpenSTA reads it, without the library's wire-load model. */
export function staFiles({ bundle, sdc }) {
  const technology = bundle.includes('sky130hd') ? 'sky130hd' : 'nangate45';
  const library = readdirSync(dataPath(`lefdef/${technology}`)).find((name) => name.endsWith('.lib.gz'));
  const verilog = unzipped(`lefdef/${bundle}/reference/netlist.v.gz`);
  return {
    liberty: unzipped(`lefdef/${technology}/${library}`).replace(/^\s*default_wire_load\s.*$/m, ''),
    verilog,
    sdc: dataFile(`lefdef/${bundle}/${sdc}`).bytes,
    top: /^module (\w+)/m.exec(verilog)[1],
  };
}

/** The largest difference of a hold slack from OpenSTA's without wires; NaN if only one of them has an endpoint. */
export function holdDeviationPs({ hold }, entry) {
  const { slacks } = openSta({ ...staFiles(entry), side: 'min' });
  const differences = hold.endpoints.map(({ name, slackPs }) => Math.abs(slackPs - slacks[name]));
  return differences.length === Object.keys(slacks).length ? Math.max(...differences) : Number.NaN;
}

/** The largest difference from OpenSTA's slacks, in ps and as a share of the arrival, and the endpoints only one has. */
export function deviation({ endpoints }, bundle, reference) {
  const [, ...rows] = readFileSync(dataPath(`lefdef/${bundle}/reference/${reference}.csv`), 'utf8')
    .trim()
    .split('\n');
  const ours = new Map(endpoints.map(({ name, slackPs }) => [name, slackPs]));
  const found = { ps: 0, share: 0, unmatched: [] };
  for (const [name, , , arrivalNs, slackNs] of rows.map((row) => row.split(','))) {
    const ps = Math.abs(ours.get(name) - 1000 * slackNs);
    if (!ours.delete(name)) found.unmatched.push(name);
    else Object.assign(found, { ps: Math.max(found.ps, ps), share: Math.max(found.share, ps / (1000 * arrivalNs)) });
  }
  return { ...found, unmatched: [...found.unmatched, ...ours.keys()] };
}
