// Checks a project as its build's process ends. A framework writes its pages and manifests after the bundler is done,
// and no hook comes later in all of them.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ruleObjectsIn } = require('../rules/attached.cjs');
const { cannotRun, exitCodeOf, explain, launches } = require('./java.cjs');
const { flagsOf, withFlags } = require('./judge.cjs');
const { upFrom } = require('./paths.cjs');
const { Standby } = require('./standby.cjs');

/** @import { DoctorOptions } from '../types.js' */
/** @import { Project } from './project.cjs' */

/**
 * The options for each project's folder. One process may build a project twice.
 * @type {Map<string, { options: DoctorOptions, root: string }>}
 */
const due = new Map();

/** @type {(home: string, root: string, options: DoctorOptions) => boolean} */
function passes(home, root, options) {
  if (ruleObjectsIn(options).length) {
    fs.writeSync(
      2,
      '[bundle-doctor] The process ended before its rule objects had run. Name their files in linter.extends instead.\n',
    );
    return false;
  }
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'doctor-'));
  try {
    const ways = launches(
      ['check', home, `--root=${root}`, ...flagsOf(options, folder)],
      [`-Ddoctor.terminal.out=${Boolean(process.stdout.isTTY)}`],
    );
    for (const launch of ways) {
      const { status, error, signal } = spawnSync(launch.java, launch.args, {
        cwd: root,
        env: launch.env,
        stdio: ['ignore', 'inherit', 'inherit'],
      });
      if (exitCodeOf(status) !== undefined) return status === 0;
      if (launch === ways.at(-1) || !cannotRun(launch)) {
        fs.writeSync(2, `[bundle-doctor] ${explain({ error, code: status, signal })}\n`);
        break;
      }
    }
    return false;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** @param {number} code */
function checkAll(code) {
  // A build that failed has said why, and what it left on disk is no build.
  if (code || process.exitCode) return;
  for (const [home, { root, options }] of due) if (!passes(home, root, options)) process.exitCode = 1;
}

async function checkThoseWithRuleObjects() {
  for (const [home, { root, options }] of due) {
    if (process.exitCode || !ruleObjectsIn(options).length) continue;
    const { code, log } = await withFlags(options, async (flags, folder) => {
      const java = new Standby(root);
      const shown = path.join(folder, 'findings.txt');
      java.begin(['check', home, `--root=${root}`, `--format=terminal=${shown}`, ...flags]);
      const outcome = await java.finish([]);
      if (fs.existsSync(shown)) fs.writeSync(1, fs.readFileSync(shown));
      return outcome;
    });
    fs.writeSync(2, log);
    due.delete(home);
    if (code !== 0) process.exitCode = 1;
  }
}

/** @type {Promise<void> | undefined} */
let lastCheck;
let isEndHeld = false;

/**
 * A rule object needs the event loop, which has stopped by the time of the `exit` event. So its check starts when the
 * loop runs dry, or when the framework asks for the process to end well, as `next build` does.
 */
function holdEnd() {
  const { exit } = process;
  const check = () => (lastCheck ??= checkThoseWithRuleObjects());
  isEndHeld = true;
  process.once('beforeExit', check);
  process.exit = /** @type {typeof exit} */ (
    (code) => (code || process.exitCode ? exit(code || process.exitCode) : void check().then(() => exit()))
  );
}

/** @type {(project: Project, options: DoctorOptions) => void} */
function checkAtExit({ home, root }, options) {
  if (!due.size) process.once('exit', checkAll);
  if (!isEndHeld && ruleObjectsIn(options).length) holdEnd();
  due.set(home, { options, root: upFrom(home).includes(root) ? root : home });
}

module.exports = { checkAtExit };
