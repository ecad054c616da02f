#!/usr/bin/env node
'use strict';

const { spawn } = require('node:child_process');
const { command, explain } = require('../lib/core/java.cjs');

const flags = [
  `-Ddoctor.terminal.out=${Boolean(process.stdout.isTTY)}`,
  `-Ddoctor.terminal.err=${Boolean(process.stderr.isTTY)}`,
];
const { java, args, env } = command(process.argv.slice(2), flags);
const child = spawn(java, args, { env, stdio: 'inherit' });

/** @type {NodeJS.Signals | null} */
let received = null;
for (const signal of /** @type {NodeJS.Signals[]} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => child.kill((received = signal)));
}
child.on('error', (error) => {
  console.error(`doctor: ${explain(error)}`);
  process.exit(2);
});
child.on('exit', (code, signal) => {
  const fatal = received ?? signal;
  process.exitCode = code ?? 2;
  if (fatal) process.removeAllListeners(fatal).kill(process.pid, fatal);
});
