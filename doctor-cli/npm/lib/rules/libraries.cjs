// Loads a library on first use. The archive and a checkout have these scripts without their libraries, and then take those
// that the project has installed.
'use strict';

const { createRequire } = require('node:module');
const path = require('node:path');

/**
 * @param {string} name
 * @returns {any}
 */
function library(name) {
  const project = createRequire(path.resolve('package.json'));
  const places = [() => require, () => createRequire(project.resolve('bundle-doctor/package.json')), () => project];
  for (const place of places) {
    let file;
    try {
      file = place().resolve(name);
    } catch {
      continue;
    }
    return require(file);
  }
  throw new Error(`This needs ${name}, which comes with the npm package bundle-doctor. Install that in the project.`);
}

module.exports = { library };
