// Hands a record to the Java program.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { hosting, ruleObjectsIn, splitLinter } = require('../rules/attached.cjs');
const { judgementOf } = require('./messages.cjs');
const { hasOwnConfig } = require('./options.cjs');
const { inScratchFolder } = require('./scratch.cjs');

/** @import { DoctorOptions } from '../types.js' */
/** @import { Standby } from './standby.cjs' */

/** @type {(options: DoctorOptions, folder: string) => string[]} */
function flagsOf(options, folder) {
  const inline = hasOwnConfig(options) ? path.join(folder, 'plugin-options.json') : undefined;
  if (inline)
    fs.writeFileSync(
      inline,
      JSON.stringify({ linter: splitLinter(options).linter, sizes: options.sizes, pages: options.pages }),
    );
  const { config, html, base, baseline, maxWarnings, ruleTimeout } = options;
  return [
    ...Object.entries({
      config,
      'plugin-options': inline,
      html,
      base,
      baseline,
      'max-warnings': maxWarnings,
      'rule-timeout': ruleTimeout,
    }).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
    ...Object.entries(options.formats ?? {}).map(([format, file]) => `--format=${format}=${file}`),
    ...(options.allowMissingBase ? ['--allow-missing-base'] : []),
    ...(options.code && html ? ['--code'] : []),
    ...(options.source === false ? ['--no-source'] : []),
  ];
}

/**
 * @param {() => Promise<AsyncIterable<string> | Iterable<string>>} record is made while Java loads the config and the rules
 * @param {DoctorOptions} options
 * @param {{ root: string, dist: string }} places
 * @param {Standby} java
 */
async function judge(record, options, { root, dist }, java) {
  return withFlags(options, async (flags, folder) => {
    const resultFile = path.join(folder, 'result.json');
    java.begin([
      'check',
      '-',
      `--root=${root}`,
      ...(fs.existsSync(dist) ? [`--dist=${dist}`] : []),
      '--for-plugin',
      `--format=plugin=${resultFile}`,
      ...flags,
    ]);
    const { code, log } = await java.finish(await record());
    const result = fs.existsSync(resultFile) && JSON.parse(await fs.promises.readFile(resultFile, 'utf8'));
    if (!result || code !== ['passed', 'failed', 'no-verdict'].indexOf(result.verdict))
      throw new Error(log.trim() || `Java ended with ${code}.`);
    return judgementOf(result, log);
  });
}

/**
 * Runs `use` with the flags for a plugin's options, and keeps its rule objects within Java's reach meanwhile.
 * @type {<T>(options: DoctorOptions, use: (flags: string[], folder: string) => Promise<T>) => Promise<T>}
 */
const withFlags = (options, use) =>
  inScratchFolder((folder) =>
    hosting(ruleObjectsIn(options), splitLinter(options).ownOptions, folder, (flags) =>
      use([...flagsOf(options, folder), ...flags], folder),
    ),
  );

module.exports = { flagsOf, judge, withFlags };
