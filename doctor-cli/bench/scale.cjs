// Shows how time grows with the size of a build, within a 2 GB heap. The stats take 5 GB of disk.
// Usage: node scale.cjs FOLDER
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { generate } = require('./generate.cjs');
const { median } = require('./measure.cjs');
const { doctor, folderArgument } = require('./prepare.cjs');

const folder = path.join(folderArgument(), 'generated');
const ROUNDS = 3;
const LARGE = { modules: 17221, chunks: 20, entries: 1, importers: 7, ownShare: 0.2 };
const POLICY = {
  'entry-size-limit': { maxInitialSize: 1, maxTotalSize: 1 },
  'entry-growth-limit': { maxInitialGrowth: 0, maxTotalGrowth: 0 },
  'asset-size-limit': { maxSize: 1 },
  'restricted-packages': { packages: ['package-150', 'package-1500'] },
  'restricted-modules': { modules: ['**/file-1?000.js'] },
  'restricted-licenses': { deny: ['GPL-*'] },
  'no-module-deopts': {},
  'no-new-packages': {},
  'no-new-duplicates': {},
};

/** @param {string[]} args */
function run(...args) {
  const started = performance.now();
  const env = { ...process.env, DOCTOR_JAVA_OPTS: '-Xmx2g' };
  const { status, stderr } = spawnSync(doctor, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`doctor ${args.join(' ')} failed: ${stderr}`);
  return { millis: Math.round(performance.now() - started), stderr };
}

/** @type {(name: string, shape: import('./generate.cjs').Shape) => Record<string, number>} */
function timeOnce(name, shape) {
  const stats = generate(path.join(folder, `${name}.json`), shape);
  const base = path.join(folder, `${name}.snapshot`);
  if (!fs.existsSync(base)) {
    const earlier = generate(path.join(folder, 'earlier.json'), { ...shape, extra: -50 });
    run('snapshot', earlier, '-o', base);
    fs.rmSync(earlier);
  }
  const rules = Object.entries(POLICY).flatMap(([rule, options]) => ['--rule', `${rule}=${JSON.stringify(options)}`]);
  const all = run('check', stats, '--base', base, '--timing', ...rules);
  return {
    'stats, MB': Math.round(fs.statSync(stats).size / 1e6),
    check: run('check', stats).millis,
    analyze: run('analyze', stats).millis,
    diff: run('diff', base, stats).millis,
    'check with policy rules': all.millis,
    ...Object.fromEntries(
      [...all.stderr.matchAll(/^([\w-]+) +(\d+) ms$/gm)].map(([, rule, millis]) => [rule, Number(millis)]),
    ),
  };
}

/** @type {typeof timeOnce} */
function timeAll(name, shape) {
  const rounds = Array.from({ length: ROUNDS }, () => timeOnce(name, shape));
  return Object.fromEntries(Object.keys(rounds[0]).map((row) => [row, median(rounds.map((round) => round[row]))]));
}

const columns = {
  large: timeAll('large', LARGE),
  tenfold: timeAll('tenfold', { ...LARGE, modules: LARGE.modules * 10 }),
  chain: timeAll('chain', { modules: 100001, chunks: 1, entries: 1, importers: 1, ownShare: 0.5 }),
  'many chunks': timeAll('many-chunks', { modules: 30000, chunks: 5000, entries: 200, importers: 2, ownShare: 0.2 }),
};
console.log(`| ms | ${Object.keys(columns).join(' | ')} |`);
for (const row of Object.keys(columns.tenfold))
  console.log(
    `| ${row} | ${Object.values(columns)
      .map((column) => column[row])
      .join(' | ')} |`,
  );
