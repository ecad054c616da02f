// Runs whole processes in turns, and gives their median wall time and peak memory.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** @typedef {{ seconds: number, megabytes: number }} Figures */

/** @param {number[]} values */
const median = (values) => [...values].sort((one, other) => one - other)[values.length >> 1];

/**
 * Needs GNU time, for the peak memory.
 * @type {(command: string[], cwd: string) => Figures}
 */
function once(command, cwd) {
  const record = path.join(os.tmpdir(), `doctor-bench-${process.pid}`);
  const started = performance.now();
  const { status, error, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', '-o', record, ...command], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr}`);
  const megabytes = Number(fs.readFileSync(record, 'utf8')) / 1024;
  fs.rmSync(record);
  return { seconds, megabytes };
}

/** @type {(commands: string[][], cwd: string, rounds: number) => Figures[]} */
function inTurns(commands, cwd, rounds) {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => once(command, cwd)));
  return commands.map((_, index) => ({
    seconds: median(runs.map((round) => round[index].seconds)),
    megabytes: median(runs.map((round) => round[index].megabytes)),
  }));
}

/** @param {Figures} figures */
const show = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`;

module.exports = { inTurns, median, show };
