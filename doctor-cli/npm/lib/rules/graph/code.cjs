// A module's texts, its syntax tree, and the way from that tree back to its source.
'use strict';

const { MissingDataError } = require('../link.cjs');
const { parseModule } = require('../utils/parser.cjs');
const { withGetters } = require('./lazy.cjs');
const { referenceTo } = require('./remote.cjs');

/** @import { Cells } from './remote.cjs' */
/** @typedef {{ line?: number, column?: number }} Position */
/** @typedef {{ start: Position, end?: Position }} Range */

/**
 * Turns Java's four numbers, whose columns start at 1, into a range.
 * @param {number[] | undefined} numbers
 */
const rangeFrom = (numbers) =>
  numbers && { start: { line: numbers[0], column: numbers[1] - 1 }, end: { line: numbers[2], column: numbers[3] - 1 } };

class ModuleCode {
  #cells;
  #module;

  /** @param {Cells} cells @param {any} module */
  constructor(cells, module) {
    this.#cells = cells;
    this.#module = module;
  }

  texts() {
    return withGetters(
      {},
      {
        source: () => this.#cells.costly('source'),
        transformed: () => this.#cells.costly('transformed'),
        parsedSource: () => this.#shipped(),
      },
    );
  }

  /** A tree is several times as large as its text, so it is kept only for as long as some rule holds it. */
  #tree = /** @type {WeakRef<object> | undefined} */ (undefined);

  program() {
    if (!this.#cells.cheap('isScript')) return undefined;
    let tree = this.#tree?.deref();
    try {
      tree ??= parseModule(this.#cells.costly('transformed'), this.#module.path);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new MissingDataError(`${this.#cells.cheap('path')} has no syntax tree: ${error.message}.`);
    }
    this.#tree = new WeakRef(/** @type {object} */ (tree));
    return tree;
  }

  /** @param {Range} range */
  sourceRange({ start, end = start }) {
    const numbers = [start, end].flatMap(({ line = 1, column = 0 }) => [line, column + 1]);
    return rangeFrom(this.#cells.costly('sourceRange', ...numbers));
  }

  sourceMap() {
    if (!this.#cells.costly('isTransformed')) return undefined;
    return {
      originalPositionFor: (/** @type {Position} */ start) => {
        const found = this.sourceRange({ start })?.start;
        return {
          source: found ? this.#module.path : null,
          line: found?.line ?? null,
          column: found?.column ?? null,
          name: null,
        };
      },
      sourceContentFor: () => this.#cells.costly('source'),
    };
  }

  #shipped() {
    const { build, row } = this.#cells;
    /** @type {Record<number, string>[]} */
    const byAsset = this.#module
      .getChunks()
      .flatMap((/** @type {any} */ chunk) => chunk.getAssets())
      .map((/** @type {any} */ asset) =>
        build.cell({ table: 'assets', row: referenceTo(asset).row, member: 'shipped' }),
      );
    const text = byAsset.find((texts) => texts[row])?.[row] ?? '';
    if (!text && byAsset.length && byAsset.every((texts) => !Object.keys(texts).length))
      throw new MissingDataError("A module's parsedSource needs source maps. Build with them.");
    return text;
  }
}

module.exports = { ModuleCode, rangeFrom };
