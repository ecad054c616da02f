// Checks a plugin's options.
'use strict';

const { splitLinter } = require('../rules/attached.cjs');
const { refuseMisspelt } = require('../rules/spelling.cjs');

/** @import { DoctorOptions } from '../types.js' */

const KNOWN = [
  'linter',
  'sizes',
  'pages',
  'config',
  'html',
  'base',
  'allowMissingBase',
  'baseline',
  'maxWarnings',
  'ruleTimeout',
  'formats',
  'source',
  'save',
  'check',
  'watch',
  'timings',
  'code',
  'target',
];

/** @param {DoctorOptions} options */
const hasOwnConfig = (options) => Boolean(options.linter || options.sizes || options.pages);

/** `doctor fix --prove` needs only the record, and a budget that its edits would mend must not stop its builds. */
const isUnderProof = () => Boolean(process.env.DOCTOR_PROVING);

/** @param {DoctorOptions} options */
const runsRules = (options) => options.check !== false && !isUnderProof();

/** @param {DoctorOptions} options */
function checkOptions(options) {
  const unknown = Object.keys(options).find((key) => !KNOWN.includes(key));
  if (unknown) throw new Error(`Bundle Doctor has no option "${unknown}". Choose from: ${KNOWN.join(', ')}.`);
  if (options.config && hasOwnConfig(options)) {
    throw new Error('Give Bundle Doctor either a config file or the options linter, sizes and pages, not both.');
  }

  if (![undefined, 'browser', 'server'].includes(options.target))
    throw new Error(`Bundle Doctor's option target is "browser" or "server", not "${options.target}".`);
  refuseMisspelt(options.linter ?? {}, ['extends', 'rules', 'level'], "Bundle Doctor's options have linter.");
  JSON.stringify({ ...options, linter: splitLinter(options).linter }, (key, value) => {
    if (value instanceof RegExp || typeof value === 'function') {
      const cure =
        value instanceof RegExp ? 'Write a glob or a part of the path.' : 'A rule belongs in linter.extends.';
      throw new Error(
        `Bundle Doctor's options must be JSON, and ${value instanceof RegExp ? value : `the function ${key}`} is not. ${cure}`,
      );
    }
    return value;
  });
  return options;
}

module.exports = { checkOptions, hasOwnConfig, isUnderProof, runsRules };
