// Times Bundle Doctor beside its peers.
// Usage: node peers.cjs FOLDER [PART], where PART is start, gate, report, others or plugin; all by default.
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { inTurns, show } = require('./measure.cjs');
const { doctor, folderArgument, prepare, withoutMaps } = require('./prepare.cjs');

const folder = folderArgument();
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

/** @type {Record<string, () => void>} */
const parts = {
  start() {
    const sample = path.join(doctor, '..', 'sample-stats/clinic/dist/webpack/stats.json');
    const [check, help] = inTurns(
      [
        [doctor, 'check', sample],
        [doctor, '--help'],
      ],
      path.dirname(doctor),
      9,
    );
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
      const bare = withoutMaps(stats);
      compare(`analyze, ${size}-webpack without maps`, analyze(bare), analyzer(bare), ROUNDS[size]);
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
  plugin() {
    const dist = path.join(__dirname, '..', 'target', 'dist');
    if (!fs.existsSync(dist)) throw new Error('Run `mvn -Pdist package` first.');
    prepare(folder, 'large-rspack');
    const tarballs = fs.readdirSync(dist).filter((name) => name.endsWith('.tgz'));
    execFileSync(
      'npm',
      [
        'install',
        '--no-save',
        '--no-audit',
        '--no-fund',
        '--legacy-peer-deps',
        ...tarballs.map((name) => path.join(dist, name)),
      ],
      { cwd: folder },
    );
    const builds = ['none', 'ours.cjs', 'rsdoctor.cjs'].map((plugins) => [
      process.execPath,
      '--max-old-space-size=12000',
      'build.cjs',
      'large',
      'rspack',
      '--plugins',
      plugins,
    ]);
    const [none, ours, theirs] = inTurns(builds, folder, 5).map(({ seconds }) => seconds);
    console.log(
      `| plugin, on a build of ${none.toFixed(1)} s | +${(ours - none).toFixed(1)} s | +${(theirs - none).toFixed(1)} s |`,
    );
  },
};

execFileSync(doctor, ['--version'], { stdio: 'inherit' });
for (const name of process.argv[3] ? [process.argv[3]] : Object.keys(parts)) parts[name]();
