// One way to build one of the apps, in a copy of it with the npm package installed.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const APPS = path.join(__dirname, 'apps');
const PACKED = path.join(__dirname, '..', 'doctor-cli', 'target', 'packed', 'dist');
/** Stands in for a lockfile for each app: npm takes no version that is newer. */
const PUBLISHED_BEFORE = '2026-12-23';
const QUIET = {
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
};

const installed = new Set();

function allTrials() {
  return fs.readdirSync(APPS).flatMap((app) => {
    const { trials, ...shared } = JSON.parse(fs.readFileSync(path.join(APPS, app, 'trials.json'), 'utf8'));
    return Object.entries(trials).map(([name, own]) => {
      const folder = path.join(__dirname, 'target', own.install?.replace(/\W/g, '-') ?? app);
      const PATH = [path.join(folder, 'node_modules', '.bin'), process.env.PATH].join(path.delimiter);
      const env = { ...process.env, ...QUIET, ...own.env, PATH };
      const classpath = path.join(folder, 'node_modules', 'bundle-doctor', 'jars', '*');
      const pages = { ...shared.pages, ...own.pages };
      return { ...shared, ...own, app, name, sources: path.join(APPS, app), folder, classpath, env, pages };
    });
  });
}

/** Runs a command in the app, and throws unless it ends with this code. */
function run(trial, command, { code = 0, env = {} } = {}) {
  const options = {
    cwd: trial.folder,
    env: { ...trial.env, ...env },
    shell: true,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  };
  const { status, stdout, stderr } = spawnSync(command, options);
  if (status !== code) throw new Error(`${command} ended with ${status}:\n${(stdout + stderr).slice(-4000)}`);
  return { stdout, log: stdout + stderr };
}

/** Leaves the app's sources and its packages, and nothing of an earlier build. */
function prepare(trial) {
  const remove = (name) => fs.rmSync(path.join(trial.folder, name), { recursive: true, force: true });
  fs.mkdirSync(trial.folder, { recursive: true });
  fs.readdirSync(trial.folder)
    .filter((name) => name !== 'node_modules')
    .forEach(remove);
  remove('node_modules/.cache');
  fs.cpSync(trial.sources, trial.folder, { recursive: true });
  if (!installed.has(trial.folder)) {
    const tarballs = fs.readdirSync(PACKED).filter((name) => name.endsWith('.tgz'));
    const packages = [trial.install ?? [], tarballs.map((name) => JSON.stringify(path.join(PACKED, name)))].flat();
    const ours = ['bundle-doctor', `bundle-doctor-${process.platform}-${process.arch}`, '.package-lock.json'];
    ours.forEach((name) => remove(`node_modules/${name}`));
    run(trial, `npm install --no-audit --no-fund --before=${PUBLISHED_BEFORE} ${packages.join(' ')}`);
    installed.add(trial.folder);
  }
}

module.exports = { allTrials, prepare, run };
