// Recognises rules, and reads what they say of themselves.
'use strict';

const { inspect } = require('node:util');
const { refuseMisspelt } = require('./spelling.cjs');

/** @import { RuleData } from '../rules-types.js' */

/** Two copies of this package may meet in one process, so the key is shared by its name. */
const DECLARED_AT = Symbol.for('bundle-doctor.declaredAt');
const META = ['category', 'severity', 'defaultConfig', 'referenceUrl', 'description', 'forBrowsersOnly'];
const SEVERITIES = ['ignore', 'warn', 'error'];

/**
 * Half a rule counts too, so that a misspelt `check` is refused and not passed over.
 * @param {any} value
 */
const looksLikeRule = (value) =>
  typeof value?.meta?.title === 'string' ||
  (typeof value?.check === 'function' && 'meta' in value) ||
  Boolean(value?.[DECLARED_AT]);

/**
 * Rsdoctor's own rules give a severity as a number.
 * @param {unknown} given
 */
function severityOf(given) {
  const word = typeof given === 'number' ? SEVERITIES[given] : String(given).toLowerCase().replace('off', 'ignore');
  if (given === undefined || word === 'on') return undefined;
  if (SEVERITIES.includes(word)) return word;
  throw new TypeError(`A severity is 'Ignore', 'Warn' or 'Error', and not ${inspect(given)}.`);
}

/**
 * Returns a value as JSON, with a regular expression as its text.
 * @param {unknown} value
 */
const asJson = (value) =>
  JSON.stringify(value, (_, member) =>
    member instanceof RegExp || typeof member === 'bigint' ? String(member) : member,
  );

/** @param {RuleData<any>} rule */
function describe(rule) {
  const place = /** @type {any} */ (rule)[DECLARED_AT];
  const {
    title,
    category = 'bundle',
    severity,
    code,
    referenceUrl,
    description,
    defaultConfig,
    forBrowsersOnly,
  } = rule.meta ?? {};
  const subject = `The rule${title ? ` ${title}` : ''}${place ? ` at ${place}` : ''}`;
  if (typeof title !== 'string') throw new TypeError(`${subject} needs a meta.title, which is its name in the config.`);
  if (typeof rule.check !== 'function') throw new TypeError(`${subject} needs a function named check.`);
  refuseMisspelt(rule.meta, META, `${subject} has meta.`);
  refuseMisspelt(rule, ['onCheckEnd'], `${subject} has `);
  return {
    title,
    category,
    severity: severityOf(severity) ?? 'warn',
    code,
    referenceUrl,
    description,
    defaults: asJson(defaultConfig) ?? '{}',
    forBrowsersOnly,
    hasHook: typeof rule.onCheckEnd === 'function',
    place,
  };
}

module.exports = { DECLARED_AT, asJson, describe, looksLikeRule, severityOf };
