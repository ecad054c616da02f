// Checks a plugin's options, and names each compiler's files apart.
'use strict';

const path = require('node:path');

/** @import { DoctorOptions } from '../types.js' */

const KNOWN = [
  'linter',
  'sizes',
  'config',
  'html',
  'base',
  'allowMissingBase',
  'baseline',
  'maxWarnings',
  'formats',
  'source',
  'save',
  'check',
  'watch',
];

/**
 * The names of the compilers that have used each file, in order.
 * @type {Map<string, string[]>}
 */
const users = new Map();

/** @param {DoctorOptions} options */
function checkOptions(options) {
  const unknown = Object.keys(options).find((key) => !KNOWN.includes(key));
  if (unknown) throw new Error(`Bundle Doctor has no option "${unknown}". Choose from: ${KNOWN.join(', ')}.`);
  if (options.config && (options.linter || options.sizes)) {
    throw new Error('Give Bundle Doctor either a config file or the options linter and sizes, not both.');
  }
  if (options.check === false && !options.save)
    throw new Error('With check: false, Bundle Doctor needs the option save.');
  JSON.stringify(options, (key, value) => {
    if (value instanceof RegExp || typeof value === 'function') {
      throw new Error(`Bundle Doctor's options must be JSON, and ${value} is not. Write a glob or a part of the path.`);
    }
    return value;
  });
  return options;
}

/**
 * Makes the paths absolute. The first compiler to use a file keeps its name; each other one adds its own.
 * @param {DoctorOptions} options
 * @param {string} root
 * @param {string} name
 * @returns {DoctorOptions}
 */
function forCompiler(options, root, name) {
  /** @param {string | undefined} given */
  const own = (given) => {
    if (!given) return undefined;
    const safeName = name.replace(/[^\w.-]+/g, '-');
    const file = path.resolve(root, given.replaceAll('[name]', safeName));
    const names = users.get(file) ?? [];
    users.set(file, names.includes(name) ? names : [...names, name]);
    const { dir, name: stem, ext } = path.parse(file);
    return !names.length || names[0] === name ? file : path.join(dir, `${stem}.${safeName}${ext}`);
  };
  return {
    ...options,
    linter: options.linter && {
      ...options.linter,
      extends: [options.linter.extends ?? []].flat().map((file) => path.resolve(root, file)),
    },
    html: own(options.html === true ? 'doctor-report.html' : options.html || undefined),
    base: own(options.base),
    baseline: own(options.baseline),
    save: own(options.save),
    formats: Object.fromEntries(Object.entries(options.formats ?? {}).map(([format, file]) => [format, own(file)])),
  };
}

module.exports = { checkOptions, forCompiler };
