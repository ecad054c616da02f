// Times the installed npm command and its plugins beside their peers.
// Usage: node peers.cjs FOLDER [PART...], where PART is start, gate, report, maps, others, rspack or vite; all by default.
'use strict';

const path = require('node:path');
const { inTurns, show } = require('./measure.cjs');
const { folderArgument, install, prepare, withoutStats } = require('./prepare.cjs');

const folder = folderArgument();
const doctor = install(folder);
const ROUNDS = { medium: 11, large: 7 };
const SIZES = /** @type {const} */ (['medium', 'large']);

/** @param {string} name */
const peer = (name) => path.join(folder, 'node_modules', '.bin', name);
/** @param {string} stats */
const analyze = (stats) => [doctor, 'analyze', stats, '--html', 'out/ours.html'];
/** @param {string} stats */
const analyzer = (stats) => [peer('webpack-bundle-analyzer'), stats, '-m', 'static', '-O', '-r', 'out/peer.html'];

/** @type {(title: string, ours: string[], theirs: string[], rounds: number) => void} */
function compare(title, ours, theirs, rounds) {
  const [we, they] = inTurns([ours, theirs], folder, rounds);
  const ratios = `${(they.seconds / we.seconds).toFixed(2)}× as fast, ${(we.megabytes / they.megabytes).toFixed(2)}× the memory`;
  console.log(`| ${title} | ${show(we)} | ${show(they)} | ${ratios} |`);
}

/** @type {(build: string[], theirs: string, rounds: number) => void} */
function compareInBuild(build, theirs, rounds) {
  const command = [process.execPath, '--max-old-space-size=12000', 'build.cjs', ...build, '--plugin'];
  const builds = ['none', 'ours', theirs].map((plugin) => [...command, plugin]);
  const [none, we, they] = inTurns(builds, folder, rounds).map(({ seconds }) => seconds);
  const times = `${none.toFixed(1)} s | +${(we - none).toFixed(1)} s | +${(they - none).toFixed(1)} s`;
  console.log(`| ${build.join(' ')} | ${times} | ${((we - none) / (they - none)).toFixed(2)} |`);
}

/** @type {Record<string, () => void>} */
const parts = {
  start() {
    const clinic = path.join(__dirname, '..', '..', 'sample-stats', 'clinic');
    const commands = [
      [doctor, 'check', 'dist/webpack/stats.json'],
      [doctor, '--help'],
    ];
    const [check, help] = inTurns(commands, clinic, 9);
    console.log(`| check, on a sample | ${show(check)} |\n| --help | ${show(help)} |`);
  },
  gate() {
    for (const size of SIZES) {
      const stats = prepare(folder, `${size}-webpack`);
      const statoscope = [peer('statoscope'), 'validate', '--input', stats, '--config', 'statoscope.config.cjs'];
      compare(`check, ${size}-webpack`, [doctor, 'check', stats], statoscope, ROUNDS[size]);
    }
  },
  report() {
    for (const size of SIZES) {
      const stats = prepare(folder, `${size}-webpack`);
      compare(`analyze, ${size}-webpack`, analyze(stats), analyzer(stats), ROUNDS[size]);
    }
  },
  maps() {
    for (const size of SIZES) {
      const files = withoutStats(prepare(folder, `${size}-webpack`));
      const explorer = [
        peer('source-map-explorer'),
        `${files}/*.js`,
        '--gzip',
        '--no-border-checks',
        '--html',
        'out/peer.html',
      ];
      compare(
        `analyze, the files and maps of ${size}-webpack`,
        analyze(files),
        explorer,
        size === 'large' ? 3 : ROUNDS[size],
      );
    }
  },
  others() {
    for (const name of SIZES.flatMap((size) => [`${size}-rspack`, `${size}-esbuild`])) {
      const stats = prepare(folder, name);
      console.log(
        `| ${name} | ${inTurns([[doctor, 'check', stats], analyze(stats)], folder, 3)
          .map(show)
          .join(' | ')} |`,
      );
    }
  },
  rspack() {
    compareInBuild(['large', 'rspack'], 'rsdoctor', 3);
    compareInBuild(['large', 'rspack', '--loaders'], 'rsdoctor', 3);
  },
  vite() {
    for (const size of SIZES) compareInBuild([size, 'vite'], 'sonda', size === 'large' ? 3 : 5);
  },
};

for (const name of process.argv[3] ? process.argv.slice(3) : Object.keys(parts)) parts[name]();
