// Times the checkout beside an earlier commit, in turns, and ends with 1 if a job has become slower.
// Usage: node against.cjs FOLDER COMMIT [ROUNDS]
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { inTurns, show } = require('./measure.cjs');
const { doctor, folderArgument, prepare, withoutStats } = require('./prepare.cjs');

/** Two runs of one commit differ by about this much. */
const NOISE = 0.05;

const folder = folderArgument();
const [revision, rounds = '7'] = process.argv.slice(3);
if (!revision) throw new Error('Name the commit to compare with, such as main.');

/** Returns the launcher of a copy of the commit, which builds itself on its first run. */
function earlierDoctor() {
  const cwd = path.dirname(doctor);
  const id = execFileSync('git', ['rev-parse', '--verify', `${revision}^{commit}`], { cwd, encoding: 'utf8' }).trim();
  const copy = path.join(folder, 'commits', id);
  if (!fs.existsSync(path.join(copy, 'doctor'))) {
    fs.mkdirSync(copy, { recursive: true });
    execFileSync('tar', ['-x', '-C', copy], { input: execFileSync('git', ['archive', id], { cwd, maxBuffer: 1e9 }) });
  }
  return path.join(copy, 'doctor');
}

const launchers = [earlierDoctor(), doctor];
launchers.forEach((launcher) => execFileSync(launcher, ['--version'], { stdio: 'inherit' }));
const [medium, large] = ['medium-webpack', 'large-webpack'].map((name) => prepare(folder, name));
const report = ['--html', 'out/ours.html'];
const jobs = {
  '--help': ['--help'],
  'check, medium-webpack': ['check', medium],
  'analyze, medium-webpack': ['analyze', medium, ...report],
  'check, large-webpack': ['check', large],
  'analyze, large-webpack': ['analyze', large, ...report],
  'analyze, medium, maps alone': ['analyze', withoutStats(medium), ...report],
};

for (const [title, words] of Object.entries(jobs)) {
  const [before, now] = inTurns(
    launchers.map((launcher) => [launcher, ...words]),
    folder,
    Number(rounds),
  );
  const ratio = now.seconds / before.seconds;
  if (ratio > 1 + NOISE) process.exitCode = 1;
  console.log(
    `| ${title} | ${show(before)} | ${show(now)} | ${ratio.toFixed(2)}× the time${ratio > 1 + NOISE ? ', slower' : ''} |`,
  );
}
