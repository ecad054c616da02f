// Writes the stats of a made-up build of any size, in webpack's shape and with its repeats.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

const MODULES_PER_PACKAGE = 100;

/**
 * @typedef {object} Shape
 * @property {number} modules
 * @property {number} chunks
 * @property {number} entries
 * @property {number} importers of each module; with 1, the modules are one chain
 * @property {number} ownShare of the modules that are the project's own
 * @property {number} [extra] bytes that every tenth module gains, for a build to compare with
 */

/** @type {(file: string, shape: Shape) => string} */
function generate(file, { modules, chunks, entries, importers, ownShare, extra = 0 }) {
  if (fs.existsSync(file)) return file;
  const own = Math.max(chunks, Math.round(modules * ownShare));
  /** @param {number} index */
  const nameOf = (index) =>
    index < own
      ? `./src/features/f${index >> 6}/file-${index}.js`
      : `./node_modules/package-${Math.floor(index / MODULES_PER_PACKAGE)}/es/components/file-${index}.js`;
  /** @param {number} index */
  const identifierOf = (index) => `/project${nameOf(index).slice(1)}`;
  /** @type {(index: number, nth: number) => object} */
  const reason = (index, nth) => {
    const isChunkRoot = index < chunks;
    const from = isChunkRoot
      ? index % entries
      : importers === 1
        ? index - 1
        : Math.max(index % chunks, index - chunks * (1 + (((nth >> 1) * 7 + index) % 40)));
    const type = isChunkRoot ? 'import()' : nth % 2 ? 'harmony import specifier' : 'harmony side effect evaluation';
    const [identifier, name] = [identifierOf(from), nameOf(from)];
    return {
      moduleIdentifier: identifier,
      module: name,
      moduleName: name,
      resolvedModuleIdentifier: identifier,
      resolvedModule: name,
      type,
      active: true,
      explanation: '',
      userRequest: `./file-${index}`,
      loc: `${nth + 1}:0-30`,
      moduleId: from,
    };
  };
  /** @param {number} index */
  const module = (index) => ({
    type: 'module',
    moduleType: 'javascript/auto',
    size: 900 + (index % 10 ? 0 : extra),
    identifier: identifierOf(index),
    name: nameOf(index),
    nameForCondition: identifierOf(index),
    issuerPath: [1, 2, 3].map((step) => ({ identifier: identifierOf(index >> step), name: nameOf(index >> step) })),
    id: index,
    chunks: [index % chunks],
    reasons:
      index < entries
        ? [{ type: 'entry', loc: `entry-${index}` }]
        : Array.from({ length: index < chunks ? 1 : importers * 2 }, (_, nth) => reason(index, nth)),
    usedExports: ['a'],
    providedExports: ['a', 'default'],
    optimizationBailout: [],
  });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const out = fs.openSync(`${file}.tmp`, 'w');
  /** @type {(first: number, step: number, indent: string) => void} */
  const writeModules = (first, step, indent) => {
    for (let index = first; index < modules; index += step) {
      fs.writeSync(
        out,
        (index > first ? ',\n' : '') + JSON.stringify(module(index), null, 2).replaceAll('\n', `\n${indent}`),
      );
    }
  };
  const ids = Array.from({ length: chunks }, (_, id) => id);
  const assets = ids.map((id) => ({ name: `${id}.0123abcd.js`, size: Math.ceil(modules / chunks) * (300 + extra) }));
  const entrypoints = Object.fromEntries(ids.slice(0, entries).map((id) => [`entry-${id}`, { chunks: [id] }]));
  fs.writeSync(out, `${JSON.stringify({ version: '5.0.0', time: 1000, assets, entrypoints }).slice(0, -1)},"chunks":[`);
  for (const id of ids) {
    const origins = id < entries ? [] : [{ moduleIdentifier: identifierOf(id % entries) }];
    const chunk = {
      id,
      initial: id < entries,
      entry: id < entries,
      runtime: [`entry-${id % entries}`],
      files: [assets[id].name],
      parents: id < entries ? [] : [id % entries],
      origins,
    };
    fs.writeSync(out, `${id ? ',' : ''}${JSON.stringify(chunk).slice(0, -1)},"modules":[`);
    writeModules(id, chunks, ' '.repeat(8));
    fs.writeSync(out, ']}');
  }
  fs.writeSync(out, '],"modules":[');
  writeModules(0, 1, ' '.repeat(4));
  fs.writeSync(out, ']}');
  fs.closeSync(out);
  fs.renameSync(`${file}.tmp`, file);
  return file;
}

module.exports = { generate };
