// Finds the project around a bundler's root, and its config.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { hasOwnConfig } = require('./options.cjs');
const { upFrom } = require('./paths.cjs');

/** @import { DoctorOptions } from '../types.js' */
/**
 * @typedef {object} Project
 * @property {string} context the bundler's root
 * @property {string} home the nearest folder with a package.json
 * @property {string} root the folder that paths in findings and in the config start from
 * @property {string | undefined} config
 * @property {boolean} passesOverConfig whether there is a config file, and the plugin's own options take its place
 * @property {(given: string) => string} locate finds a file that the user names
 */

/** The long name is for projects in which another tool has taken the short one. */
const CONFIGS = ['bundle-doctor.config.json', 'doctor.config.json'];

/** @param {string} folder */
function upToManifest(folder) {
  const above = upFrom(folder);
  return above.slice(
    0,
    1 +
      Math.max(
        0,
        above.findIndex((one) => fs.existsSync(path.join(one, 'package.json'))),
      ),
  );
}

/**
 * @param {DoctorOptions} options
 * @param {string} context
 * @param {string} [configFolder] that of the bundler's own config file
 * @returns {Project}
 */
function findProject(options, context, configFolder) {
  const own = upToManifest(context);
  const folders = [...own, ...(configFolder ? upToManifest(configFolder) : []), ...upToManifest(process.cwd())];
  /** @param {string} given */
  const holderOf = (given) => folders.find((folder) => fs.existsSync(path.resolve(folder, given)));
  /** @param {string} given */
  const locate = (given) => path.resolve(holderOf(given) ?? context, given);
  const found = folders
    .flatMap((folder) => CONFIGS.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  const holder = options.config || hasOwnConfig(options) ? undefined : found && path.dirname(found);
  return {
    context,
    home: own[own.length - 1],
    root: holder && upFrom(context).includes(holder) ? holder : context,
    config: options.config ? locate(options.config) : holder && found,
    passesOverConfig: hasOwnConfig(options) && Boolean(found),
    locate,
  };
}

module.exports = { findProject };
