// Describes the files of a webpack or Rspack compilation.
'use strict';

const path = require('node:path');
const { copiedFiles, heldFile, placeOf, sizeOnDisk, vanishedFile } = require('../core/files.cjs');
const { isStyleFile, withoutQuery } = require('../core/paths.cjs');

/** @import { Chunk, File } from '../core/draft.js' */
/** @typedef {Map<string, { name: string, source: any }[]>} EarlyFiles by the chunk's id */

/** @param {string} name */
const typeOf = (name) => /\.(css|[cm]?js)$/.exec(withoutQuery(name))?.[1].replace(/^[cm]js/, 'js');

/**
 * Returns each chunk's scripts and styles as they are once minified, before a plugin can inline or replace them.
 * @type {(compiler: any, compilation: any) => EarlyFiles}
 */
function watchChunkFiles(compiler, compilation) {
  /** @type {EarlyFiles} */
  const early = new Map();
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE - 1;
  compilation.hooks.processAssets.tap({ name: 'DoctorPlugin', stage }, () => {
    for (const chunk of compilation.chunks) {
      // Rspack has to copy each source that is asked for, and only those of initial chunks are ever inlined.
      const isKept = !compiler.webpack.rspackVersion || chunk.canBeInitial();
      const names = [...chunk.files].filter(typeOf);
      early.set(
        String(chunk.id),
        names.map((name) => ({ name, source: isKept ? compilation.getAsset(name)?.source : undefined })),
      );
    }
  });
  return early;
}

/**
 * Returns the bytes of an asset that is not on disk. Once it is emitted, webpack keeps only its size.
 * @type {(compiler: any, asset: any, dist: string) => Buffer | undefined}
 */
function bytesOf(compiler, asset, dist) {
  for (const read of [
    () => asset.source.buffer(),
    () => compiler.outputFileSystem.readFileSync(placeOf(dist, asset.name)),
  ]) {
    try {
      return read();
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

/** @type {(stats: any, dist: string) => File[]} */
function ownFiles(stats, dist) {
  const { compiler, options } = stats.compilation;
  const hasHashedFolder = dist !== compiler.outputPath;
  // What is on disk after a failed build is of an earlier one.
  const isWritten = options.optimization.emitOnErrors || !stats.hasErrors();
  return stats.compilation.getAssets().flatMap((/** @type {any} */ asset) => {
    const { name, info } = asset;
    const size = isWritten ? sizeOnDisk(dist, name) : undefined;
    // A map that was uploaded and deleted must not get into a saved record.
    if (size === undefined && withoutQuery(name).endsWith('.map')) return [];
    const bytes = size === undefined ? bytesOf(compiler, asset, dist) : undefined;
    const hashes = [info.contenthash, info.chunkhash, info.fullhash].flat().filter(Boolean);
    return {
      ...(bytes ? heldFile(name, bytes) : { name, size: size ?? asset.source.size() }),
      origin: info.copied ? 'public' : undefined,
      sourceMap: [info.related?.sourceMap].flat()[0] ?? undefined,
      source: info.sourceFilename && !path.isAbsolute(info.sourceFilename) ? info.sourceFilename : undefined,
      minified: info.minimized || undefined,
      hashes: hashes.length || ('javascriptModule' in info && !info.immutable && !hasHashedFolder) ? hashes : undefined,
      hotUpdate: info.hotModuleReplacement || undefined,
    };
  });
}

/**
 * Lists the files, and gives each chunk back those that a plugin took from it.
 * @type {(stats: any, dist: string, chunks: Chunk[], early: EarlyFiles) => File[]}
 */
function describeFiles(stats, dist, chunks, early) {
  const files = ownFiles(stats, dist);
  const listed = new Set(files.map(({ name }) => name));
  for (const chunk of chunks) {
    chunk.files = chunk.files.filter((name) => listed.has(name));
    // The script of an entry that is only a style sheet is empty, and often removed.
    const hasCode = chunk.units.some(({ modules }) => modules.some((module) => !isStyleFile(module.path)));
    for (const { name, source } of early.get(chunk.id) ?? []) {
      if (chunk.files.some((kept) => typeOf(kept) === typeOf(name))) continue;
      if (!listed.has(name)) {
        const file = source ? vanishedFile(name, source.source().toString(), files, dist) : { name };
        if (!file.inlinedInto && !hasCode && typeOf(name) === 'js') continue;
        files.push(file);
        listed.add(name);
      }
      chunk.files.push(name);
    }
  }
  // Rsbuild and Create React App copy this folder outside the compilation.
  return [...files, ...copiedFiles(path.join(stats.compilation.compiler.context, 'public'), dist, listed)];
}

module.exports = { describeFiles, watchChunkFiles };
