// Builds the clinic with each bundler, and takes this machine's paths out of the stats.
// Usage: (cd .tools && npm ci) && node sample-stats/rebuild.cjs
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const app = path.join(__dirname, 'clinic');
const tools = path.join(__dirname, '..', '.tools');

for (const bundler of ['webpack', 'rspack', 'esbuild']) {
  execFileSync(process.execPath, [path.join(tools, 'bundle.cjs'), bundler, app], { stdio: 'inherit' });
  const stats = path.join(app, 'dist', bundler, 'stats.json');
  fs.writeFileSync(stats, fs.readFileSync(stats, 'utf8').replaceAll(app, '/project').replaceAll(tools, '/project'));
}
