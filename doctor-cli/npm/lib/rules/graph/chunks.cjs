// Assets, chunks, entry points and pages.
'use strict';

const { withGetters } = require('./lazy.cjs');
const { Cells, ROW_TYPES } = require('./remote.cjs');

/** @import { RemoteBuild } from './remote.cjs' */

/** These are the values of Rsdoctor's `ToDataType` that leave an asset's text out. */
const WITHOUT_CONTENT = [0, 3];

/** @param {{ id: unknown }[]} rows */
const idsOf = (rows) => rows.map(({ id }) => id);

class Asset {
  #cells;

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    const cells = (this.#cells = new Cells(this, build, 'assets', row));
    this.id = row + 1;
    /** @type {string} */
    this.path = cells.cheap('name');
    /** @type {string} */
    this.type = cells.cheap('type');
    withGetters(this, { size: () => cells.cheap('size', 'parsed') });
  }

  /** As in Rsdoctor, a file that no visitor downloads, such as a source map, has none. */
  get gzipSize() {
    return this.#cells.cheap('isDownloaded') ? this.getSize().gzipSize : undefined;
  }

  get content() {
    return this.#cells.costly('content');
  }

  get chunks() {
    return this.#cells.pick('chunks', this.#cells.cheap('chunks'));
  }

  getSize() {
    return this.#cells.costlySize('size');
  }

  /** @param {number} [type] */
  toData(type = 1) {
    const { id, path, gzipSize, chunks } = this;
    const content = WITHOUT_CONTENT.includes(type) ? '' : this.content;
    return { id, path, size: this.getSize().parsedSize, gzipSize, chunks: idsOf(chunks), content };
  }

  toJSON() {
    return this.#cells.costly('export');
  }
}

class Chunk {
  #cells;
  /** @type {Set<unknown> | undefined} */
  #modules;

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    const cells = (this.#cells = new Cells(this, build, 'chunks', row));
    /** @type {string} */
    this.id = cells.cheap('id');
    /** @type {string} */
    this.name = cells.cheap('label');
    /** @type {boolean} */
    this.initial = cells.cheap('isInitial');
  }

  /** In Rsdoctor, a chunk's size is that of its modules before they are minified. */
  get size() {
    return this.getSize().transformedSize;
  }

  get entry() {
    return this.isEntry();
  }

  isEntry() {
    return this.initial && this.getModules().some((module) => module.isEntry);
  }

  /** @param {any} module */
  isChunkEntryModule(module) {
    return module.isEntry || !module.getImported().some((/** @type {unknown} */ importer) => this.hasModule(importer));
  }

  /** @param {unknown} module */
  hasModule(module) {
    return (this.#modules ??= new Set(this.getModules())).has(module);
  }

  getAssets() {
    return this.#cells.pick('assets', this.#cells.cheap('assets'));
  }

  getModules() {
    return this.#cells.pick('modules', this.#cells.cheap('modules'));
  }

  getDependencies() {
    return this.#cells.pick('chunks', this.#cells.cheap('children'));
  }

  getImported() {
    return this.#cells.pick('chunks', this.#cells.cheap('parents'));
  }

  getSize() {
    return this.#cells.costlySize('size');
  }

  toData() {
    const { id, name, initial, size, entry } = this;
    return {
      id,
      name,
      initial,
      size,
      entry,
      parsedSize: this.getSize().parsedSize,
      assets: this.getAssets().map(({ path }) => path),
      modules: idsOf(this.getModules()),
      dependencies: idsOf(this.getDependencies()),
      imported: idsOf(this.getImported()),
    };
  }

  toJSON() {
    return this.#cells.costly('export');
  }
}

class EntryPoint {
  #cells;

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    this.#cells = new Cells(this, build, 'entries', row);
    this.id = row + 1;
    /** @type {string} */
    this.name = this.#cells.cheap('name');
  }

  getChunks() {
    return this.#cells.pick('chunks', this.#cells.cheap('chunks'));
  }

  getAssets() {
    return [...new Set(this.getChunks().flatMap((chunk) => chunk.getAssets()))];
  }

  getSize() {
    return this.#cells.costlySize('size');
  }

  toData() {
    const assets = this.getAssets().map(({ path }) => path);
    return { id: this.id, name: this.name, chunks: idsOf(this.getChunks()), assets, size: this.getSize().parsedSize };
  }

  toJSON() {
    return this.#cells.costly('export');
  }
}

class Page {
  #cells;

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    const cells = (this.#cells = new Cells(this, build, 'pages', row));
    /** @type {string} */
    this.route = cells.cheap('route');
    withGetters(this, { caveats: () => cells.cheap('caveats'), isVisited: () => cells.cheap('isVisited') });
  }

  getAssets() {
    return this.#cells.pick('assets', this.#cells.costly('assets'));
  }

  getModules() {
    return this.#cells.pick('modules', this.#cells.costly('modules'));
  }

  getSize() {
    return this.#cells.costlySize('size');
  }

  getUnused() {
    return this.#cells.costlySize('unused');
  }

  toJSON() {
    return this.#cells.costly('export');
  }
}

Object.assign(ROW_TYPES, { assets: Asset, chunks: Chunk, entries: EntryPoint, pages: Page });

class ChunkGraph {
  #build;

  /** @param {RemoteBuild} build */
  constructor(build) {
    this.#build = build;
  }

  getAssets() {
    return [...this.#build.rows('assets')];
  }

  getChunks() {
    return [...this.#build.rows('chunks')];
  }

  getEntryPoints() {
    return [...this.#build.rows('entries')];
  }

  getPages() {
    return [...this.#build.rows('pages')];
  }

  /** @param {number} id */
  getAssetById(id) {
    return this.#build.rows('assets')[id - 1];
  }

  /** @param {string} path */
  getAssetByPath(path) {
    return this.#build.rowsBy('assets', 'path').get(path)?.[0];
  }

  /** @param {string} id */
  getChunkById(id) {
    return this.#build.rowsBy('chunks', 'id').get(id)?.[0];
  }

  /** @param {number} id */
  getEntryPointById(id) {
    return this.#build.rows('entries')[id - 1];
  }

  /** @param {number} [type] */
  toData(type) {
    return {
      assets: this.getAssets().map((asset) => asset.toData(type)),
      chunks: this.getChunks().map((chunk) => chunk.toData()),
      entrypoints: this.getEntryPoints().map((entry) => entry.toData()),
    };
  }

  toJSON() {
    return this.#build.fact('chunkGraph');
  }
}

module.exports = { ChunkGraph, idsOf };
