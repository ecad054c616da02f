// Times one run over a workspace of 20 apps against a run for each, and a history of 1,000 snapshots of the medium workload.
// Usage: node workspace.cjs FOLDER
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const { inTurns, show } = require('./measure.cjs');
const { doctor, folderArgument, prepare } = require('./prepare.cjs');

const APPS = 20;
const SNAPSHOTS = 1000;
const ROUNDS = 3;
const LIBRARIES = ['moment', 'lodash', 'rxjs', 'date-fns'];

const folder = folderArgument();
prepare(folder, 'medium-webpack');

/** @type {(file: string, content: string | Buffer) => void} */
function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Each app has React, one more library, stats and source maps. */
function timeApps() {
  const top = path.join(folder, 'workspace');
  write(path.join(top, 'package.json'), '{ "workspaces": ["apps/*"] }');
  for (let number = 0; number < APPS; number++) {
    const app = path.join(top, 'apps', `app-${number}`);
    write(path.join(app, 'package.json'), `{ "name": "app-${number}" }`);
    write(path.join(app, 'dist/index.html'), '<script src="/main.js"></script>');
    write(
      path.join(app, 'main.js'),
      `import * as dom from 'react-dom/client'; import * as kit from '${LIBRARIES[number % LIBRARIES.length]}'; window.app${number} = [dom, kit];`,
    );
    const flags = [
      '--bundle',
      '--minify',
      '--sourcemap',
      '--outdir=dist',
      '--metafile=dist/stats.json',
      '--log-level=error',
    ];
    execFileSync(path.join(folder, 'node_modules/.bin/esbuild'), ['main.js', ...flags], { cwd: app });
  }
  const each = ['sh', '-ec', 'for app in apps/*; do "$0" check "$app"; done', doctor];
  const [together, apart] = inTurns([[doctor, 'check'], each], top, ROUNDS);
  console.log(`| \`check\` of ${APPS} apps in one run | ${show(together)} |`);
  console.log(`| The same in ${APPS} runs | ${show(apart)} |`);
}

/** @param {string} workload */
function snapshotOf(workload) {
  const file = path.join(folder, `${workload}.snapshot`);
  execFileSync(doctor, ['snapshot', prepare(folder, workload), '-o', file], { cwd: folder, stdio: 'ignore' });
  const { recordedBuilds, ...head } = JSON.parse(zlib.gunzipSync(fs.readFileSync(file)).toString());
  return { head, packedRest: zlib.gzipSync(`,"recordedBuilds":${JSON.stringify(recordedBuilds)}}`) };
}

/** A thousand builds would take hours. So the snapshots are copies of two, which take turns, each with a commit of its own. */
function timeHistory() {
  const sizes = path.join(folder, 'sizes');
  const samples = ['medium-webpack', 'medium-rspack'].map(snapshotOf);
  for (let number = 0; number < SNAPSHOTS; number++) {
    const { head, packedRest } = samples[number % samples.length];
    const id = number.toString(16).padStart(40, '0');
    const madeFrom = {
      id,
      date: new Date(number * 3600_000).toISOString(),
      subject: `Step ${number}`,
      hasChanges: false,
    };
    const packedHead = zlib.gzipSync(JSON.stringify({ ...head, madeFrom }).slice(0, -1));
    write(path.join(sizes, `${id}.snapshot`), Buffer.concat([packedHead, packedRest]));
  }
  const [history] = inTurns([[doctor, 'history', sizes, '--html', 'history.html']], folder, ROUNDS);
  console.log(`| \`history --html\` of ${SNAPSHOTS} snapshots | ${show(history)} |`);
}

timeApps();
timeHistory();
