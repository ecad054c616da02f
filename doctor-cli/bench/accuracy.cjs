// Holds predicted savings against real rebuilds, and sizes found without source maps against those found with them.
// Usage: node accuracy.cjs FOLDER
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { build, doctor, folderArgument, prepare, withoutMaps } = require('./prepare.cjs');

const folder = folderArgument();
const packages = ['lodash', 'moment'];

/** @param {string} stats */
function analyse(stats) {
  const json = execFileSync(doctor, ['check', stats, '--format', 'json'], { maxBuffer: 1e9, encoding: 'utf8' });
  return JSON.parse(json).builds[0];
}

/** @param {string} dist */
function scriptBytes(dist) {
  const scripts = fs.readdirSync(dist).filter((name) => name.endsWith('.js'));
  return scripts.reduce((sum, name) => sum + fs.statSync(path.join(dist, name)).size, 0);
}

/** @type {(result: any, name: string) => any} */
const packageIn = (result, name) => result.packages.find((/** @type {any} */ one) => one.name === name);
/** @type {(measured: number, truth: number) => string} */
const error = (measured, truth) => `${((100 * (measured - truth)) / truth).toFixed(2)}%`;

for (const bundler of ['webpack', 'rspack', 'esbuild']) {
  const stats = prepare(folder, `medium-${bundler}`);
  const total = scriptBytes(path.dirname(stats));
  const mapped = analyse(stats);
  for (const name of packages) {
    build(folder, 'medium', bundler, '--without', name);
    const saved = total - scriptBytes(path.join(folder, 'out', 'changed'));
    const predicted = packageIn(mapped, name).retained.parsed;
    console.log(`${bundler} ${name}: predicted ${predicted}, rebuilt ${saved}, error ${error(predicted, saved)}`);
  }
  if (bundler === 'esbuild') continue;
  const bare = analyse(withoutMaps(stats));
  const attributed = bare.modules.reduce(
    (/** @type {number} */ sum, /** @type {any} */ one) => sum + one.size.parsed,
    0,
  );
  console.log(`${bundler} without maps: ${((100 * attributed) / total).toFixed(2)}% of script bytes attributed`);
  for (const name of [...packages, 'antd', 'echarts', 'zrender']) {
    const [found, truth] = [bare, mapped].map((result) => packageIn(result, name).size.parsed);
    console.log(`${bundler} ${name} without maps: ${found}, with them ${truth}, error ${error(found, truth)}`);
  }
}
