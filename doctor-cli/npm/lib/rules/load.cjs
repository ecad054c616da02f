// Imports a file or a package, and finds the rules among its exports.
'use strict';

const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { library } = require('./libraries.cjs');
const { looksLikeRule } = require('./meta.cjs');
const { placeOf } = require('./places.cjs');

/** A rule may stand as deep as `default.rules[0]`. */
const MOST_DEPTH = 3;
const BEYOND_NODE = [
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_MODULE_NOT_FOUND',
  'ERR_UNSUPPORTED_DIR_IMPORT',
  'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX',
  'ERR_UNSUPPORTED_NODE_MODULES_TYPE_STRIPPING',
];

/** @param {string} from */
const jiti = (from) => library('jiti').createJiti(from, { interopDefault: true });

/**
 * Node alone is quicker, so jiti gets only TypeScript, what a bundler's user writes and Node refuses, such as an import with
 * no extension, and a syntax error that Node gives no line for.
 * @param {string} file
 */
async function importFile(file) {
  if (/\.[cm]?ts$/.test(file)) return jiti(file).import(file);
  try {
    return await import(pathToFileURL(file).href);
  } catch (/** @type {any} */ error) {
    const isSyntax =
      error?.name === 'SyntaxError' && (!placeOf(error) || /outside a module|token 'export'/.test(error.message));
    if (!isSyntax && !BEYOND_NODE.includes(error?.code) && !/in ES module scope/.test(error?.message)) throw error;
    const loader = jiti(file);
    return loader.evalModule(require('node:fs').readFileSync(file, 'utf8'), {
      filename: file,
      async: true,
      forceTranspile: true,
    });
  }
}

/** @type {(name: string, folder: string) => string} */
function fileOfPackage(name, folder) {
  const from = path.join(folder, 'package.json');
  try {
    return createRequire(from).resolve(name);
  } catch {
    // Its exports may be for `import` alone.
    return require('node:url').fileURLToPath(jiti(from).esmResolve(name));
  }
}

/** @type {(value: any, depth: number) => any[]} */
function rulesIn(value, depth) {
  if (!value || typeof value !== 'object') return [];
  // jiti lets a module answer for its default export, so a module may look like a rule and still export more.
  if (looksLikeRule(value) && (depth || !Object.keys(value).includes('default'))) return [value];
  return depth < MOST_DEPTH ? Object.values(value).flatMap((member) => rulesIn(member, depth + 1)) : [];
}

/** @param {{ file?: string, name: string, folder: string }} source */
async function loadRules({ file, name, folder }) {
  return rulesIn(await importFile(file ?? fileOfPackage(name, folder)), 0);
}

module.exports = { loadRules };
