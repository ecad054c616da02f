// Turns browserslist queries into the newest edition of ECMAScript whose syntax all those browsers parse.
'use strict';

/** @import { DoctorOptions } from '../types.js' */

const FIRST_EDITION = 2015;

// The first version that parses each edition from 2015 on. Safari's late lookbehind, in 16.4, is not counted.
const CHROME = [51, 52, 58, 64, 66, 80, 85, 94, 94, 112, 125];
const FIREFOX = [54, 54, 54, 78, 78, 80, 80, 93, 93, 116, 138];
const OPERA = [38, 39, 45, 51, 53, 67, 71, 80, 80, 98, 111];
const SAFARI = [10, 11, 11, 12, 12, 14, 14, 16.4, 16.4, 17];
/** @type {Record<string, number[]>} */
const SINCE = {
  chrome: CHROME,
  and_chr: CHROME,
  android: CHROME,
  firefox: FIREFOX,
  and_ff: FIREFOX,
  opera: OPERA,
  safari: SAFARI,
  ios_saf: SAFARI,
  edge: [15, 15, 15, 79, 79, ...CHROME.slice(5)],
  samsung: [5, 6, 7, 9, 9, 13, 14, 17, 17, 23, 27],
  node: [6.5, 7, 8, 10, 10, 14, 15, 17, 17, 20, 23],
  ie: [],
  ie_mob: [],
};

/** @param {string} browser such as `ios_saf 15.2-15.3` */
function editionOf(browser) {
  const [name, version] = browser.split(' ');
  if (!SINCE[name] || Number.isNaN(parseFloat(version))) return [];
  const count = SINCE[name].filter((first) => parseFloat(version) >= first).length;
  return [count ? FIRST_EDITION - 1 + count : 5];
}

/**
 * @param {DoctorOptions} options
 * @param {string} root
 */
function ecmaFacts(options, root) {
  const browserslist = require('browserslist');
  const setting = /** @type {any} */ (options.linter?.rules?.['ecma-version-check']);
  const targets = [(Array.isArray(setting) ? setting[1] : setting)?.targets ?? []].flat();
  const queries = targets.length ? targets : browserslist.loadConfig({ path: root });
  const editions = queries ? browserslist(queries, { path: root }).flatMap(editionOf) : [];
  return editions.length ? { ecmaVersion: Math.min(...editions), ecmaTargets: targets } : {};
}

module.exports = { ecmaFacts };
