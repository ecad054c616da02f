// Lets Java reach rule objects that live in this process, such as those in a plugin's options.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

/** @import { DoctorOptions } from '../types.js' */
/** @import { RuleData } from '../rules-types.js' */

/** @param {DoctorOptions} options */
const sourcesIn = (options) => [options.linter?.extends ?? []].flat(2);

/** @param {DoctorOptions} options */
const ruleObjectsIn = (options) => sourcesIn(options).filter((source) => typeof source === 'object');

/**
 * Takes the rule objects out of a plugin's `linter`, and their options too, which may hold patterns and functions.
 * @param {DoctorOptions} options
 */
function splitLinter(options) {
  const titles = ruleObjectsIn(options).map((rule) => rule?.meta?.title);
  /** @type {Record<string, unknown>} */
  const ownOptions = {};
  const rules = Object.entries(options.linter?.rules ?? {}).map(([name, setting]) => {
    if (!titles.includes(name) || typeof setting !== 'object') return [name, setting];
    const [word, given] = Array.isArray(setting) ? setting : ['on', setting];
    ownOptions[name] = given;
    return [name, word];
  });
  const linter = options.linter && {
    ...options.linter,
    extends: sourcesIn(options).filter((source) => typeof source !== 'object'),
    rules: Object.fromEntries(rules),
  };
  return { linter, ownOptions };
}

/**
 * Hosts some rules for as long as `use` runs, and gives that the flags by which Java finds them.
 * @template T
 * @param {RuleData<any>[]} rules
 * @param {Record<string, unknown>} ownOptions
 * @param {string} folder a private one, for the file that tells Java where to connect
 * @param {(flags: string[]) => Promise<T>} use
 */
async function hosting(rules, ownOptions, folder, use) {
  if (!rules.length) return use([]);
  const { Host } = require('./host.cjs');
  const host = new Host(() => rules, { isOwnProcess: false, ownOptions });
  try {
    const file = path.join(folder, 'build.rule-host');
    fs.writeFileSync(file, await host.greeting());
    return await use([`--rules=${file}`]);
  } finally {
    await host.link.close();
  }
}

module.exports = { hosting, ruleObjectsIn, sourcesIn, splitLinter };
