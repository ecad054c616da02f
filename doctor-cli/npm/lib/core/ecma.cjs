// Asks Browserslist for the project's browsers, and finds the newest edition of ECMAScript whose syntax they all parse.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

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
 * A config that cannot be read gives nothing here; the Java program says what is wrong with it.
 * @param {string} file
 */
function linterIn(file) {
  try {
    const bytes = fs.readFileSync(file);
    const encoding =
      bytes[0] === 0xff || !bytes[1] ? 'utf-16le' : bytes[0] === 0xfe || !bytes[0] ? 'utf-16be' : 'utf-8';
    return require('json5').parse(new TextDecoder(encoding).decode(bytes)).linter;
  } catch {
    return undefined;
  }
}

/**
 * @param {DoctorOptions} options
 * @param {{ mode?: string, target?: unknown }} config the bundler's
 * @param {string} root
 */
function ecmaFacts(options, { mode, target }, root) {
  const browserslist = require('browserslist');
  const { rules } = options.linter ?? (options.config && linterIn(options.config)) ?? {};
  const setting = rules?.['ecma-version-check'] ?? rules?.E1004;
  const targets = [(Array.isArray(setting) ? setting[1] : setting)?.targets ?? []].flat();
  // The bundler's target may name an environment, or hold the queries themselves.
  const named = [target].flat().flatMap((one) => /^browserslist:(.+)/.exec(String(one))?.[1] ?? [])[0];
  const isEnvironment = /^[\w-]+$/.test(named ?? '') && named !== 'defaults';
  // The shell's NODE_ENV says nothing of whom the build is for.
  const env = isEnvironment ? named : (process.env.BROWSERSLIST_ENV ?? (mode === 'development' ? mode : 'production'));
  const given = named && !isEnvironment && !path.isAbsolute(named) ? named : undefined;
  const queries = targets.length ? targets : (given ?? browserslist.loadConfig({ path: root, env }));
  const editions = queries
    ? browserslist(queries, { path: root, env, ignoreUnknownVersions: !targets.length }).flatMap(editionOf)
    : [];
  return editions.length ? { ecmaVersion: Math.min(...editions), ecmaTargets: targets } : {};
}

/**
 * Returns the environments of the shared configs that some queries extend, such as `legacy`. Browserslist has loaded
 * those configs already.
 * @type {(queries: string | string[], root: string) => string[]}
 */
function sharedEnvironments(queries, root) {
  const browserslist = require('browserslist');
  return browserslist.parse(queries).flatMap((/** @type {any} */ { type, config }) => {
    if (type !== 'extends') return [];
    const loaded = require(require.resolve(config, { paths: ['.', root] }));
    const shared = loaded.__esModule ? loaded.default : loaded;
    if (Array.isArray(shared)) return sharedEnvironments(shared, root);
    return [...Object.keys(shared), ...sharedEnvironments(shared.production ?? shared.defaults ?? [], root)];
  });
}

/**
 * The rules on polyfills go by these. They are those of production whatever this build is for, because an edit that
 * removes a polyfill outlasts the build. The rules read the project's other environments themselves, but they can
 * neither load a shared config nor know which environment a variable chose for this build.
 * @param {string} root
 */
function browserFacts(root) {
  const browserslist = require('browserslist');
  /** @param {string} env */
  const browsersOf = (env) => browserslist(undefined, { path: root, env, ignoreUnknownVersions: true });
  try {
    const queries = browserslist.loadConfig({ path: root, env: 'production' });
    if (!queries) return {};
    const browsers = browsersOf('production');
    const others = [...sharedEnvironments(queries, root), process.env.BROWSERSLIST_ENV || 'production']
      .filter((env) => !/^(production|development|test)$/.test(env))
      .flatMap(browsersOf);
    return others.length ? { browsers, otherBrowsers: [...new Set(others)] } : { browsers };
  } catch {
    // The rules then read the list themselves, and name the query that they do not know.
    return {};
  }
}

module.exports = { browserFacts, ecmaFacts };
