// What modules, packages and imports have in common: removing one saves something.
'use strict';

/** @import { Cells } from './remote.cjs' */

class Retainer {
  #cells;

  /** @param {(owner: object) => Cells} cellsOf */
  constructor(cellsOf) {
    this.#cells = cellsOf(this);
  }

  /** @param {Retainer} retainer */
  static cellsOf(retainer) {
    return retainer.#cells;
  }

  getRetainedSize() {
    return this.#cells.costlySize('retained');
  }

  /** @param {unknown} page */
  getSavingOn(page) {
    return this.#cells.costlySize('savingOn', this.#cells.rowOf('pages', page));
  }

  toJSON() {
    return this.#cells.costly('export');
  }
}

/** A module or a package. */
class Bundled extends Retainer {
  #cells = Retainer.cellsOf(this);

  getChunks() {
    return this.#cells.pick('chunks', this.#cells.cheap('chunks'));
  }

  getSize() {
    const cells = this.#cells;
    return Object.defineProperty(cells.cheapSize('size'), 'sourceSize', { get: () => cells.cheap('sourceBytes') });
  }

  getImporters() {
    return this.#cells.pick('dependencies', this.#cells.cheap('importers'));
  }

  getCauses() {
    return this.#cells.pick('dependencies', this.#cells.costly('causes'));
  }

  getImportChain() {
    return this.#cells.pick('dependencies', this.#cells.costly('importChain'));
  }

  /** @param {unknown} page */
  getUnusedOn(page) {
    return this.#cells.costlySize('unusedOn', this.#cells.rowOf('pages', page));
  }
}

module.exports = { Bundled, Retainer };
