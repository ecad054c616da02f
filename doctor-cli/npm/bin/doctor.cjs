#!/usr/bin/env node
'use strict';

const { spawn } = require('node:child_process');
const { isatty } = require('node:tty');
const { cannotRun, exitCodeOf, explain, launches } = require('../lib/core/java.cjs');
const { takeShortcut } = require('../lib/core/shortcut.cjs');

/** @type {import('node:child_process').ChildProcess} */
let child;
/** @type {NodeJS.Signals | null} */
let received = null;

/** @param {import('../lib/core/java.cjs').Launch[]} ways */
function run([launch, ...others]) {
  /** @type {Error | undefined} */
  let error;
  child = spawn(launch.java, launch.args, { env: launch.env, stdio: 'inherit' });
  child.on('error', (failure) => (error = failure));
  child.on('close', (code, signal) => {
    const known = error ? undefined : exitCodeOf(code);
    process.exitCode = known ?? 2;
    if (known !== undefined && launch.hasCache) takeShortcut(process.argv[1]);
    if (received) process.removeAllListeners(received).kill(process.pid, received);
    else if (known === undefined && others.length && cannotRun(launch)) run(others);
    else if (known === undefined) console.error(`doctor: ${explain({ error, code, signal })}`);
  });
}

const terminals = [`-Ddoctor.terminal.out=${isatty(1)}`, `-Ddoctor.terminal.err=${isatty(2)}`];
run(launches(process.argv.slice(2), [...terminals, `-Ddoctor.launcher=${process.pid}`]));
for (const signal of /** @type {NodeJS.Signals[]} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => child.kill((received = signal)));
}
