import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { dataFile } from './shared-data.ts';

export const hasOpenSta = !spawnSync('sta', ['-version']).error;

export const unzipped = (name) => gunzipSync(dataFile(name).bytes).toString();
/** Without its wire-load model, which would give the nets capacitance. */
export const nangateLiberty = () => unzipped('lefdef/nangate45/typ.lib.gz').replace(/^\s*default_wire_load\s.*$/m, '');

/** Runs a script in a folder that holds these files. Returns all that OpenSTA prints, and its seconds. */
export function runSta(files, script) {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-sta-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'run.tcl': `${script}\nexit\n` }))
      writeFileSync(join(folder, name), text);
    const start = performance.now();
    const { stdout, stderr, signal } = spawnSync('sta', ['-no_splash', '-no_init', 'run.tcl'], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1e8,
      timeout: 120_000,
    });
    return { text: `${stdout}${stderr}${signal ?? ''}`, seconds: (performance.now() - start) / 1000 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The command that lists endpoints. `side` is `max` for setup, or `min` for hold. */
export const slackReport = (side, paths = '') =>
  `report_checks -path_delay ${side} ${paths} -format end -group_count 100000 -digits 6`;

/** Each endpoint's least slack in such lists. */
export function reportedSlacks(text, psPerUnit = 1) {
  const slacks = {};
  for (const [, name, slack] of text.matchAll(/^(\S+) \(\S+\)\s+\S+\s+\S+\s+(\S+) \((?:MET|VIOLATED)\)/gm))
    slacks[name] = Math.min(slacks[name] ?? Infinity, psPerUnit * slack);
  return slacks;
}

/** Times a design in ns, without wires unless given a SPEF. Returns the seconds, the warnings, and the slacks in ps. */
export function openSta({ liberty, verilog, sdc, top, spef, side = 'max' }) {
  const { text, seconds } = runSta(
    { 'cells.lib': liberty, 'top.v': verilog, 'top.sdc': sdc, 'top.spef': spef ?? '' },
    `read_liberty cells.lib; read_verilog top.v; link_design ${top}; read_sdc top.sdc
    ${spef ? 'read_spef top.spef' : 'sta::set_delay_calculator lumped_cap'}
    ${slackReport(side)}`,
  );
  const slacks = reportedSlacks(text, 1000);
  if (Object.keys(slacks).length === 0) throw new Error(`OpenSTA gave no slacks:\n${text}`);
  return { seconds, slacks, warnings: text.match(/^(Warning|Error).*/gm) ?? [] };
}
