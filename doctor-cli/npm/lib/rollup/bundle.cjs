// Describes a bundle's files, chunks and entries.
'use strict';

const { heldFile, inlineElements, sizeOnDisk, vanishedFile } = require('../core/files.cjs');
const { dropShakenImports, linkChunks } = require('../core/loads.cjs');
const { compare } = require('../core/record.cjs');
const { chunksIn, keyOf } = require('./chunks.cjs');
const { readGraph } = require('./graph.cjs');
const { ModuleTable, fileOf, isStyle } = require('./modules.cjs');
const { nestedBuilds } = require('./nested.cjs');
const { inlinedSheets, injectedLength } = require('./sheets.cjs');
const { linkWorkers } = require('./workers.cjs');

/** @import { Chunk, File, Module } from '../core/draft.js' */
/** @import { Links } from '../core/loads.cjs' */
/** @import { Worker } from './workers.cjs' */
/** @import { SeenChunk } from './chunks.cjs' */
/**
 * @typedef {object} Layout
 * @property {string} root
 * @property {string} dist
 * @property {unknown} assetPattern
 * @property {boolean} isWritten
 * @property {boolean} injectsStyles whether a script carries its own styles
 * @property {boolean} sharesStyles whether all styles go into one sheet
 * @property {(chunk: SeenChunk) => Chunk['manual']} manualOf tells whether a setting has made a chunk
 * @property {Map<string, number>} styleLengths of each style module, once it is compiled
 * @property {any} vite its config, unless the bundler is plain Rollup
 */

/**
 * Finds the hashes in a name by the pattern that made it, or by its placeholders.
 * @type {(name: string, pattern: unknown) => string[] | undefined}
 */
function hashesIn(name, pattern) {
  if (typeof pattern !== 'string') return undefined;
  const source = pattern.replace(/!~\{[\w$]+}~|\[(\w+)(?::(\d+))?]|\W/g, (token, word, length) => {
    if (token.startsWith('!~') || word === 'hash') return `([\\w$-]{${word ? (length ?? 8) : token.length}})`;
    return word ? '.*' : `\\${token}`;
  });
  return new RegExp(`^${source}$`).exec(name)?.slice(1);
}

/** @type {(bundle: object, layout: Layout) => File[]} */
function filesOf(bundle, { dist, isWritten, assetPattern }) {
  /** @type {Map<string, File>} */
  const files = new Map();
  for (const item of Object.values(bundle)) {
    const name = item.fileName;
    const size = isWritten ? sizeOnDisk(dist, name) : undefined;
    // A map that was uploaded and deleted must not get into a saved record.
    if (size === undefined && isWritten && name.endsWith('.map')) continue;
    const file = size === undefined ? heldFile(name, item.type === 'chunk' ? item.code : item.source) : { name, size };
    const isCopy = item.type === 'asset' && !/\.(css|html|[cm]?js)$/.test(name);
    // Workers and copies come as assets with no name of their own, and do not follow the pattern.
    const pattern = item.type === 'chunk' ? item.preliminaryFileName : (item.names?.[0] ?? item.name) && assetPattern;
    files.set(name, {
      ...file,
      hashes: hashesIn(name, pattern),
      source: isCopy ? item.originalFileNames?.[0] : undefined,
    });
    const mapSize = isWritten && item.type === 'chunk' ? sizeOnDisk(dist, `${name}.map`) : undefined;
    if (mapSize !== undefined) files.set(`${name}.map`, { name: `${name}.map`, size: mapSize });
  }
  return [...files.values()];
}

/**
 * Returns the sheet that holds all styles, or the pages' style elements where a plugin has inlined it.
 * @type {(bundle: object, files: File[], dist: string) => File | undefined}
 */
function sharedSheet(bundle, files, dist) {
  const sheet = Object.values(bundle).find(
    (item) =>
      item.type === 'asset' &&
      [...(item.originalFileNames ?? []), ...(item.names ?? [item.name])].includes('style.css'),
  );
  if (sheet) return files.find(({ name }) => name === sheet.fileName);
  const elements = inlineElements(files, dist, 'style');
  const text = [...new Set(elements.map((element) => element.text))].join('');
  return text ? { ...heldFile('style.css', text), inlinedInto: elements[0].page } : undefined;
}

/**
 * A CommonJS file's helper can land in another chunk than the file, and is no copy of it.
 * @type {(chunks: SeenChunk[]) => (id: string, chunk: SeenChunk) => boolean}
 */
function strayHelpersIn(chunks) {
  const shipped = new Set(
    chunks.flatMap(({ modules }) => [...modules].flatMap(([id, { length }]) => (length ? id : []))),
  );
  return (id, chunk) => chunks.includes(chunk) && shipped.has(fileOf(id)) && !chunk.modules.has(fileOf(id));
}

/**
 * @param {any} context the plugin's
 * @param {object} bundle as it is in the end
 * @param {SeenChunk[]} early its chunks before plugins removed or inlined some
 * @param {Map<string, Worker>} workers
 * @param {Layout} layout
 */
async function describeBundle(context, bundle, early, workers, layout) {
  const files = filesOf(bundle, layout);
  const listed = new Set(files.map(({ name }) => name));
  const known = new Set(early.map(({ key }) => key));
  const added = chunksIn(bundle, (chunk) => !known.has(keyOf(chunk)));
  const nested = nestedBuilds(context, added, bundle, layout.root);
  const own = [...early, ...nested.others, ...nested.chunks];
  const finalNames = new Map(Object.values(bundle).map((item) => [keyOf(item), item.fileName]));
  const table = new ModuleTable(layout.root);
  const graph = await readGraph(context, [...early, ...nested.others]);
  const used = linkWorkers(context, { chunks: own, graph }, workers, listed);
  const css = await inlinedSheets(layout.styleLengths, layout.vite);
  [graph, nested.graph, css.graph, ...used.workers.map((worker) => worker.graph)].forEach((nodes) => table.add(nodes));

  const isStrayHelper = strayHelpersIn(own);
  /** @type {Module[]} */
  const sharedStyles = [];
  /** @type {(seen: SeenChunk) => Chunk} */
  const chunkOf = (seen) => {
    const id = (own.includes(seen) && finalNames.get(seen.key)) || seen.fileName;
    const styles = seen.styles.filter((name) => listed.has(name));
    const held = [seen, ...(used.inlined.get(seen) ?? [])].flatMap((one) => [...one.modules]);
    const scripts = held.filter(
      ([key, { length }]) =>
        length && !isStrayHelper(key, seen) && (!isStyle(key) || /\.module\./.test(key) || !seen.styles.length),
    );
    const sheetSize = files.reduce((sum, { name, size }) => sum + (styles.includes(name) ? (size ?? 0) : 0), 0);
    const styleIds = new Set(
      held
        .map(([key]) => key)
        .filter(isStyle)
        .flatMap(css.withInlined),
    );
    const injected = styleIds.size && !seen.styles.length ? injectedLength(seen.code) : 0;
    const isInjected = injected > 0 || (!seen.styles.length && !layout.sharesStyles && layout.injectsStyles);
    const sheets = table.shipStyles([...styleIds], css.lengths, sheetSize + injected);
    if (layout.sharesStyles) sharedStyles.push(...sheets);
    // Vite drops the script of an entry that has only styles or imports.
    if (!listed.has(id) && scripts.some(([key]) => !isStyle(key) && !key.endsWith('.html'))) {
      files.push(vanishedFile(id, seen.code, files, layout.dist));
      listed.add(id);
    }
    // The units keep the file's order, in which a CommonJS module's helpers may stand far from it.
    const keys = new Set(scripts.map(([key]) => key));
    const inScript = (listed.has(id) ? scripts : []).flatMap(([key, { length }]) => {
      const module = table.ship(key, length);
      return key !== fileOf(key) && keys.has(fileOf(key)) ? [] : module;
    });
    return {
      id,
      names: [seen.name],
      manual: own.includes(seen) ? layout.manualOf(seen) : undefined,
      files: [id, ...styles].filter((name) => listed.has(name)),
      children: new Set(),
      units: [
        ...[...new Set([...inScript, ...(isInjected ? sheets : [])])].map((module) => ({ modules: [module] })),
        ...(styles.length ? sheets : []).map((module) => ({ modules: [module], style: true })),
      ],
    };
  };
  const all = [
    ...own,
    ...used.workers.flatMap((worker) => worker.chunks).filter(({ fileName }) => listed.has(fileName)),
  ];
  const byName = new Map(all.map((seen) => [seen.fileName, { seen, chunk: chunkOf(seen) }]));
  /** @param {string[]} names */
  const find = (names) => names.flatMap((name) => byName.get(name)?.chunk ?? []);
  /** @type {Map<Chunk, Links>} */
  const links = new Map();
  for (const { seen, chunk } of byName.values())
    links.set(chunk, {
      imports: find(seen.imports),
      lazy: find([...seen.dynamicImports, ...(used.started.get(seen) ?? [])]),
    });

  const sheet = sharedStyles.length ? sharedSheet(bundle, files, layout.dist) : undefined;
  const units = sharedStyles.map((module) => ({ modules: [module], style: true }));
  /** @type {Chunk[]} */
  const shared = sheet
    ? [{ id: sheet.name, names: ['style'], manual: 'certain', files: [sheet.name], children: new Set(), units }]
    : [];
  if (sheet?.inlinedInto) files.push(sheet);
  const entries = linkChunks(
    links,
    own.flatMap(({ entryId, name, fileName }) => {
      const module = entryId ? table.get(entryId) : undefined;
      return module
        ? {
            id: module.path + (module.variant ?? ''),
            name,
            modules: [module],
            chunks: [...find([fileName]), ...shared],
          }
        : [];
    }),
  );
  const chunks = [...links.keys(), ...shared].sort((one, other) => compare(one.id, other.id));
  dropShakenImports(
    table.all(),
    chunks.flatMap((chunk) => chunk.units.flatMap((unit) => unit.modules)),
  );
  return { files, chunks, entries, modules: table.all() };
}

module.exports = { describeBundle };
