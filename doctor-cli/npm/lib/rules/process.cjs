// The process that the Java program starts for the rules in files and packages.
'use strict';

const fs = require('node:fs');
const { Host } = require('./host.cjs');
const { loadRules } = require('./load.cjs');
const { callersPlace } = require('./places.cjs');

// A print is placed by its stack, and the console's own frames would fill the usual ten.
Error.stackTraceLimit = 30;

const host = new Host(loadRules, { isOwnProcess: true });

for (const stream of [process.stdout, process.stderr]) {
  stream.write = (/** @type {string | Uint8Array} */ chunk, /** @type {unknown[]} */ ...rest) => {
    const name = [host.command?.rule, callersPlace()].filter(Boolean).join(' at ');
    host.link.tell({ say: 'print', text: `${name}: ${Buffer.from(chunk).toString().replace(/\n$/, '')}` });
    const callback = rest.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
    return true;
  };
}

process.on('uncaughtException', (error) => host.turn?.fail(error));
process.on('unhandledRejection', (reason) => host.turn?.fail(reason));
host.greeting().then(
  (line) => fs.writeSync(1, `\n${line}\n`),
  (error) => fs.writeSync(2, `${error}\n`),
);
