// `bundle-doctor/rule-tester`: runs one rule on a small build, with the engine that `doctor check` has.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { inScratchFolder } = require('./core/scratch.cjs');
const { Standby } = require('./core/standby.cjs');
const { hosting } = require('./rules/attached.cjs');
const { looksLikeRule } = require('./rules/meta.cjs');

/** @import { RuleData } from './rules-types.js' */
/** @import { TestBuild, TestOutcome } from './rule-tester-types.js' */

const BUILD_KEYS = ['files', 'entries', 'packages', 'pages', 'aliases', 'assets', 'errors', 'warnings'];

/** @type {(given: object, known: string[], what: string) => void} */
function refuseUnknown(given, known, what) {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`There is no "${unknown}" in ${what}. Choose from: ${known.join(', ')}.`);
}

/** @param {TestBuild} build */
function described(build) {
  refuseUnknown(build, BUILD_KEYS, 'a test build');
  const { files = {}, packages = {} } = build;
  const entries = build.entries ?? { main: Object.keys(files)[0] };
  if (!Object.values(entries).every((file) => file in files))
    throw new TypeError(
      "A test build needs `files`, with each entry's among them. Without `entries`, the first file is the entry.",
    );
  const installed = Object.entries(packages).map(([name, one]) => ({
    name,
    version: '1.0.0',
    code: '',
    ...(typeof one === 'string' ? { code: one } : one),
  }));
  return { ...build, files, entries, packages: installed };
}

/**
 * @param {RuleData<any>} rule
 * @param {TestBuild | string} build
 * @param {{ options?: unknown, base?: TestBuild }} [settings]
 * @returns {Promise<TestOutcome>}
 */
async function testRule(rule, build, settings = {}) {
  if (!looksLikeRule(rule)) throw new TypeError('testRule takes a rule first, as defineRule returns it.');
  refuseUnknown(settings, ['options', 'base'], "testRule's settings");
  const request = {
    ...(typeof build === 'string' ? { stats: path.resolve(build) } : { build: described(build) }),
    base: settings.base && described(settings.base),
  };
  const { result, fixed } = await inScratchFolder((folder) =>
    hosting([rule], { [rule.meta.title]: settings.options }, folder, async (flags) => {
      const file = path.join(folder, 'outcome.json');
      const java = new Standby(process.cwd());
      java.begin(['trial', `--outcome=${file}`, ...flags]);
      const { code, log } = await java.finish([JSON.stringify(request)]);
      if (code !== 0) throw new Error(log.trim());
      return JSON.parse(fs.readFileSync(file, 'utf8'));
    }),
  );
  // A test that expects no findings must not pass on a rule that never finished.
  for (const { reason } of result.crashed) throw new Error(`The rule crashed. ${reason}`);
  for (const { reason } of result.skipped) throw new Error(`The rule was skipped. ${reason}`);
  const messages = result.findings.map((/** @type {any} */ { location, message }) =>
    location ? `${[location.path, location.line].filter(Boolean).join(':')}: ${message}` : message,
  );
  return { messages, findings: result.findings, fixed, notes: result.notes };
}

module.exports = { testRule };
