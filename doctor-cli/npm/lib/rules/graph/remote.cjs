// A build that lives in the Java program. It is a few tables, and each column crosses when a rule first reads from it.
'use strict';

const path = require('node:path');
const { MissingDataError } = require('../link.cjs');
const { withGetters } = require('./lazy.cjs');

/** @import { Link } from '../link.cjs' */
/** @typedef {{ build: number, table: string, row?: number, member?: string, args?: unknown[] }} Reference */

const REFERENCE = Symbol('reference');

/**
 * Returns how Java knows a row or a size.
 * @param {any} value
 * @returns {any}
 */
const referenceTo = (value) => value?.[REFERENCE];

/** The class of each table's rows. The files that declare them need each other, so each enters its own here. */
const ROW_TYPES = /** @type {Record<string, new (build: RemoteBuild, row: number) => any>} */ ({});

/**
 * A size is written as JSON with null for what is unknown, as Java writes it, so that an upload does not stop at a picture.
 * @this {Record<string, number>}
 */
function knownMeasures() {
  return Object.fromEntries(
    Object.keys(this).map((measure) => {
      try {
        return [measure, this[measure]];
      } catch (error) {
        if (error instanceof MissingDataError) return [measure, null];
        throw error;
      }
    }),
  );
}

class RemoteBuild {
  #link;
  /** @type {Map<string, any>} */
  #known = new Map();

  /**
   * @param {Link} link
   * @param {number} id
   * @param {string} root
   */
  constructor(link, id, root) {
    this.#link = link;
    this.id = id;
    this.root = root;
  }

  /** @type {<T>(key: string, work: () => T) => T} */
  once(key, work) {
    if (!this.#known.has(key)) this.#known.set(key, work());
    return this.#known.get(key);
  }

  /** @type {(table: string) => any[]} */
  rows(table) {
    return this.once(table, () =>
      Array.from({ length: this.#read({ table }) }, (_, row) => new ROW_TYPES[table](this, row)),
    );
  }

  /** @type {(table: string, property: string) => Map<unknown, any[]>} */
  rowsBy(table, property) {
    return this.once(`${table} by ${property}`, () => {
      const groups = new Map();
      for (const row of this.rows(table)) groups.set(row[property], [...(groups.get(row[property]) ?? []), row]);
      return groups;
    });
  }

  /**
   * Reads a member that is cheap for every row, and fetches it for all of them.
   * @type {(table: string, row: number, member: string, measure?: string) => any}
   */
  inColumn(table, row, member, measure = '') {
    const value = this.once(`${table}.${member}.${measure}`, () => this.#read({ table, member, measure }))[row];
    if (value?.missing) throw new MissingDataError(value.missing);
    return value ?? undefined;
  }

  /**
   * Reads a member that is costly or large, for one row.
   * @type {(reference: Omit<Reference, 'build'> & { measure?: string }) => any}
   */
  cell(reference) {
    return this.once(JSON.stringify(reference), () => this.#read(reference)) ?? undefined;
  }

  /** @type {(member: string, ...args: unknown[]) => any} */
  fact(member, ...args) {
    return this.cell({ table: 'build', row: 0, member, args });
  }

  /** @type {(reference: Omit<Reference, 'build'>, read?: (measure: string) => any) => any} */
  size(reference, read = (/** @type {string} */ measure) => this.cell({ ...reference, measure })) {
    const size = Object.defineProperties(
      {},
      { [REFERENCE]: { value: { ...reference, build: this.id } }, toJSON: { value: knownMeasures } },
    );
    withGetters(size, {
      sourceSize: () => read('source'),
      transformedSize: () => read('source'),
      parsedSize: () => read('parsed'),
      gzipSize: () => read('gzip'),
    });
    // Brotli is slow, so copying a size must not ask for it.
    return withGetters(size, { brotliSize: () => read('brotli'), accuracy: () => read('accuracy') }, false);
  }

  /** @param {string} file */
  absolute(file) {
    return path.resolve(this.root, file);
  }

  /** @param {string} file */
  relative(file) {
    return (path.isAbsolute(file) ? path.relative(this.root, file) : path.normalize(file)).replaceAll(path.sep, '/');
  }

  /** @param {object} question */
  #read(question) {
    return this.#link.ask({ say: 'read', build: this.id, ...question });
  }
}

/** The hidden half of an asset, a module or another row: its place in Java's tables, and the ways to read from there. */
class Cells {
  /**
   * @param {object} owner
   * @param {RemoteBuild} build
   * @param {string} table
   * @param {number} row
   */
  constructor(owner, build, table, row) {
    this.build = build;
    this.table = table;
    this.row = row;
    Object.defineProperty(owner, REFERENCE, { value: { build: build.id, table, row } });
  }

  /** @type {(member: string, measure?: string) => any} */
  cheap(member, measure) {
    return this.build.inColumn(this.table, this.row, member, measure);
  }

  /** @type {(member: string, ...args: unknown[]) => any} */
  costly(member, ...args) {
    return this.build.cell({ table: this.table, row: this.row, member, args });
  }

  /** @type {(table: string, rows: number[]) => any[]} */
  pick(table, rows) {
    const all = this.build.rows(table);
    return rows.map((row) => all[row]);
  }

  /** @type {(member: string) => any} */
  cheapSize(member) {
    return this.build.size({ table: this.table, row: this.row, member }, (measure) => this.cheap(member, measure));
  }

  /** @type {(member: string, ...args: unknown[]) => any} */
  costlySize(member, ...args) {
    return this.build.size({ table: this.table, row: this.row, member, args });
  }

  /** @type {(table: string, what: unknown) => number} */
  rowOf(table, what) {
    return rowIn(this.build, table, what);
  }
}

/** @type {(build: RemoteBuild, table: string, what: unknown) => number} */
function rowIn(build, table, what) {
  const reference = referenceTo(what);
  if (reference?.table !== table || reference.build !== build.id || reference.member)
    throw new TypeError(`This takes one of the ${table} of the same build.`);
  return reference.row;
}

module.exports = { Cells, ROW_TYPES, RemoteBuild, referenceTo, rowIn };
