// Installs the workloads' packages and the peers into a folder, and builds workloads there.
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const doctor = path.join(__dirname, '..', '..', 'doctor');

/**
 * @param {string} folder
 * @param {string[]} args
 */
function build(folder, ...args) {
  execFileSync(process.execPath, ['--max-old-space-size=12000', 'build.cjs', ...args], {
    cwd: folder,
    stdio: 'inherit',
    // The plugin in this checkout finds its dependencies among the workloads'.
    env: {
      ...process.env,
      DOCTOR_LIB: path.join(__dirname, '..', 'npm', 'lib'),
      NODE_PATH: path.join(folder, 'node_modules'),
    },
  });
}

/**
 * Returns the stats of a workload such as `medium-webpack`, building it if it is not there.
 * @param {string} folder
 * @param {string} name
 */
function prepare(folder, name) {
  fs.mkdirSync(folder, { recursive: true });
  for (const file of fs.readdirSync(__dirname)) fs.copyFileSync(path.join(__dirname, file), path.join(folder, file));
  if (!fs.existsSync(path.join(folder, 'node_modules'))) {
    execFileSync('npm', ['install', '--no-audit', '--no-fund', '--legacy-peer-deps'], {
      cwd: folder,
      stdio: 'inherit',
    });
  }
  const stats = path.join(folder, 'out', name, 'stats.json');
  if (!fs.existsSync(stats)) build(folder, ...name.split('-'));
  return stats;
}

/**
 * Installs the packed packages beside the peers, and returns their command.
 * @param {string} folder
 */
function install(folder) {
  const dist = path.join(__dirname, '..', 'target', 'dist');
  if (!fs.existsSync(dist)) throw new Error('Run `mvn -Pdist package` first.');
  prepare(folder, 'medium-webpack');
  const ours = ['bundle-doctor', `bundle-doctor-${process.platform}-${process.arch}`, '.package-lock.json'];
  for (const name of ours) fs.rmSync(path.join(folder, 'node_modules', name), { recursive: true, force: true });
  const tarballs = fs.readdirSync(dist).filter((name) => name.endsWith('.tgz'));
  const options = ['--no-save', '--no-audit', '--no-fund', '--legacy-peer-deps', '--prefer-offline'];
  execFileSync('npm', ['install', ...options, ...tarballs.map((name) => path.join(dist, name))], { cwd: folder });
  const command = path.join(folder, 'node_modules', '.bin', 'doctor');
  // The first run starts through Node, and lets the later ones go without it.
  execFileSync(command, ['--version']);
  return command;
}

/**
 * Returns a twin of a workload's folder that lacks the files with this ending.
 * @type {(stats: string, ending: string) => string}
 */
function twinWithout(stats, ending) {
  const twin = `${path.dirname(stats)}-no-${ending}`;
  fs.rmSync(twin, { recursive: true, force: true });
  fs.mkdirSync(twin);
  for (const file of fs.readdirSync(path.dirname(stats)).filter((name) => !name.endsWith(ending))) {
    fs.linkSync(path.join(path.dirname(stats), file), path.join(twin, file));
  }
  return twin;
}

/** @param {string} stats */
const withoutMaps = (stats) => path.join(twinWithout(stats, 'map'), 'stats.json');

/** @param {string} stats */
function withoutStats(stats) {
  // The records that the plugins have left of other workloads would be read too.
  const records = path.join(path.dirname(stats), '..', '..', 'node_modules', '.cache', 'bundle-doctor');
  fs.rmSync(records, { recursive: true, force: true });
  return twinWithout(stats, 'json');
}

/**
 * Returns what a command prints as JSON.
 * @type {(cwd: string, ...args: string[]) => any}
 */
function ask(cwd, ...args) {
  const stdio = /** @type {import('node:child_process').StdioOptions} */ (['ignore', 'pipe', 'ignore']);
  return JSON.parse(
    execFileSync(doctor, [...args, '--format', 'json'], { cwd, maxBuffer: 1e9, encoding: 'utf8', stdio }),
  );
}

function folderArgument() {
  const folder = process.argv[2];
  if (!folder) throw new Error('Name a folder outside the checkout for the workloads; they take about 3 GB.');
  return path.resolve(folder);
}

module.exports = { ask, build, doctor, folderArgument, install, prepare, withoutMaps, withoutStats };
