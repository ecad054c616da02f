// Copies a bundler's configuration for the rules, without what may be secret.
'use strict';

const { browserFacts, ecmaFacts } = require('./ecma.cjs');

/** @import { DoctorOptions } from '../types.js' */

const MOST_DEPTH = 8;
const LEAST_SECRET_LENGTH = 8;
const HOLDS_VALUES = /^(define|definitions|env|globals|additionalData|devServer|server|preview)$/;
/** These variables name the mode or a folder, which a configuration holds of its own accord. */
const HARMLESS_VARIABLES =
  /^(NODE_ENV|BABEL_ENV|PWD|OLDPWD|INIT_CWD|HOME|TMPDIR|_|npm_(package|lifecycle|command)_?.*)$/;

/** @type {(value: any, depth: number, secrets: string[]) => unknown} */
function copy(value, depth, secrets) {
  if (typeof value === 'string')
    return secrets.reduce((text, secret) => text.replaceAll(secret, '[environment]'), value);
  if (typeof value === 'function') return '[function]';
  if (typeof value === 'bigint' || value instanceof RegExp) return copy(String(value), depth, secrets);
  if (value === null || typeof value !== 'object') return value;
  if (depth > MOST_DEPTH) return '[deep]';
  if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1, secrets));
  // A plugin is named, and its options, which is where definitions live, are left out.
  const className = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  if (className !== 'Object' || typeof value.apply === 'function') return className;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => !HOLDS_VALUES.test(key))
      .map(([key, member]) => [key, copy(member, depth + 1, secrets)]),
  );
}

/**
 * @param {object} config
 * @param {DoctorOptions} options
 * @param {string} root
 */
function describeConfig(config, options, root) {
  const secrets = Object.entries(process.env)
    .flatMap(([name, value = '']) =>
      value.length < LEAST_SECRET_LENGTH ||
      HARMLESS_VARIABLES.test(name) ||
      root.includes(value) ||
      /^(production|development)$/.test(value)
        ? []
        : value,
    )
    .sort((one, other) => other.length - one.length);
  const copied = /** @type {object} */ (copy({ ...config }, 0, secrets));
  return { ...copied, ...browserFacts(root), ...ecmaFacts(options, config, root) };
}

module.exports = { describeConfig };
