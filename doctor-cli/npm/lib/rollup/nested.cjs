// A plugin may run a build of its own and add the chunks to the bundle, as @vitejs/plugin-legacy does with its polyfills.
// The bundler's graph knows nothing of their modules.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { statOf } = require('../core/files.cjs');
const { closure } = require('../core/loads.cjs');
const { upFrom } = require('../core/paths.cjs');

/** @import { SeenChunk } from './chunks.cjs' */
/** @import { GraphNode } from './graph.cjs' */

const PACKAGE_FOLDERS = ['node_modules', 'node_modules/.pnpm', ''];

/**
 * Finds the file that a map names. The name starts in the nested build's output folder, which is not known:
 * `../../../core-js/a.js` is `node_modules/core-js/a.js` if that build ran in a package.
 * @type {(source: string, root: string) => string | undefined}
 */
function fileNamed(source, root) {
  const tail = source.replace(/^(\.\.\/)+/, '');
  const found = upFrom(root)
    .flatMap((folder) => PACKAGE_FOLDERS.map((packages) => path.join(folder, packages, tail)))
    .find((file) => statOf(file)?.isFile());
  return found && fs.realpathSync(found).replaceAll(path.sep, '/');
}

/** @type {(bundle: any, fileName: string) => { sources?: string[] }} */
function mapOf(bundle, fileName) {
  try {
    return bundle[fileName].map ?? JSON.parse(Buffer.from(bundle[`${fileName}.map`].source).toString());
  } catch {
    return {};
  }
}

/**
 * A chunk that was emitted as finished code lists no modules. They are those of its map, or else its entry stands for all.
 * @type {(chunk: SeenChunk, bundle: object, root: string) => SeenChunk}
 */
function withModules(chunk, bundle, root) {
  if (chunk.modules.size) return chunk;
  const files = (mapOf(bundle, chunk.fileName).sources ?? []).flatMap((source) => fileNamed(source, root) ?? []);
  /** @type {[string, number][]} */
  const lengths = files.map((file) => [file, statOf(file)?.size ?? 0]);
  if (!files.length && chunk.entryId) lengths.push([chunk.entryId, Buffer.byteLength(chunk.code)]);
  return { ...chunk, modules: new Map(lengths.map(([id, length]) => [id, { length, exports: [] }])) };
}

/**
 * Picks out the chunks of nested builds, and makes each one's entry import all of its modules. So a module that the app
 * has too, such as the helpers for CommonJS, stays in those chunks when the app lets go of it.
 * @param {any} context the plugin's
 * @param {SeenChunk[]} added the chunks that plugins have added to the bundle
 * @param {object} bundle
 * @param {string} root
 * @returns {{ chunks: SeenChunk[], others: SeenChunk[], graph: GraphNode[] }}
 */
function nestedBuilds(context, added, bundle, root) {
  const known = new Set(added.length ? context.getModuleIds() : []);
  const byName = new Map(added.map((chunk) => [chunk.fileName, withModules(chunk, bundle, root)]));
  /** @param {SeenChunk} chunk */
  const loadedBy = ({ imports, dynamicImports }) =>
    [...imports, ...dynamicImports].flatMap((name) => byName.get(name) ?? []);
  const starts = [...byName.values()].filter(({ entryId }) => entryId && !known.has(entryId));
  const graph = starts.map((start) => ({
    id: /** @type {string} */ (start.entryId),
    format: undefined,
    imports: [...closure([start], loadedBy)]
      .flatMap(({ modules }) => [...modules].filter(([, { length }]) => length))
      .map(([to]) => ({ to, kind: /** @type {const} */ ('other'), request: '' })),
    externals: [],
    fileReferences: [],
  }));
  const chunks = [...closure(starts, loadedBy)];
  const others = added.filter((one) => !chunks.some(({ fileName }) => fileName === one.fileName));
  return { chunks, others, graph };
}

module.exports = { nestedBuilds };
