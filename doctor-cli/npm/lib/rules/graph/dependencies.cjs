// Imports.
'use strict';

const { SDK } = require('../../rules.cjs');
const { rangeFrom } = require('./code.cjs');
const { withGetters } = require('./lazy.cjs');
const { Cells, ROW_TYPES } = require('./remote.cjs');
const { Retainer } = require('./retainer.cjs');

/** @import { RemoteBuild } from './remote.cjs' */

/**
 * For each of our kinds, Rsdoctor's number and Rspack's name.
 * @type {Record<string, [number, string]>}
 */
const SPELLINGS = {
  IMPORT: [1, 'esm import'],
  REEXPORT: [1, 'esm export'],
  DYNAMIC_IMPORT: [2, 'import()'],
  REQUIRE: [3, 'cjs require'],
  CONTEXT: [0, 'context element'],
  WORKER: [0, 'new Worker()'],
  URL: [0, 'new URL()'],
  OTHER: [0, 'unknown'],
};

/** A place in a module. */
class Statement {
  /** @param {any} module @param {{ source?: any, transformed: any }} position */
  constructor(module, position) {
    this.module = module;
    this.position = position;
  }

  /** @param {Statement} other */
  isSame(other) {
    return this.module === other.module && JSON.stringify(this.position) === JSON.stringify(other.position);
  }

  getSourcePosition() {
    return this.position.source;
  }

  getLineCode() {
    const { source, transformed } = this.position;
    return this.module.getSource()[source ? 'source' : 'transformed'].split('\n')[
      (source ?? transformed).start.line - 1
    ];
  }

  toData() {
    return { position: this.position, module: this.module.id };
  }

  toJSON() {
    return this.toData();
  }
}

class Dependency extends Retainer {
  #cells = Retainer.cellsOf(this);

  /** @param {RemoteBuild} build @param {number} row */
  constructor(build, row) {
    super((owner) => new Cells(owner, build, 'dependencies', row));
    const modules = build.rows('modules');
    this.id = row + 1;
    /** @type {string} */
    this.request = this.#cells.cheap('request');
    this.kind = SPELLINGS[this.#cells.cheap('kind')][0];
    this.module = modules[this.#cells.cheap('from')];
    this.dependency = modules[this.#cells.cheap('to')];
  }

  get originDependency() {
    return this.dependency;
  }

  get resolvedRequest() {
    return this.dependency.path;
  }

  get resolveConcatenationModule() {
    return false;
  }

  get kindString() {
    return SDK.DependencyKind[this.kind];
  }

  get typeString() {
    const kind = this.#cells.cheap('kind');
    return kind === 'REQUIRE' ? this.#cells.costly('requireType') : SPELLINGS[kind][1];
  }

  get isActive() {
    return this.#cells.cheap('isActive');
  }

  get importedNames() {
    return this.#cells.costly('importedNames');
  }

  get meta() {
    return withGetters({}, { exportsType: () => this.#exportsType() });
  }

  get statements() {
    const [source, transformed] = this.#cells
      .costly('ranges')
      .map((/** @type {number[] | null} */ one) => rangeFrom(one ?? undefined));
    return source || transformed ? [new Statement(this.module, { source, transformed: transformed ?? source })] : [];
  }

  /** @param {Dependency} other */
  isSameWithoutStatements(other) {
    return ['request', 'kind', 'module', 'dependency'].every(
      (key) => Reflect.get(this, key) === Reflect.get(other, key),
    );
  }

  /** @param {Statement} statement */
  hasStatement(statement) {
    return this.statements.some((own) => own.isSame(statement));
  }

  toData() {
    const { id, request, resolvedRequest, kind, typeString, module, dependency } = this;
    const statements = this.statements.map((statement) => statement.toData());
    return {
      id,
      request,
      resolvedRequest,
      kind,
      typeString,
      statements,
      module: module.id,
      dependency: dependency.id,
      originDependency: dependency.id,
    };
  }

  /** Says how the importer sees its target's exports, by webpack's words. */
  #exportsType() {
    const { dependency, module } = this;
    if (dependency.format === 'esm') return 'namespace';
    if (module.meta.strictHarmonyModule || dependency.path.endsWith('.json')) return 'default-with-named';
    return dependency.providedExports?.includes('__esModule') ? 'namespace' : 'dynamic';
  }
}

ROW_TYPES.dependencies = Dependency;

module.exports = { Statement };
