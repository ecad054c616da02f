#!/usr/bin/env node
'use strict';

const { spawn } = require('node:child_process');
const { command, explain } = require('../lib/core/java.cjs');

/** Java itself exits with 1 when it cannot start, so the program reports a failed gate as this. */
const FAILED = 21;

const flags = [
  `-Ddoctor.failed=${FAILED}`,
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
  process.exitCode = code === FAILED ? 1 : code === 0 ? 0 : 2;
  if (received) process.removeAllListeners(received).kill(process.pid, received);
  else if (![0, 2, FAILED].includes(code ?? -1))
    console.error(
      `doctor: Java ended with ${signal ?? `code ${code}`} before there was a verdict. It must be Java 17 or newer; check JAVA_HOME, JAVA_OPTS and DOCTOR_JAVA_OPTS, and the machine's memory.`,
    );
});
